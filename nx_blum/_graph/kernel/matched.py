"""The edges of a matching, as entries of the CSR arrays or as pairs of nodes."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        NONE,
        Array,
        Index,
        Long,
        Pulse,
        View,
        breathe,
        guarded,
        hot,
        index_view,
    )


@hot
def _find_matched(
    starts: View[Index],
    neighbours: View[Index],
    partner: View[Index],
    out: View[Index],
    pulse: Pulse,
) -> Long:
    size: Long = 0
    u: Index
    e: Index
    for u in range(partner.size()):
        if partner[u] > u:
            for e in range(starts[u], starts[u + 1]):
                if neighbours[e] == partner[u]:
                    out[size] = e
                    size += 1
                    break
        pulse.tick(1 + starts[u + 1] - starts[u])
    return size


def matched_entries(indptr: Any, indices: Any, mate: Any) -> Any:
    """One entry for each pair of a valid matching. Linear time."""
    entries = np.empty(len(mate) // 2, np.int32)
    starts: View[Index] = index_view(indptr)
    neighbours: View[Index] = index_view(indices)
    partner: View[Index] = index_view(mate)
    out: View[Index] = index_view(entries)
    pulse: Pulse = Pulse()
    with cython.nogil:
        size: Long = guarded(_find_matched(starts, neighbours, partner, out, pulse))
    return entries[:size]


def matched_pairs(nodes: Any, mate: Any) -> set[tuple[Any, Any]]:
    """The pairs of a valid matching of `nodes`, the earlier node first. Linear time."""
    partner: View[Index] = index_view(mate)
    pulse: Pulse = Pulse()
    pairs = set()
    u: Index
    for u in range(partner.size()):
        if partner[u] > u:
            pairs.add((nodes[u], nodes[partner[u]]))
            breathe(pulse, 64)
    return pairs


@hot
class PairSeries:
    """As `matched_pairs`, for matchings that each differ little from the one before.

    They share the tuples of their common pairs, which are then not hashed again.
    """

    nodes: Any
    last: Array[Index]  # the mates of `pairs`
    pairs: set[Any]
    pulse: Pulse

    def __init__(self, nodes: Any) -> None:
        self.nodes = nodes
        self.last = Array[Index](len(nodes), NONE)
        self.pairs = set()
        self.pulse = Pulse()

    def next(self, mate: Any) -> set[tuple[Any, Any]]:
        partner: View[Index] = index_view(mate)
        u: Index
        for u in range(partner.size()):
            if partner[u] != self.last[u]:
                if self.last[u] > u:
                    self.pairs.discard((self.nodes[u], self.nodes[self.last[u]]))
                if partner[u] > u:
                    self.pairs.add((self.nodes[u], self.nodes[partner[u]]))
                self.last[u] = partner[u]
                breathe(self.pulse, 64)
        return self.pairs.copy()
