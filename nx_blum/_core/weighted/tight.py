"""The paper's search step: MDFS on the tight edges, each maximal set as one vertex."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        Array,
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
    from ..._native.weight import Weight
    from .family import Family
    from .graph import GainGraph


@hot
class TightGraph:
    """The tight edges between the tops of a component, for the cardinality engine.

    The engine frees no vertex and sees tight edges only, so the duals stay optimal
    for what it matches. A free top of weight 0 is no root, but it may end a path. A
    path between two of them gains nothing, and does no harm.

    Vertex x is the node ``start + x``, and has no edges unless that is a top.
    """

    graph: GainGraph
    family: Family
    engine: Any  # (indptr, indices, mate, progress) -> a maximum matching
    start: Index
    end: Index
    dual: Array[Weight]  # of each vertex; much smaller than `Family.nodes`
    last_row: Array[Index]  # the last row in which each vertex was listed
    pulse: Pulse

    def __init__(self, graph: GainGraph, family: Family, engine: Any) -> None:
        self.graph = graph
        self.family = family
        self.engine = engine
        self.start = self.end = 0
        self.dual = Array[Weight]()
        self.last_row = Array[Index]()
        self.pulse = family.pulse

    @hot
    def augment(self, start: Index, end: Index) -> Void:
        """Augment until no tight path is left. No tree may be standing.

        O(n + m), and one maximum matching.
        """
        self.start = start
        self.end = end
        call_back(self)
        arcs: Long = self.graph.first[end] - self.graph.first[start]
        self.pulse.tick(arcs * truncated((end - start) ** 0.5))  # the engine's bound

    def __call__(self) -> None:
        """Hand the graph to the engine, and take its matching over."""
        n = self.end - self.start
        arcs = self.graph.first[self.end] - self.graph.first[self.start]
        indptr, indices = np.zeros(n + 1, np.int32), np.empty(arcs, np.int32)
        mate = np.empty(n, np.int32)
        starts: View[Index] = index_view(indptr)
        heads: View[Index] = index_view(indices)
        mates: View[Index] = index_view(mate)
        with cython.nogil:
            guarded(self._list_arcs(starts, heads))
            guarded(self._contract(starts, heads, mates))
        mate = self.engine(indptr, indices[: indptr[n]], mate, self.pulse.relay())
        mates = index_view(mate)
        with cython.nogil:
            guarded(self._adopt(mates))

    @hot
    def _list_arcs(self, indptr: View[Index], heads: View[Index]) -> Index:
        """Write, for each top, the heads of the tight arcs of its rim."""
        self.dual.allocate(self.end - self.start)
        top: Index
        for top in range(self.start, self.end):
            self.dual[top - self.start] = self.family.dual(top)
            self.pulse.tick(1)
        count: Index = 0
        for top in range(self.start, self.end):
            if self.family.top(top) == top:
                count = self._write_heads(top, heads, count)
                v: Index = self.family.rims.after[top]
                while v != top:
                    count = self._write_heads(v, heads, count)
                    v = self.family.rims.after[v]
            indptr[top - self.start + 1] = count
        return 0

    @hot
    def _contract(
        self, indptr: View[Index], heads: View[Index], mate: View[Index]
    ) -> Index:
        """Turn the heads into vertices, drop loops and repeats, and fill `mate`."""
        self.last_row.assign(mate.size(), NONE)
        count: Index = 0
        first: Index = 0
        x: Index
        for x in range(mate.size()):
            self.last_row[x] = x
            i: Index
            for i in range(first, indptr[x + 1]):
                if indptr[mate.size()] - i > 16:
                    self.family.nodes.prefetch(heads[i + 16])
                    self.last_row.prefetch(heads[i + 16] - self.start)
                y: Index = self._vertex(heads[i])
                if self.last_row[y] != x:
                    self.last_row[y] = x
                    heads[count] = y
                    count += 1
            self.pulse.tick(1 + indptr[x + 1] - first)
            first = indptr[x + 1]
            indptr[x + 1] = count
            mate[x] = self._mate(x)
        return 0

    @hot
    def _write_heads(self, v: Index, heads: View[Index], count: Index) -> Index:
        dual: Weight = self.dual[v - self.start]
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            if self.graph.head.size() - arc > 32:
                self.dual.prefetch(self.graph.head[arc + 32] - self.start)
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
        node = self.family.nodes.at(self.start + x)
        if node.top != self.start + x or node.mate == NONE:
            return NONE
        return self._vertex(node.mate)

    @hot
    def _adopt(self, mate: View[Index]) -> Index:
        x: Index
        for x in range(mate.size()):
            if x < mate[x] and mate[x] != self._mate(x):
                self._match_tops(x, mate[x])
            self.pulse.tick(1)
        return 0

    @hot
    def _match_tops(self, x: Index, y: Index) -> Void:
        """Match by a tight edge; the rim of `x` is known to have one to `y`."""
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
            v = self.family.rims.after[v]
