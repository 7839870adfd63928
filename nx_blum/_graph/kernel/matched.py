"""The edges of a matching, as entries of the CSR arrays or as pairs of nodes."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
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
