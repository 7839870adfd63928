"""A graph H of tight edges between contracted sets, built for one use of MDFS."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Index, Long, Pulse, Void, hot
    from ..fill import fill
    from ..graph import MatchedGraph


@hot
class Contraction:
    """Numbers the bases that it is given from 0, so that it costs only its own size.

    Call `clear`, add vertices and edges, then `build`. Parallel edges are kept.
    """

    whole: MatchedGraph
    pulse: Pulse
    graph: MatchedGraph  # H, valid from `build` to the next `clear`
    number: Array[Index]  # by vertex of the whole graph: its number in H, or NONE
    original: Array[Index]  # the inverse
    ends: Array[Index]  # two numbers per edge
    names: Array[Index]  # by edge: what the caller calls it
    arc_names: Array[Index]  # the same by arc of H
    indptr: Array[Index]
    indices: Array[Index]
    mate: Array[Index]

    def __init__(self, whole: MatchedGraph, pulse: Pulse) -> None:
        self.whole = whole
        self.pulse = pulse
        self.graph = MatchedGraph()
        self.number = Array[Index]()
        self.original = Array[Index]()
        self.ends = Array[Index]()
        self.names = Array[Index]()
        self.arc_names = Array[Index]()
        self.indptr = Array[Index]()
        self.indices = Array[Index]()
        self.mate = Array[Index]()

    @hot
    def clear(self) -> Void:
        if self.number.size() == 0:
            self._allocate()
        while self.original.size():
            self.number[self.original.pop()] = NONE
            self.pulse.tick(1)
        self.ends.clear()
        self.names.clear()
        self.mate.clear()

    @hot
    def _allocate(self) -> Void:
        """Make room for the whole graph, with one more vertex and edge."""
        vertices: Long = self.whole.indptr.size()
        arcs: Long = self.whole.indices.size() + 2
        self.number.allocate(vertices)
        fill(self.number.view(), NONE, self.pulse)
        self.original.reserve(vertices)
        self.mate.reserve(vertices)
        self.indptr.reserve(vertices + 1)
        self.names.reserve(arcs >> 1)
        self.ends.reserve(arcs)
        self.indices.reserve(arcs)
        self.arc_names.reserve(arcs)

    @hot
    def add_free(self, v: Index) -> Index:
        """Add v, or the extra vertex n, without a mate; return its number."""
        self.number[v] = self.original.size()
        self.original.append(v)
        self.mate.append(NONE)
        return self.number[v]

    @hot
    def add_edge(self, v: Index, w: Index, name: Index) -> Void:
        """Add an unmatched edge. A new end brings its mate along."""
        self._add_end(v)
        self._add_end(w)
        self.names.append(name)
        self.pulse.tick(1)

    @hot
    def _add_end(self, v: Index) -> Void:
        if self.number[v] == NONE:
            own: Index = self.add_free(v)
            if self.whole.mate[v] != NONE:
                self.add_free(self.whole.mate[v])
                self.mate[own] = own + 1
                self.mate[own + 1] = own
        self.ends.append(self.number[v])

    @hot
    def build(self) -> Void:
        """Sort the arcs into rows, by counting."""
        i: Index
        self.indptr.allocate(self.original.size() + 1)
        fill(self.indptr.view(), 0, self.pulse)
        for i in range(self.ends.size()):
            self.indptr[self.ends[i]] += 1
            self.pulse.tick(1)
        for i in range(self.original.size()):
            self.indptr[i + 1] += self.indptr[i]
            self.pulse.tick(1)
        self.indices.allocate(self.ends.size())
        fill(self.indices.view(), NONE, self.pulse)
        self.arc_names.allocate(self.ends.size())
        fill(self.arc_names.view(), NONE, self.pulse)
        for i in range(self.ends.size() - 1, -1, -1):
            self.indptr[self.ends[i]] -= 1
            arc: Index = self.indptr[self.ends[i]]
            self.indices[arc] = self.ends[i ^ 1]
            self.arc_names[arc] = self.names[i >> 1]
            self.pulse.tick(1)
        self.graph.borrow(self.indptr.view(), self.indices.view(), self.mate.view())
