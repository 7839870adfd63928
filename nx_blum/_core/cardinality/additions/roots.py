"""The free vertices at which an augmenting path may still end."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Pulse, View, Void, hot
    from ..graph import MatchedGraph
    from ..records import SETTLED, Root


@hot
class Roots:
    """Groups of two or more free vertices, such that no path joins two groups.

    The matching is maximum when no root is left.
    """

    graph: MatchedGraph
    pulse: Pulse
    items: Array[Root]  # group after group

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.items = Array[Root]()

    @hot
    def add(self, v: Index, group: Index) -> Void:
        root = self.items.append_blank()
        root.vertex = v
        root.group = group

    @hot
    def add_group(self, start: Index, end: Index, place: View[Index]) -> Void:
        """Add the roots of a range of vertices that no edge leaves."""
        self.items.reserve(self.graph.n)
        first: Index = self.items.size()
        v: Index
        for v in range(start, end):
            if self._is_root(v, place) and self.graph.degree(v):
                self.add(v, start)
            self.pulse.tick(1)
        if self.items.size() == first + 1:
            self.items.pop()

    @hot
    def sort_by_degree(self) -> Void:
        """Put those with the fewest choices first. There must be one group. O(n)."""
        place: Array[Index] = Array[Index]()
        place.assign(self.graph.n + 1, 0)  # then where each degree's next root goes
        vertices: Array[Index] = Array[Index]()
        i: Index
        for i in range(self.items.size()):
            vertices.append(self.items.at(i).vertex)
            place[self.graph.degree(vertices[i]) + 1] += 1
            self.pulse.tick(1)
        for i in range(self.graph.n):
            place[i + 1] += place[i]
        for i in range(vertices.size()):
            degree: Index = self.graph.degree(vertices[i])
            self.items.at(place[degree]).vertex = vertices[i]
            place[degree] += 1
            self.pulse.tick(1)

    @hot
    def prune(self, place: View[Index]) -> Void:
        """Drop the roots that are matched, settled, or left alone in their group."""
        kept: Index = 0
        first: Index = 0  # of the present group, among those kept
        i: Index
        for i in range(self.items.size()):
            if self._is_root(self.items.at(i).vertex, place):
                self.items[kept] = self.items[i]
                kept += 1
            if self.ends_group(i):
                if kept == first + 1:
                    kept = first
                first = kept
            self.pulse.tick(1)
        self.items.resize(kept)

    @hot
    def ends_group(self, i: Index) -> Bool:
        if i + 1 == self.items.size():
            return True
        return self.items.at(i).group != self.items.at(i + 1).group

    @hot
    def put_last(self, i: Index) -> Void:
        """Move a root to the end of its group."""
        v: Index = self.items.at(i).vertex
        while not self.ends_group(i):
            self.items.at(i).vertex = self.items.at(i + 1).vertex
            i += 1
            self.pulse.tick(1)
        self.items.at(i).vertex = v

    @hot
    def _is_root(self, v: Index, place: View[Index]) -> Bool:
        return self.graph.mate[v] == NONE and place[v] != SETTLED
