"""The paper's search step: MDFS on the tight edges, each maximal set as one vertex."""

from typing import Any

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
        call_back,
        guarded,
        hot,
        index_view,
        truncated,
    )
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..tuning import ARCS_AHEAD, FARTHEST
    from .family import SetFamily


@hot
class TightGraph:
    """The tight edges between the tops of a component, for the cardinality engine.

    Vertex x is the node ``start + x``, and has no edges unless that is a top. A top
    with a node of weight 0 also has a *pendant*, a free vertex after all those: to
    match it is to leave that node free, as delta_0 does. Pendants and free tops of
    weight 0 may end a path, but are no roots.

    Every edge is tight and every vertex that becomes free has weight 0, so any
    augmentation keeps the conditions of optimality.
    """

    graph: GainGraph
    family: SetFamily
    engine: Any  # as `cardinality.augment_from`
    start: Index
    end: Index
    dual: Array[Weight]  # of each vertex; much smaller than `SetFamily.nodes`
    roots: View[Index]
    pendants: Array[Index]  # the vertex at which each hangs
    last_row: Array[Index]  # the last row in which each vertex was listed
    pulse: Pulse

    def __init__(self, graph: GainGraph, family: SetFamily, engine: Any) -> None:
        self.graph = graph
        self.family = family
        self.engine = engine
        self.start = self.end = 0
        self.dual = Array[Weight]()
        self.pendants = Array[Index]()
        self.last_row = Array[Index]()
        self.pulse = family.pulse

    @hot
    def augment(self, start: Index, end: Index, roots: View[Index]) -> Void:
        """Augment along tight paths from `roots`. No tree may be standing.

        O(n + m), and one maximum matching.
        """
        self.start = start
        self.end = end
        self.roots = roots
        self.dual.allocate(end - start)
        self.pendants.clear()
        v: Index
        for v in range(start, end):
            while self.family.is_weightless_set(self.family.top(v)):  # it hides paths
                self.family.split(self.family.top(v))
            self.dual[v - start] = self.family.dual(v)
            if self._has_pendant(v):
                self.pendants.append(v - start)
            self.pulse.tick(1)
        call_back(self)
        arcs: Long = self.graph.first[end] - self.graph.first[start]
        self.pulse.tick(arcs * truncated((end - start) ** 0.5))  # the engine's bound

    def __call__(self) -> None:
        """Hand the graph to the engine, and take its matching over."""
        import numpy as np  # not before it is needed; see `matching/small.py`

        n = self.end - self.start + self.pendants.size()
        arcs = self.graph.first[self.end] - self.graph.first[self.start]
        indptr = np.zeros(n + 1, np.int32)
        indices = np.empty(arcs + 2 * self.pendants.size(), np.int32)
        mate, roots = np.empty(n, np.int32), np.empty(self.roots.size(), np.int32)
        starts: View[Index] = index_view(indptr)
        heads: View[Index] = index_view(indices)
        mates: View[Index] = index_view(mate)
        vertices: View[Index] = index_view(roots)
        with cython.nogil:
            guarded(self._list_arcs(starts, heads))
            guarded(self._contract(starts, heads))
            guarded(self._write_vertices(mates, vertices))
        indices = indices[: indptr[n]]
        mate = self.engine(indptr, indices, mate, roots, self.pulse.relay())
        mates = index_view(mate)
        with cython.nogil:
            guarded(self._adopt(mates))

    @hot
    def _has_pendant(self, v: Index) -> Bool:
        return (
            self.family.top(v) == v and self.family.dual(self.family.lightest(v)) == 0
        )

    @hot
    def _list_arcs(self, indptr: View[Index], heads: View[Index]) -> Index:
        """Write the heads of each top's tight arcs; NONE is a pendant."""
        count: Index = 0
        top: Index
        for top in range(self.start, self.end):
            if self._has_pendant(top):
                heads[count] = NONE
                count += 1
            if self.family.top(top) == top:
                v: Index = top
                _: Index
                for _ in range(self.family.size(top)):
                    count = self._write_heads(v, heads, count)
                    v = self.family.next_member(v)
            indptr[top - self.start + 1] = count
        return 0

    @hot
    def _contract(self, indptr: View[Index], heads: View[Index]) -> Index:
        """Turn the heads into vertices, without loops and repeats; add the pendants."""
        size: Index = self.end - self.start
        self.last_row.assign(size + self.pendants.size(), NONE)
        pendant: Index = size
        count: Index = 0
        first: Index = 0
        x: Index
        for x in range(size):
            self.last_row[x] = x
            i: Index
            for i in range(first, indptr[x + 1]):
                if indptr[size] - i > FARTHEST:
                    self.family.nodes.prefetch(heads[i + FARTHEST])
                    self.last_row.prefetch(heads[i + FARTHEST] - self.start)
                y: Index = pendant if heads[i] == NONE else self._vertex(heads[i])
                pendant += heads[i] == NONE
                if self.last_row[y] != x:
                    self.last_row[y] = x
                    heads[count] = y
                    count += 1
            self.pulse.tick(1 + indptr[x + 1] - first)
            first = indptr[x + 1]
            indptr[x + 1] = count
        for i in range(self.pendants.size()):
            heads[count + i] = self.pendants[i]
            indptr[size + i + 1] = count + i + 1
        return 0

    @hot
    def _write_vertices(self, mate: View[Index], roots: View[Index]) -> Index:
        x: Index
        for x in range(mate.size()):
            mate[x] = self._mate(x)
            self.pulse.tick(1)
        for x in range(roots.size()):
            roots[x] = self._vertex(self.roots[x])
        return 0

    @hot
    def _write_heads(self, v: Index, heads: View[Index], count: Index) -> Index:
        dual: Weight = self.dual[v - self.start]
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            if self.graph.head.size() - arc > ARCS_AHEAD:
                self.dual.prefetch(self.graph.head[arc + ARCS_AHEAD] - self.start)
            w: Index = self.graph.head[arc]
            heads[count] = w
            count += dual + self.dual[w - self.start] == self.graph.gain[arc]
        self.pulse.tick(1 + self.graph.first[v + 1] - self.graph.first[v])
        return count

    @hot
    def _vertex(self, v: Index) -> Index:
        return self.family.top(v) - self.start

    @hot
    def _mate(self, x: Index) -> Index:
        v: Index = self.start + x
        if (
            v >= self.end
            or self.family.top(v) != v
            or self.family.nodes[v].mate == NONE
        ):
            return NONE
        return self._vertex(self.family.nodes[v].mate)

    @hot
    def _adopt(self, mate: View[Index]) -> Index:
        x: Index
        for x in range(self.end - self.start):
            if mate[x] >= self.end - self.start:
                self.family.set_mate(self.family.lightest(self.start + x), NONE)
            elif x < mate[x] and mate[x] != self._mate(x):
                self._match_tops(x, mate[x])
            self.pulse.tick(1)
        return 0

    @hot
    def _match_tops(self, x: Index, y: Index) -> Void:
        """Match by a tight edge; some member of `x` is known to have one to `y`."""
        v: Index = self.start + x
        while True:
            self.pulse.tick(self.graph.first[v + 1] - self.graph.first[v])
            arc: Index
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                w: Index = self.graph.head[arc]
                cover: Weight = self.dual[v - self.start] + self.dual[w - self.start]
                if cover == self.graph.gain[arc] and self._vertex(w) == y:
                    self.family.match(v, w)
                    return
            v = self.family.next_member(v)
