"""Which edges lie in some perfect matching, given one. O(n m) at worst."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.disjoint_sets import DisjointSets
    from ...._native.prelude import (
        NONE,
        Array,
        Byte,
        Index,
        Long,
        View,
        Void,
        guarded,
        hot,
        index_view,
    )
    from .bidirectional import BidirectionalSearch
    from .edge_status import EdgeStatus


@hot
class AllowedEdges:
    """Tries a `BidirectionalSearch` for each edge, and failing that, Edmonds' search.

    An edge ``u v`` is in a perfect matching exactly if, without ``u``, an alternating
    path of even length leads from its partner to ``v``.
    """

    graph: EdgeStatus
    bidirectional: BidirectionalSearch
    label: Array[Byte]  # 0, or 1 for even, or NONE for odd
    parent: Array[Index]  # the even node before an odd one
    place: Array[Index]  # of an even node in the `queue`
    blossoms: DisjointSets  # of those places
    visit: Array[Long]  # the last walk to the root that came by this base
    walks: Long
    queue: Array[Index]  # the even nodes
    wanted: Array[Byte]  # the neighbours of ``u`` along open edges
    missing: Index  # how many of them are not even yet

    def __init__(self, levels: Any, usable: Any, allowed: Any) -> None:
        self.graph = EdgeStatus(levels, usable, allowed)
        self.bidirectional = BidirectionalSearch(self.graph)
        n: Index = self.graph.mate.size()
        self.label = Array[Byte](n, 0)
        self.parent = Array[Index](n)
        self.place = Array[Index](n)
        self.blossoms = DisjointSets()
        self.visit = Array[Long](n, 0)
        self.walks = 0
        self.wanted = Array[Byte](n, 0)

    def decide(self, nodes: Any) -> None:
        """Decide all edges at these nodes, which go from outer levels in."""
        order: View[Index] = index_view(nodes)
        with cython.nogil:
            guarded(self._decide(order))

    @hot
    def _decide(self, order: View[Index]) -> Long:
        i: Index
        arc: Index
        for i in range(order.size()):
            u: Index = order[i]
            for arc in range(self.graph.indptr[u], self.graph.indptr[u + 1]):
                v: Index = self.graph.indices[arc]
                edge: Index = self.graph.edge[arc]
                if v == self.graph.mate[u]:
                    self.graph.allow(edge)
                elif self.graph.is_open(edge):
                    stuck: Index = self.bidirectional.search(u, v, edge)
                    if stuck != NONE:
                        self._decide_all_at(stuck)
                self.graph.pulse.tick(1)
        return 0

    @hot
    def _decide_all_at(self, u: Index) -> Void:
        first: Index = self.graph.indptr[u]
        end: Index = self.graph.indptr[u + 1]
        self.missing = 0
        arc: Index
        v: Index
        for arc in range(first, end):
            v = self.graph.indices[arc]
            if self.graph.is_open(self.graph.edge[arc]) and self.wanted[v] == 0:
                self.wanted[v] = 1
                self.missing += 1
        self._search(u)
        for arc in range(first, end):
            v = self.graph.indices[arc]
            self.wanted[v] = 0
            if self.label[v] == 1:
                self.graph.allow(self.graph.edge[arc])
            elif self.graph.is_open(self.graph.edge[arc]):
                self.graph.usable[self.graph.edge[arc]] = 0
        while self.queue.size():
            v = self.queue.pop()
            self.label[v] = 0
            self.label[self.graph.mate[v]] = 0

    @hot
    def _search(self, u: Index) -> Void:
        self.blossoms.members.clear()
        self._grow(u, NONE)
        done: Index = 0
        arc: Index
        while self.missing and done < self.queue.size():
            v: Index = self.queue[done]
            done += 1
            for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
                w: Index = self.graph.indices[arc]
                if (
                    self.label[w] == NONE
                    or self.graph.usable[self.graph.edge[arc]] == 0
                ):
                    continue
                if self.label[w] == 0:
                    self._grow(w, v)
                elif self._base_of(v) != self._base_of(w):
                    top: Index = self._common_base(self._base_of(v), self._base_of(w))
                    self._shrink(self._base_of(v), top)
                    self._shrink(self._base_of(w), top)
            self.graph.pulse.tick(1 + self.graph.indptr[v + 1] - self.graph.indptr[v])

    @hot
    def _grow(self, odd: Index, parent: Index) -> Void:
        self.label[odd] = NONE
        self.parent[odd] = parent
        self._make_even(self.graph.mate[odd])

    @hot
    def _make_even(self, v: Index) -> Void:
        self.label[v] = 1
        self.place[v] = self.queue.size()
        self.blossoms.add()
        self.missing -= self.wanted[v]
        self.queue.append(v)

    @hot
    def _base_of(self, v: Index) -> Index:
        return self.queue[self.blossoms.base(self.place[v])]

    @hot
    def _next_base(self, base: Index) -> Index:
        """The one towards the root, or NONE."""
        parent: Index = self.parent[self.graph.mate[base]]
        return NONE if parent == NONE else self._base_of(parent)

    @hot
    def _common_base(self, a: Index, b: Index) -> Index:
        """Walks up from both in turn, so it takes no longer than the shrinking."""
        self.walks += 1
        while a == NONE or self.visit[a] != self.walks:
            if a != NONE:
                self.visit[a] = self.walks
                a = self._next_base(a)
            a, b = b, a
        return a

    @hot
    def _shrink(self, base: Index, top: Index) -> Void:
        while base != top:
            odd: Index = self.graph.mate[base]
            self._make_even(odd)
            self.blossoms.absorb(self.place[top], self.place[base])
            self.blossoms.absorb(self.place[top], self.place[odd])
            base = self._next_base(base)
