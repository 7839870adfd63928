"""The two steps from a network to a line graph of linear size."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.prelude import (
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
def _split(
    first: View[Index],
    ends: View[Index],
    tips: View[Index],
    most: Index,
    pulse: Pulse,
) -> Long:
    queue: Array[Index] = Array[Index]()  # the hub's ends; it keeps those from `front`
    node: Index = first.size() - 1
    link: Index = ends.size()
    hub: Index
    i: Long
    for hub in range(first.size() - 1):
        pulse.tick(1)
        if first[hub + 1] - first[hub] <= most:
            continue
        queue.clear()
        for i in range(first[hub], first[hub + 1]):
            queue.append(ends[i])
        front: Long = 0
        while queue.size() - front > most:
            # Half each, if two nodes can hold what is left.
            moved: Long = min(most - 1, (queue.size() - front) >> 1)
            for i in range(front, front + moved):
                tips[queue[i]] = node
            front += moved
            tips[link] = node
            tips[link + 1] = hub
            queue.append(link + 1)
            node += 1
            link += 2
            pulse.tick(most)
    return 0


def split_hubs(network: Any, most: Index, links: int) -> Any:
    """The tips after each node of a degree above `most` has become a balanced tree.

    That adds `links` nodes and as many edges, which are numbered last.
    """
    result = np.concatenate([network.tips, np.empty(2 * links, np.int32)])
    first: View[Index] = index_view(network.first)
    ends: View[Index] = index_view(network.ends)
    tips: View[Index] = index_view(result)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_split(first, ends, tips, most, pulse))
    return result


@hot
def _meet(
    tips: View[Index],
    first: View[Index],
    ends: View[Index],
    starts: View[Index],
    others: View[Index],
    pulse: Pulse,
) -> Long:
    size: Index = 0
    end: Index
    i: Index
    for end in range(tips.size()):
        for i in range(first[tips[end]], first[tips[end] + 1]):
            if ends[i] != end:
                others[size] = ends[i]
                size += 1
        starts[end + 1] = size
        pulse.tick(1 + size - starts[end])
    return 0


def meeting_ends(network: Any, entries: int) -> tuple[Any, Any]:
    """CSR rows, `entries` in all, that list for each end the others at its node."""
    indptr = np.zeros(len(network.tips) + 1, np.int32)
    indices = np.empty(entries, np.int32)
    tips: View[Index] = index_view(network.tips)
    first: View[Index] = index_view(network.first)
    ends: View[Index] = index_view(network.ends)
    starts: View[Index] = index_view(indptr)
    others: View[Index] = index_view(indices)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_meet(tips, first, ends, starts, others, pulse))
    return indptr, indices
