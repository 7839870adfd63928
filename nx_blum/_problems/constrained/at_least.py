"""The fewest edges at each node of a graph, by capacities alone.

A node that needs `l` of its `b` places gets ``b - l`` new *leaves*, and a vast bonus
for each place that is filled, by a leaf or an edge. So it loses one bonus for each edge
that it falls short, and the heaviest set has the least shortfall.
"""

from typing import Final

import numpy as np

from ..._graph import limits
from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr
from ..._graph.rows import Values, contiguous, gather, slices
from ..._graph.weights.scaling import scale
from ..capacities.b_matching import best_edges
from ..capacities.compiled import kernel
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet
from ..matching.gains import size_first_shift
from ..matching.objectives import Problem, with_weights
from ..matching.slack import DOUBLE_BITS, STEP, gains, rounded_gains

ROUNDING: Final = (
    2.0**-48
)  # more than the share by which a sum of rounded gains can be off


def shortfalls(pairs: EdgeSet, least: Values) -> Values:
    lack: Values = np.maximum(least - pairs.degrees(len(least)), 0)
    return lack


def lightest(problem: Problem) -> Problem:
    """The lightest set of any size, from the problem of the lightest largest one."""
    csr, weights, _ = problem
    assert weights is not None
    values = weights.values
    if values.dtype == np.int64 and weights.low == -(2**63):
        values = contiguous(values, object)
    negated = weights._replace(values=-values, low=-weights.high, high=-weights.low)
    return Problem(csr, negated, "max_weight")


def bounded_edges(
    problem: Problem, capacity: Values, least: Values, progress: Progress | None
) -> EdgeSet:
    """As `best_edges`, among the sets that fall least short of `least` in total."""
    if not least.any():
        return best_edges(problem, capacity, progress)
    problem = with_weights(problem)
    csr, _, objective = problem
    degree = np.diff(csr.indptr)
    if objective == "max_weight" and (capacity >= degree).all():
        return _cover(problem, least, progress)
    relaxed = best_edges(problem, capacity, progress)
    if not shortfalls(relaxed, least).any():
        return relaxed
    if objective != "max_weight":
        # No path adds an edge, so a node gains one only for another's loss.
        capacity = np.maximum(relaxed.degrees(csr.n), least)
    return _with_leaves(problem, EdgeSet.of(csr), capacity, least, progress)


def _with_leaves(
    problem: Problem,
    edges: EdgeSet,
    capacity: Values,
    least: Values,
    progress: Progress | None,
) -> EdgeSet:
    """Choose among these `edges`."""
    csr, weights, objective = problem
    assert weights is not None
    if not len(edges.u):
        return edges
    room = np.minimum(capacity, edges.degrees(csr.n))
    leaves = np.where(least > 0, np.maximum(room - least, 0), 0)
    # An alternating trail has fewer edges than there are places.
    places, largest = int(room.sum()) + 2, max(-weights.low, weights.high)
    shift = (
        0 if objective == "max_weight" else size_first_shift(places, -largest, largest)
    )
    bonus = places * largest + shift + 1
    bits = (4 * bonus).bit_length()
    limits.check_weights(2 * bits * (len(edges.u) + int(leaves.sum())), bits)
    dtype = np.int64 if bits < 64 else object
    rewards = np.array([shift, shift + bonus, shift + 2 * bonus, bonus], dtype)
    needs = (least > 0).astype(np.int8)
    kind = gather(needs, edges.u) + gather(needs, edges.v)
    weight = gather(rewards, np.r_[kind, 3])  # and last that of the leaves
    gain = gains(problem, 0, edges.entry)
    for part in slices(len(gain), STEP):
        weight[:-1][part] += gain[part].astype(dtype)
    stems = np.arange(csr.n, dtype=np.int32).repeat(leaves)
    limits.check_size(csr.n + len(stems), 0)
    tips = np.arange(csr.n, csr.n + len(stems), dtype=np.int32)
    numbered = edges._replace(entry=np.arange(len(gain), dtype=np.int32))
    whole = EdgeSet.joined(
        [numbered, EdgeSet(stems, tips, np.full_like(stems, len(gain)))]
    )
    graph, entries = whole.graph(csr.n + len(stems))
    posed = Problem(
        *scale(graph, gather(weight, entries), (), minimise=False), "max_weight"
    )
    chosen = best_edges(posed, np.r_[room, np.ones(len(stems), np.int64)], progress)
    return chosen.where(chosen.v < csr.n)


def _cover(problem: Problem, least: Values, progress: Progress | None) -> EdgeSet:
    """Without capacities, every edge that gains is taken, and few others matter.

    Each node keeps as many of its best edges in *reserve* as it needs. An edge is
    needless if it loses more than the worst reserves of its two ends together.

    In some optimum, a node with more edges than it needs has only reserves, its own or
    those of others: any other edge could be dropped, or traded for an unused reserve of
    its far end. On ties the two kinds can be distinct edges, as around a triangle.
    """
    csr, weights, _ = problem
    assert weights is not None
    edges, gain = EdgeSet.of(csr), rounded_gains(problem)[0]
    gaining = gather(weights.values, edges.entry) > 0
    taken = edges.where(gaining)
    none = Csr(np.zeros_like(csr.indptr), csr.indices[:0])
    reserve = kernel.Selection(csr, gain).best_entries(
        none, np.zeros(csr.n), np.full(csr.n, -np.inf), least
    )
    owner, worst = gather(graph_kernel.entry_rows(csr.indptr), reserve), np.zeros(csr.n)
    np.minimum.at(worst, owner, gather(gain, reserve))
    worst = worst * (1 + ROUNDING) - np.finfo(float).tiny
    worth = gather(worst, edges.u) + gather(worst, edges.v)
    rest = edges.where(~gaining & (gather(gain, edges.entry) >= worth))
    lacking = shortfalls(taken, least)
    rest = rest.where(gather(lacking, rest.u) + gather(lacking, rest.v) > 0)
    capacity = np.diff(csr.indptr)
    bits = max(-weights.low, weights.high).bit_length()
    if bits < (DOUBLE_BITS if weights.values.dtype == np.float64 else 53):
        wanted = np.bincount(gather(csr.indices, reserve), minlength=csr.n)
        capacity = lacking + wanted  # as rounding chose no wrong reserve
    more = _with_leaves(problem, rest, capacity, lacking, progress)
    return EdgeSet.joined([taken, more])
