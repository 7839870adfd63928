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
        Void,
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
class LineGraph:
    """Writes the rows of the line graph, and where to look up each entry's cost."""

    tips: View[Index]
    first: View[Index]
    ends: View[Index]
    indptr: View[Index]
    indices: View[Index]
    slot: View[Index]
    sums: View[Index]
    size: Index  # of `indices` so far
    summed: Long  # rows of `sums` so far

    @hot
    def write(self, pulse: Pulse) -> Long:
        edge: Index
        for edge in range(self.tips.size() >> 1):
            self._meet(2 * edge)
            self._meet(2 * edge + 1)
            self.indptr[edge + 1] = self.size
            pulse.tick(1 + self.size - self.indptr[edge])
        return 0

    @hot
    def _meet(self, end: Index) -> Void:
        free: Index = self.tips.size() >> 1
        own: Index = end >> 1 if end & 1 else free
        i: Index
        for i in range(self.first[self.tips[end]], self.first[self.tips[end] + 1]):
            other: Index = self.ends[i]
            if other == end:
                continue
            slot: Index = other >> 1 if other & 1 else own
            if end & other & 1:
                self.sums[2 * self.summed] = own
                self.sums[2 * self.summed + 1] = slot
                self.summed += 1
                slot = free + self.summed
            self.indices[self.size] = other >> 1
            self.slot[self.size] = slot
            self.size += 1


def line_graph(network: Any, entries: int, doubles: int) -> tuple[Any, Any, Any, Any]:
    """The CSR arrays of the line graph, each entry's slot, and the sums.

    An entry costs the lengths of those of its two edges that meet by their odd ends.
    For `doubles` of the `entries` that is both, and the sums list those two edges. A
    slot is an index into the edges' lengths, followed by 0, followed by the sums.
    """
    indptr = np.zeros(len(network.tips) // 2 + 1, np.int32)
    indices, slots = np.empty(entries, np.int32), np.empty(entries, np.int32)
    sums = np.empty(2 * doubles, np.int32)
    writer: LineGraph = LineGraph()
    writer.tips = index_view(network.tips)
    writer.first = index_view(network.first)
    writer.ends = index_view(network.ends)
    writer.indptr = index_view(indptr)
    writer.indices = index_view(indices)
    writer.slot = index_view(slots)
    writer.sums = index_view(sums)
    writer.size = writer.summed = 0
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(writer.write(pulse))
    return indptr, indices, slots, sums.reshape(-1, 2)
