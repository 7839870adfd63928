"""The lightest T-join, as a perfect matching of the terminals by their distances.

The solver sees only a few pairs: first those of neighbouring terminals, and then,
round by round, some that its duals do not cover. One search finds each batch.
"""

from typing import Any, Final, NamedTuple

import numpy as np

from ..._graph import limits
from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values, slices
from ..._graph.weights.scaling import ONE
from ..matching.cardinality import Progress
from ..matching.gains import Gains
from ..matching.pricing import Batch, priced_mates
from ..matching.weighted import Duals, OpenOptimum
from .compiled import kernel
from .network import Mask, Network, odd_nodes

MAX_ROUNDS: Final = 20
FIRST_PAIRS: Final = 16  # at least, for a terminal whose cell touches more
# The searches add up a few lengths and duals in 128 bits.
MAX_RADIUS: Final = 1 << 120


class _Paths(NamedTuple):
    """Pairs of terminals, and their paths: through a forest, but for one edge."""

    rows: Csr
    bridges: Indices  # an end of that edge, or -1
    forest: Indices


def join_by_terminals(
    network: Network, length: Values, terminals: Mask, progress: Progress | None
) -> Mask | None:
    """A lightest T-join, which must exist, of a graph without negative edges.

    Returns None if the lengths are too wide, or if the rounds do not die down, as
    where many terminals crowd around a hub.
    """
    radius = vast_radius(length, int(np.count_nonzero(terminals)))
    if radius > MAX_RADIUS:
        return None
    arcs = kernel.Arcs(network, length, terminals, progress)
    return join_along(network, arcs, radius, progress)


def join_along(
    network: Network, arcs: Any, radius: int, progress: Progress | None = None
) -> Mask | None:
    """The same for the terminals of the network's `arcs`, given a `vast_radius`.

    That is more than the spare pairs cost together, so the best matching is perfect.
    """
    sites = arcs.sites()
    count = len(sites)
    arcs.pair_spares()
    batch, weights = _uncovered(arcs, equal_radii(count, radius), spares=True)
    allowance = _allowance(len(batch.bridges), len(network.tips) // 2)
    limits.check_size(count, 2 * (len(batch.bridges) + allowance))
    gains = Gains(True, radius, radius, radius)
    optimum = OpenOptimum(batch.rows, weights, gains, progress=progress)
    batches = [batch]

    def uncovered(duals: Duals) -> Batch | None:
        more, weights = _uncovered(arcs, duals, spares=False)
        if len(more.bridges):
            batches.append(more)
        added = sum(len(later.bridges) for later in batches[1:])
        if added > allowance or len(batches) > MAX_ROUNDS:
            return None
        return more.rows, weights

    mate = priced_mates(optimum, uncovered)
    return None if mate is None else _paths(network, sites, mate, batches)


def vast_radius(length: Values, count: int) -> int:
    """At least `count` more than all edges together."""
    longest = max(int(length[part].max()) for part in slices(len(length)))
    return len(length) * longest + count


def equal_radii(count: int, radius: int) -> Duals:
    """The duals that give each of `count` terminals this radius."""
    no_sets = np.full(count, -1, np.int32), np.empty(0, np.int32)
    return Duals(np.zeros(count, np.int64), [], *no_sets, radius)


def _allowance(first: int, edges: int) -> int:
    """How many pairs may follow the `first`, before the line graph is likely faster."""
    return min(first, edges // 4)


def _uncovered(arcs: Any, duals: Duals, spares: bool) -> tuple[_Paths, IntegerWeights]:
    """Some pairs that the duals do not cover, if there are any, and their lengths."""
    cells, wide = kernel.VoronoiCells(arcs, duals), duals.shift >= 1 << 63
    quota = FIRST_PAIRS if spares else len(duals.node_weight)
    indptr, partners, bridges, forest, lengths = cells.uncovered_pairs(
        spares, quota, wide
    )
    weights = IntegerWeights(lengths, 0, ONE, 0, duals.shift)
    return _Paths(Csr(indptr, partners), bridges, forest), weights


def _paths(
    network: Network, sites: Indices, mate: Indices, batches: list[_Paths]
) -> Mask:
    """The edges on an odd number of the matched pairs' paths.

    A pair that comes again has a shorter path, so the last batches come first.
    """
    join = np.zeros(len(network.tips) // 2, bool)
    for rows, bridges, forest in reversed(batches):
        own = np.repeat(np.arange(rows.n), np.diff(rows.indptr))
        matched = np.flatnonzero(mate[own] == rows.indices)
        served = np.r_[own[matched], rows.indices[matched]]
        mate[served] = -1
        ends = bridges[matched]
        ends = ends[ends >= 0]
        join[ends >> 1] ^= True
        odd = odd_nodes(network.n, sites[served], network.tips[np.r_[ends, ends ^ 1]])
        kernel.join_to_roots(network, forest, odd, join)
    return join
