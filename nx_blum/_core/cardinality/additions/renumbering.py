"""A copy of the graph in breadth-first order, so that neighbours share cache lines."""

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Index,
        Long,
        Pulse,
        View,
        Void,
        hot,
    )
    from ..fill import fill
    from ..graph import MatchedGraph
    from ..tuning import (
        BALL,
        BATCH,
        FAR_SHARE,
        FRONT_SHARE,
        INTERIOR_SHARE,
        NEAR_SHARE,
        SAMPLE_ROWS,
        WIDE_FRONT,
    )


@hot
class Renumbering:
    """Makes the copy in O(n + m), for graphs such as meshes and road networks."""

    graph: MatchedGraph
    pulse: Pulse
    applied: Bool  # `graph` now borrows the copy
    original_mate: View[Index]

    original: Array[Index]  # by new number; also the queue of the search
    number: Array[Index]  # the inverse, NONE until a vertex is queued
    queued: Index
    component_ends: Array[Index]  # each component is a range of numbers
    indptr: Array[Index]
    indices: Array[Index]
    mate: Array[Index]

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.applied = False
        self.original = Array[Index]()
        self.number = Array[Index]()
        self.component_ends = Array[Index]()
        self.indptr = Array[Index]()
        self.indices = Array[Index]()
        self.mate = Array[Index]()

    @hot
    def is_needless(self) -> Bool:
        """Tell whether, in a sample of the rows, most arcs stay close already.

        That is no help where the graph is random within that distance.
        """
        near: Long = self.graph.n // NEAR_SHARE
        balance: Long = 0
        v: Long = 0
        arc: Index
        while v < self.graph.n:
            for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
                balance += 1 if abs(self.graph.indices[arc] - v) <= near else -FAR_SHARE
            self.pulse.tick(1 + self.graph.degree(v))
            v += 1 + self.graph.n // SAMPLE_ROWS
        return balance > 0 and not self._expands(self.graph.n >> 1)

    @hot
    def _expands(self, start: Index) -> Bool:
        """Tell whether a small ball around a vertex has more front than interior."""
        self.number.allocate(self.graph.n)
        fill(self.number.view(), NONE, self.pulse)
        self.original.assign(1, start)
        self.number[start] = 0
        head: Index = 0
        arc: Index
        while head < self.original.size() < BALL:
            v: Index = self.original[head]
            head += 1
            for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
                if self.number[self.graph.indices[arc]] == NONE:
                    self.number[self.graph.indices[arc]] = 0
                    self.original.append(self.graph.indices[arc])
            self.pulse.tick(1 + self.graph.degree(v))
        return self.original.size() > 2 * head

    @hot
    def try_to_apply(self) -> Bool:
        """Point the graph at the copy, unless no order can keep neighbours close."""
        n: Index = self.graph.n
        self.number.allocate(n)
        fill(self.number.view(), NONE, self.pulse)
        self.original.allocate(self.graph.indptr.size())
        self.indptr.allocate(self.graph.indptr.size())
        self.indices.allocate(self.graph.indices.size())
        self.component_ends.reserve(n)
        self.indptr[0] = self.queued = 0
        self.applied = True
        v: Index
        for v in range(n):
            if self.number[v] == NONE and not self._copy_component(v):
                self.applied = False
                break
            self.pulse.tick(1)
        if self.applied:
            self._copy_matching()
            self.graph.borrow(self.indptr.view(), self.indices.view(), self.mate.view())
        else:
            self.original.release()
            self.component_ends.release()
            self.indptr.release()
            self.indices.release()
        self.number.release()
        return self.applied

    @hot
    def original_of(self, v: Index) -> Index:
        if self.applied:
            return self.original[v]
        return v

    @hot
    def write_back(self) -> Void:
        """Give the matching of the copy to the original graph."""
        v: Index
        for v in range(self.graph.n):
            if self.mate[v] != NONE:
                self.original_mate[self.original[v]] = self.original[self.mate[v]]
            self.pulse.tick(1)

    @hot
    def _copy_component(self, start: Index) -> Bool:
        """Return False if the front of the search grows in step with its interior."""
        slack: Index = min(WIDE_FRONT, self.graph.n // FRONT_SHARE)
        head: Index = self.queued
        self.number[start] = head
        self.original[head] = start
        self.queued += 1
        while head < self.queued:
            front: Index = self.queued - head
            if front - head // INTERIOR_SHARE > slack:
                return False
            end: Index = head + min(front, BATCH)
            i: Index
            for i in range(head, end):
                self.graph.prefetch_row(self.original[i])
            for i in range(head, end):
                self._prefetch_neighbours(self.original[i])
            for i in range(head, end):
                self._copy_row(i)
            head = end
        self.component_ends.append(head)
        return True

    @hot
    def _prefetch_neighbours(self, v: Index) -> Void:
        arc: Index
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            self.number.prefetch(self.graph.indices[arc])
            self.graph.indptr.prefetch(self.graph.indices[arc])

    @hot
    def _copy_row(self, head: Index) -> Void:
        """Number the new neighbours of a vertex; put its earlier ones first."""
        v: Index = self.original[head]
        queued: Index = self.queued
        low: Index = self.indptr[head]
        high: Index = low + self.graph.degree(v)
        self.indptr[head + 1] = high
        self.pulse.tick(high - low)
        arc: Index
        # No branches: they would be mispredicted half the time.
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            w: Index = self.graph.indices[arc]
            number: Index = self.number[w]
            is_new: Index = number == NONE
            number += (queued + 1) & -is_new
            self.number[w] = number
            self.original[queued] = w
            queued += is_new
            self.indices[low] = self.indices[high - 1] = number
            low += number < head
            high -= number > head
        self.queued = queued

    @hot
    def _copy_matching(self) -> Void:
        self.original_mate = self.graph.mate
        self.mate.allocate(self.graph.n)
        fill(self.mate.view(), NONE, self.pulse)
        v: Index
        for v in range(self.graph.n):
            if self.original_mate[v] != NONE:
                self.mate[self.number[v]] = self.number[self.original_mate[v]]
            self.pulse.tick(1)
