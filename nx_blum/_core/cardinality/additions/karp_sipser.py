"""Karp and Sipser's greedy matching, the start on graphs without locality."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Byte, Index, Pulse, View, Void, hot
    from ..graph import MatchedGraph
    from ..records import MANY, SETTLED
    from ..tuning import BATCH


@hot
class KarpSipser:
    """Matches a vertex with one free neighbour if there is one, else any: O(n + m).

    It works on a batch of vertices at a time, one step for all of them and then the
    next, so that their cache misses overlap.
    """

    graph: MatchedGraph
    pulse: Pulse
    # By vertex: 0 if it is matched, else at least its number of free neighbours.
    # MANY stands for any number, and is never counted down.
    degree: Array[Byte]
    pendant: Array[Index]  # a queue, which a vertex joins when its degree becomes 1
    head: Index
    tail: Index
    batch: Array[Index]
    matched: Array[Index]  # whose neighbours have not yet been counted down

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.degree = Array[Byte]()
        self.pendant = Array[Index]()
        self.batch = Array[Index]()
        self.matched = Array[Index]()

    @hot
    def run(self, place: View[Index]) -> Void:
        """Fill an empty matching, and mark the vertices that are SETTLED by it.

        Until the first free choice, each pair belongs to a maximum matching.
        """
        self._count_degrees()
        while self.head < self.tail:
            self._take_pendants()
            self._match_batch()
        v: Index
        for v in range(self.graph.n):
            mark: Index = SETTLED if self.degree[v] == 0 else place[v]
            place[v] = mark
            self.pulse.tick(1)
        v = 0
        while v < self.graph.n or self.head < self.tail:
            self._take_pendants()
            while self.batch.size() < BATCH >> 1 and v < self.graph.n:
                if self.degree[v]:
                    self.batch.append(v)
                v += 1
                self.pulse.tick(1)
            self._match_batch()
        self.degree.release()
        self.pendant.release()

    @hot
    def _count_degrees(self) -> Void:
        self.degree.allocate(self.graph.n)
        self.pendant.allocate(self.graph.indptr.size())
        self.batch.reserve(BATCH)
        self.matched.reserve(2 * BATCH)
        self.head = self.tail = 0
        v: Index
        for v in range(self.graph.n):
            degree: Index = self.graph.degree(v)
            self.degree[v] = min(degree, MANY)
            self.pendant[self.tail] = v
            self.tail += degree == 1
            self.pulse.tick(1)

    @hot
    def _take_pendants(self) -> Void:
        self.batch.clear()
        while self.head < self.tail and self.batch.size() < BATCH:
            v: Index = self.pendant[self.head]
            self.head += 1
            if self.degree[v]:
                self.graph.indptr.prefetch(v)
                self.batch.append(v)
            self.pulse.tick(1)

    @hot
    def _match_batch(self) -> Void:
        i: Index
        for i in range(self.batch.size()):
            self.graph.prefetch_row(self.batch[i])
        self.matched.clear()
        for i in range(self.batch.size()):
            if self.degree[self.batch[i]]:
                self._match(self.batch[i])
        for i in range(self.matched.size()):
            self.graph.prefetch_row(self.matched[i])
        for i in range(self.matched.size()):
            self._count_down(self.matched[i])

    @hot
    def _match(self, v: Index) -> Void:
        """Match v to a free neighbour of least degree, if it has one."""
        best: Index = NONE
        least: Index = MANY
        arc: Index
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            w: Index = self.graph.indices[arc]
            rank: Index = (self.degree[w] - 1) & MANY  # a matched vertex ranks last
            best = w if rank < least else best
            least = min(rank, least)
        self.pulse.tick(self.graph.degree(v))
        if best == NONE:
            return
        self.graph.indptr.prefetch(best)
        self.graph.match(v, best)
        self.pulse.done += 1
        if self.degree[v] > 1:
            self.matched.append(v)
        self.matched.append(best)
        self.degree[v] = self.degree[best] = 0

    @hot
    def _count_down(self, v: Index) -> Void:
        indices: View[Index] = self.graph.indices
        degrees: View[Byte] = self.degree.view()
        pendant: View[Index] = self.pendant.view()
        tail: Index = self.tail
        arc: Index
        # No branches: they would be mispredicted half the time.
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            w: Index = indices[arc]
            degree: Index = degrees[w]
            degrees[w] = degree - ((degree > 0) & (degree < MANY))
            pendant[tail] = w
            tail += degree == 2
        self.tail = tail
        self.pulse.tick(self.graph.degree(v))
