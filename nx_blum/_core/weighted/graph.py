"""The solver's own copy of the graph."""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Index, Long, Pulse, View, Void, hot
    from ..._native.weight import Weight
    from .records import BLOCK, Edge
    from .source import Source
    from .tuning import FARTHEST


@hot
class ChosenEdges:
    """An array of edges that can be passed on without a copy."""

    items: Array[Edge]

    def __init__(self) -> None:
        self.items = Array[Edge]()

    @hot
    def add(self, u: Index, v: Index, gain: Weight) -> Void:
        """Add an edge, unless it gains nothing."""
        if gain > 0:
            edge = self.items.append_blank()
            edge.u = u
            edge.v = v
            edge.gain = gain

    @hot
    def add_all(self, source: Source, pulse: Pulse) -> Void:
        v: Index
        e: Index
        for v in range(source.indptr.size() - 1):
            for e in range(source.indptr[v], source.indptr[v + 1]):
                self.add(v, source.indices[e], source.gain(e))
            pulse.tick(1 + source.indptr[v + 1] - source.indptr[v])


@hot
class GainGraph:
    """The edges of positive gain, as arcs in both directions.

    The arcs of ``v`` are ``first[v] .. first[v + 1] - 1``. They are cut into
    *blocks* of up to BLOCK arcs, each named by its first.
    """

    n: Index
    first: Array[Index]
    head: Array[Index]
    gain: Array[Weight]
    original: Array[Index]  # the caller's number of each node
    component_end: Array[Index]  # components are runs of consecutive nodes
    pulse: Pulse

    def __init__(self, n: Index, pulse: Pulse) -> None:
        self.n = n
        self.first = Array[Index](n + 1)
        self.head = Array[Index]()
        self.gain = Array[Weight]()
        self.original = Array[Index]()
        self.component_end = Array[Index]()
        self.pulse = pulse

    @hot
    def degree(self, v: Index) -> Index:
        return self.first[v + 1] - self.first[v]

    @hot
    def best_gain(self, v: Index) -> Weight:
        best: Weight = 0
        arc: Index
        for arc in range(self.first[v], self.first[v + 1]):
            if self.gain[arc] > best:
                best = self.gain[arc]
        self.pulse.tick(1 + self.degree(v))
        return best

    @hot
    def block_of(self, v: Index, arc: Index) -> Index:
        """Return the first arc of the block that holds `arc`."""
        return arc - ((arc - self.first[v]) & (BLOCK - 1))

    @hot
    def block_end(self, v: Index, block: Index) -> Index:
        return block + min(BLOCK, self.first[v + 1] - block)

    @hot
    def prefetch_row(self, v: Index) -> Void:
        """Hint at the arcs of a node that has some."""
        self.head.prefetch(self.first[v])
        self.head.prefetch(self.first[v + 1] - 1)
        self.gain.prefetch_run(self.first[v], self.first[v + 1])

    @hot
    def copy_breadth_first(self, source: Source, number: View[Index]) -> Void:
        """Number the nodes breadth first, so that neighbours lie close. O(n + m).

        `number` is scratch space for n items.
        """
        self.head.reserve(source.indices.size())
        self.gain.reserve(source.indices.size())
        self.original.reserve(self.n)
        v: Index
        for v in range(self.n):
            number[v] = NONE
        done: Index = 0
        start: Index
        for start in range(self.n):
            if number[start] != NONE:
                continue
            number[start] = done
            self.original.append(start)
            while done < self.original.size():
                if self.original.size() - done > FARTHEST:
                    source.indptr.prefetch(self.original[done + FARTHEST])
                    ahead: Long = source.indptr[self.original[done + FARTHEST // 2]]
                    source.prefetch(ahead)
                    source.prefetch(ahead + 8)
                v = self.original[done]
                e: Index
                for e in range(source.indptr[v], source.indptr[v + 1]):
                    gain: Weight = source.gain(e)
                    if gain <= 0:
                        continue
                    w: Index = source.indices[e]
                    if number[w] == NONE:
                        number[w] = self.original.size()
                        self.original.append(w)
                    self.head.append(number[w])
                    self.gain.append(gain)
                done += 1
                self.first[done] = self.head.size()
                self.pulse.tick(1 + source.indptr[v + 1] - source.indptr[v])
            self.component_end.append(done)

    @hot
    def copy_edges(self, edges: ChosenEdges, scratch: View[Index]) -> Void:
        """Become the graph of `edges`, which may repeat. O(n + m).

        Nodes keep their numbers and count as one component.
        """
        count: Long = edges.items.size()
        self.first.assign(self.n + 1, 0)
        i: Long
        for i in range(count):
            self.first[edges.items[i].u] += 1
            self.first[edges.items[i].v] += 1
            self.pulse.tick(1)
        v: Index
        self.original.resize(self.n)
        for v in range(self.n):
            self.first[v + 1] += self.first[v]
            self.original[v] = v
        self.component_end.assign(1, self.n)
        self.head.resize(2 * count)
        self.gain.resize(2 * count)
        for i in range(count):
            edge = edges.items.at(i)
            self._prepend(edge.u, edge.v, edge.gain)
            self._prepend(edge.v, edge.u, edge.gain)
            self.pulse.tick(1)
        self._drop_repeats(scratch)

    @hot
    def _prepend(self, v: Index, w: Index, gain: Weight) -> Void:
        self.first[v] -= 1
        self.head[self.first[v]] = w
        self.gain[self.first[v]] = gain

    @hot
    def _drop_repeats(self, last_tail: View[Index]) -> Void:
        v: Index
        for v in range(self.n):
            last_tail[v] = NONE
        kept: Index = 0
        for v in range(self.n):
            start: Index = self.first[v]
            self.first[v] = kept
            arc: Index
            for arc in range(start, self.first[v + 1]):
                if last_tail[self.head[arc]] != v:
                    last_tail[self.head[arc]] = v
                    self.head[kept] = self.head[arc]
                    self.gain[kept] = self.gain[arc]
                    kept += 1
            self.pulse.tick(self.first[v + 1] - start)
        self.first[self.n] = kept
