"""Capacities in a two-sided graph, which need no gadget: they are an assignment."""

from typing import Final

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr
from ..._graph.rows import Values
from ..._graph.sides import between
from ..assignment.assignment import assign
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet, components
from ..matching.objectives import Problem, with_weights

# Up to these average degrees, the searches from all single nodes at once are faster:
PLAIN_DEGREE: Final = 40  # with capacities of 1, whose gadget is the graph itself
UNWEIGHTED_DEGREE: Final = 5  # without weights, as for a factor of a grid


def rows_of(problem: Problem, capacity: Values) -> Values | None:
    """A mask of one side, if there are two and the two-sided solver is the faster."""
    csr = problem.csr
    degree = len(csr.indices) / csr.n
    if capacity.max() == 1 and degree <= PLAIN_DEGREE:
        return None
    if problem.weights is None and degree <= UNWEIGHTED_DEGREE:
        return None
    return _one_side(csr)


def _one_side(csr: Csr) -> Values | None:
    colours, proper = graph_kernel.two_colouring(*csr)
    if proper and np.diff(csr.indptr)[colours < 0].any():
        # The search starts at node 0, so give that an arc into each other component.
        firsts = np.unique(components(csr), return_index=True)[1]
        firsts = firsts[firsts > 0].astype(np.int32)
        indptr = csr.indptr + np.int32(len(firsts))
        indptr[0] = 0
        colours, proper = graph_kernel.two_colouring(indptr, np.r_[firsts, csr.indices])
    return np.equal(colours, 1) if proper else None


def best_edges(
    problem: Problem, capacity: Values, is_row: Values, progress: Progress | None
) -> EdgeSet:
    """Each edge must have one end in the mask `is_row`."""
    csr, weights, objective = with_weights(problem)
    assert weights is not None
    rows, columns = np.flatnonzero(is_row), np.flatnonzero(~is_row)
    room = np.minimum(capacity, np.diff(csr.indptr))
    i, j = assign(
        between(csr, weights.values, is_row),
        objective != "min_weight_max_cardinality",
        True,
        0 if objective == "max_weight" else None,
        (room[rows], room[columns]),
        progress,
    )
    u, v = rows[i].astype(np.int32), columns[j].astype(np.int32)
    return EdgeSet(np.minimum(u, v), np.maximum(u, v), np.full_like(u, -1))
