"""The best set of edges within a capacity at each node: the choice of a method."""

import numpy as np

from ..._graph.rows import Values, gather, keep_entries, slices
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet, kept_part
from ..matching.objectives import Problem
from . import dense, two_sided
from .reduction import solve_gadget


def best_edges(
    problem: Problem, capacity: Values, progress: Progress | None = None
) -> EdgeSet:
    """Solve with up to `capacity` edges at each node. Memory is linear in the edges.

    The result's `entry` has no meaning.
    """
    problem = _usable_part(problem, capacity)
    if not len(problem.csr.indices):
        return EdgeSet.of(problem.csr)
    if (is_row := two_sided.rows_of(problem, capacity)) is not None:
        return two_sided.best_edges(problem, capacity, is_row, progress)
    if dense.is_dense(problem.csr, capacity):
        return dense.best_edges(problem, capacity, progress)
    return solve_gadget(
        problem, EdgeSet.of(problem.csr), capacity, progress, prove=False
    ).chosen


def _usable_part(problem: Problem, capacity: Values) -> Problem:
    """Without the edges that no optimum needs, nor weights that are all equal."""
    csr, weights, objective = problem
    usable = None
    if not capacity.all():
        has_room = capacity > 0
        usable = has_room.repeat(np.diff(csr.indptr)) & gather(has_room, csr.indices)
    if weights is not None and objective == "max_weight" and weights.low <= 0:
        usable = np.ones(len(csr.indices), bool) if usable is None else usable
        for part in slices(len(usable)):
            usable[part] &= weights.values[part] > 0
    if usable is not None and weights is None:
        csr = keep_entries(csr, usable)
    elif usable is not None and weights is not None:
        csr, weights = kept_part(csr, weights, usable)
    if weights is None or weights.low == weights.high:
        return Problem(csr, None, "max_cardinality")
    return Problem(csr, weights, objective)
