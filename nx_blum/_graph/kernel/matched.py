"""The edges of a matching, as entries of the CSR arrays or as pairs of nodes."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        NONE,
        Bool,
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
def _are_edges(
    starts: View[Index], neighbours: View[Index], partner: View[Index], pulse: Pulse
) -> Long:
    u: Index
    e: Index
    for u in range(partner.size()):
        if partner[u] >= u:
            is_edge: Bool = False
            for e in range(starts[u], starts[u + 1]):
                is_edge |= neighbours[e] == partner[u]
            if not is_edge:
                return False
        pulse.tick(1 + starts[u + 1] - starts[u])
    return True


def mates_of(graph: Any, pairs: Any, may_repeat: Bool) -> Any:
    """A snapshot's mate array, or None unless the `pairs` are a matching. Linear time.

    With `may_repeat`, a pair may also come the other way round.
    """
    mate = np.full(len(graph), NONE, np.int32)
    partner: View[Index] = index_view(mate)
    pulse: Pulse = Pulse()
    numbers: dict[Any, int] = graph.numbers
    for pair in pairs:
        if len(pair) != 2:
            return None
        first, second = pair
        u: Index = numbers.get(first, NONE)
        v: Index = numbers.get(second, NONE)
        if u == NONE or v == NONE:
            return None
        is_repeat: Bool = may_repeat and partner[u] == v
        if (partner[u] != NONE or partner[v] != NONE) and not is_repeat:
            return None
        partner[u], partner[v] = v, u
        breathe(pulse, 64)
    starts: View[Index] = index_view(graph.csr.indptr)
    neighbours: View[Index] = index_view(graph.csr.indices)
    with cython.nogil:
        is_matching: Long = guarded(_are_edges(starts, neighbours, partner, pulse))
    return mate if is_matching else None
