"""Solving with a proof, on node numbers alone: the part that any worker can do."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from .._graph.compiled import loops
from .._graph.csr import Csr, Indices, IntegerWeights
from .._graph.rows import Values, gather, slices
from .._graph.snapshot import Snapshot
from .._graph.weights.scaling import ONE, scale, shifted
from .._proofs.solution import Exact, Objective
from . import cardinality, weighted
from .cardinality import Progress


class Problem(NamedTuple):
    """All that the solvers need. It holds no nodes, so it is cheap to send away."""

    csr: Csr
    weights: IntegerWeights | None  # None for "max_cardinality"
    objective: Objective


class Proof(NamedTuple):
    """The answer to a `Problem`, on node numbers."""

    mate: Indices
    weight: Exact
    duals: weighted.Duals | None
    dual_unit: Fraction  # what 1 is worth in `duals`, which count in halves
    barrier: Values | None  # a mask of the Tutte-Berge set


def pose(graph: Snapshot, objective: Objective) -> Problem:
    """The problem in integers; raises if the objective refuses a weight."""
    if objective == "max_cardinality":
        return Problem(graph.csr, None, objective)
    minimise = objective == "min_weight_max_cardinality"
    csr, weights = scale(graph.csr, graph.values, graph.nodes, minimise=minimise)
    return Problem(csr, weights, objective)


def prove(problem: Problem, progress: Progress | None) -> Proof:
    """Run the solvers."""
    csr, weights, objective = problem
    if weights is None or objective == "max_cardinality":
        mate, part = cardinality.gallai_edmonds(csr, progress=progress)
        size = int(np.count_nonzero(mate >= 0)) // 2
        return Proof(mate, size, None, ONE, part == cardinality.BARRIER)
    mate, duals = weighted.optimum(
        csr, weights, objective, prove=True, progress=progress
    )
    barrier = None
    if objective != "max_weight":
        barrier = (
            cardinality.gallai_edmonds(csr, initial=mate)[1] == cardinality.BARRIER
        )
    total = exact(_matched_weight(csr, weights, mate), weights.unit)
    return Proof(mate, total, duals, weights.unit / 2, barrier)


def _matched_weight(csr: Csr, weights: IntegerWeights, mate: Indices) -> int:
    entries = loops.matched_entries(csr.indptr, csr.indices, mate)
    matched = gather(weights.values, entries)
    if matched.dtype != np.float64:
        return sum(sum(matched[part].tolist()) for part in slices(len(matched)))
    return sum(shifted(value, weights.exponent) for value in matched.data)


def exact(count: int, unit: Fraction) -> Exact:
    """``count * unit``, as an int if it is whole."""
    top = count * unit.numerator
    whole, rest = divmod(top, unit.denominator)
    return Fraction(top, unit.denominator) if rest else whole
