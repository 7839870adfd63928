"""The alternating trails by which two sets of edges differ."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.disjoint_sets import DisjointSets
    from ...._native.prelude import (
        NONE,
        Array,
        Index,
        Long,
        Pulse,
        View,
        guarded,
        hot,
        index_view,
    )


@hot
def _join_ends(
    n: Index,
    ends: View[Index],
    lost: Index,
    trail: View[Index],
    sets: DisjointSets,
    pulse: Pulse,
) -> Long:
    """The ends of lost edges wait at their node, in a stack, for those of new ones."""
    waiting: Array[Index] = Array[Index](n, NONE)
    under: Array[Index] = Array[Index](2 * lost, NONE)
    sets.reset(trail.size(), pulse)
    end: Index
    for end in range(ends.size()):
        other: Index = waiting[ends[end]]
        if end < 2 * lost:
            under[end] = other
            waiting[ends[end]] = end
        elif other != NONE:
            waiting[ends[end]] = under[other]
            if sets.base(other >> 1) != sets.base(end >> 1):
                sets.absorb(sets.base(other >> 1), end >> 1)
        pulse.tick(1)
    for end in range(trail.size()):
        trail[end] = sets.base(end)
        pulse.tick(1)
    return 0


def alternating_trails(n: Index, u: Any, v: Any, lost: Index) -> Any:
    """Name the trail of each edge by one of its edges. Nearly linear time.

    The first edges are `lost` and the others new. Trails are as long as they can be, so
    all that end at one node do so with the same kind of edge.
    """
    both, result = np.stack([u, v], axis=1).ravel(), np.empty(len(u), np.int32)
    ends: View[Index] = index_view(both)
    trail: View[Index] = index_view(result)
    sets: DisjointSets = DisjointSets()
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_join_ends(n, ends, lost, trail, sets, pulse))
    return result
