"""The two sides of a bipartite graph."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        NONE,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        byte_view,
        guarded,
        hot,
        index_view,
    )


@hot
def _colour(
    starts: View[Index],
    neighbours: View[Index],
    colour: View[Byte],
    queue: View[Index],
    pulse: Pulse,
) -> Long:
    proper: Long = 1
    head: Long = 0
    tail: Long = 1
    e: Long
    queue[0] = 0
    colour[0] = 1
    while head < tail:
        u: Index = queue[head]
        head += 1
        for e in range(starts[u], starts[u + 1]):
            v: Index = neighbours[e]
            if colour[v] == NONE:
                colour[v] = 1 - colour[u]
                queue[tail] = v
                tail += 1
            elif colour[v] == colour[u]:
                proper = 0
        pulse.tick(1 + starts[u + 1] - starts[u])
    return proper


def two_colouring(indptr: Any, indices: Any) -> tuple[Any, bool]:
    """Colours by breadth-first search, and whether no edge joins equal ones.

    Node 0, which must exist, has colour 1; nodes out of its reach have -1. Linear time.
    """
    colours = np.full(len(indptr) - 1, NONE, np.int8)
    order = np.empty(len(colours), np.int32)
    starts: View[Index] = index_view(indptr)
    neighbours: View[Index] = index_view(indices)
    colour: View[Byte] = byte_view(colours)
    queue: View[Index] = index_view(order)
    pulse: Pulse = Pulse()
    with cython.nogil:
        proper: Long = guarded(_colour(starts, neighbours, colour, queue, pulse))
    return colours, proper != 0
