"""The one path from a graph and an objective to an optimum: `pose`, then solve.

It works on node numbers alone, so any worker can do the solving.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices, IntegerWeights, WeightedGraph
from ..._graph.isolated import Linked, linked_part
from ..._graph.names import Objective
from ..._graph.rows import Values, gather, slices
from ..._graph.weights.scaling import ONE, exact, scale, shifted
from . import cardinality, weighted
from .cardinality import Decomposition, Method, Progress, standing_still
from .shuffled import Shuffled


class Problem(NamedTuple):
    """All that the solvers need. It holds no nodes, so it is cheap to send away."""

    csr: Csr  # without the forbidden edges
    weights: IntegerWeights | None  # None for "max_cardinality"
    objective: Objective


class Proof(NamedTuple):
    """The answer to a `Problem`, on node numbers."""

    mate: Indices
    weight: int | Fraction
    duals: weighted.Duals | None
    dual_unit: Fraction  # what 1 is worth in `duals`, which count in halves
    barrier: Values | None  # a mask of the Tutte-Berge set


def heaviest(maxcardinality: bool) -> Objective:
    """The objective of ``max_weight_matching``."""
    return "max_weight_max_cardinality" if maxcardinality else "max_weight"


def pose(graph: WeightedGraph, objective: Objective) -> Problem:
    """The problem in integers; raises if the objective refuses a weight."""
    if objective == "max_cardinality":
        return Problem(graph.csr, None, objective)
    minimise = objective == "min_weight_max_cardinality"
    csr, weights = scale(graph.csr, graph.values, graph.nodes, minimise=minimise)
    return Problem(csr, weights, objective)


def with_weights(problem: Problem) -> Problem:
    """The same problem in a form that has duals: the most pairs, each of weight 1."""
    if problem.weights is not None:
        return problem
    csr, weights = scale(problem.csr, None, (), minimise=False)
    return Problem(csr, weights, "max_weight_max_cardinality")


def largest_mates(
    csr: Csr, initial: Indices | None, method: Method, seed: int | None
) -> Indices:
    """A maximum matching that covers the nodes of `initial`. A `seed` breaks ties."""
    if seed is None:
        return cardinality.maximum_matching(csr, initial=initial, method=method)
    order = Shuffled(csr, None, seed)
    start = None if initial is None else order.shuffle_mates(initial)
    return order.restore_mates(largest_mates(order.csr, start, method, None))


def optimal_mates(
    problem: Problem,
    decomposition: Decomposition | None = None,
    *,
    seed: int | None = None,
) -> Indices:
    """Solve without a proof. A known `decomposition` of the graph saves time."""
    csr, weights, objective = problem
    if seed is not None:
        order = Shuffled(csr, weights, seed)
        if decomposition is not None:
            mate, part = decomposition
            decomposition = Decomposition(
                order.shuffle_mates(mate), order.shuffle(part)
            )
        shuffled = Problem(order.csr, order.weights, objective)
        return order.restore_mates(optimal_mates(shuffled, decomposition))
    if weights is None:
        return cardinality.maximum_matching(csr)
    if linked := linked_part(csr):
        return linked.mates(optimal_mates(problem._replace(csr=linked.csr)))
    return weighted.optimum(csr, weights, objective, decomposition=decomposition).mate


def prove(
    problem: Problem, progress: Progress | None, seed: int | None = None
) -> Proof:
    """Solve with a proof."""
    csr, weights, objective = problem
    if seed is not None:
        order = Shuffled(csr, weights, seed)
        proof = prove(Problem(order.csr, order.weights, objective), progress)
        return proof._replace(
            mate=order.restore_mates(proof.mate),
            duals=None if proof.duals is None else order.restore_duals(proof.duals),
            barrier=None if proof.barrier is None else order.restore(proof.barrier),
        )
    if weights is None:
        mate, part = cardinality.gallai_edmonds(csr, progress=progress)
        size = int(np.count_nonzero(mate >= 0)) // 2
        return Proof(mate, size, None, ONE, part == cardinality.BARRIER)
    if linked := linked_part(csr):
        return _spread(linked, prove(problem._replace(csr=linked.csr), progress))
    known = None
    if objective != "max_weight":
        known = cardinality.gallai_edmonds(csr, progress=standing_still(progress))
    mate, duals = weighted.optimum(
        csr, weights, objective, prove=True, progress=progress, decomposition=known
    )
    total = exact(_matched_weight(csr, weights, mate), weights.unit)
    barrier = None if known is None else known.barrier
    return Proof(mate, total, duals, weights.unit / 2, barrier)


def _spread(linked: Linked, proof: Proof) -> Proof:
    """A proof of weight for the whole graph: isolated nodes are single and weigh 0."""
    duals, barrier = proof.duals, proof.barrier
    assert duals is not None
    return proof._replace(
        mate=linked.mates(proof.mate),
        duals=duals._replace(
            node_weight=linked.spread(duals.node_weight, 0),
            node_set=linked.spread(duals.node_set, -1),
        ),
        barrier=None if barrier is None else linked.spread(barrier, False),
    )


def _matched_weight(csr: Csr, weights: IntegerWeights, mate: Indices) -> int:
    entries = graph_kernel.matched_entries(csr.indptr, csr.indices, mate)
    matched = gather(weights.values, entries)
    if matched.dtype != np.float64:
        return sum(sum(matched[part].tolist()) for part in slices(len(matched)))
    return sum(shifted(value, weights.exponent) for value in matched.data)
