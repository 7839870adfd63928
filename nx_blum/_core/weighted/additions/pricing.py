"""For dense graphs: choose a few edges, and check the others against the duals."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.heap import EventQueue
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Pulse, Void, hot
    from ...._native.weight import Weight
    from ..graph import ChosenEdges
    from ..paper.duals import DualReader
    from ..paper.family import SetFamily
    from ..source import Source
    from ..tuning import DENSE_SHARE, PROBE_SHARE, SPARSE_SHARE


@hot
class Pricing:
    """Collects the `edges` on which the solver works.

    Duals that are optimal for these, and that no other edge violates, are
    optimal for the whole graph. Only edges between two *dense* nodes are left out.
    """

    source: Source
    family: SetFamily
    duals: DualReader
    dense_degree: Index
    quota: Index  # grows from round to round
    edges: ChosenEdges
    best: EventQueue  # one node's best entries so far; the worst comes out first
    rough_weight: Array[Long]  # of each node; rules most edges out cheaply
    skipped: Array[Index]  # for `_first_later`; in a sorted row, all the earlier nodes
    lack: Weight  # the most by which `_cover` last found an edge uncovered
    draw: Long  # the last pseudo-random number
    pulse: Pulse

    def __init__(self, source: Source, duals: DualReader, strategy: Any) -> None:
        self.source = source
        self.family = duals.family
        self.duals = duals
        self.dense_degree = strategy.dense_degree
        self.quota = strategy.quota
        self.edges = ChosenEdges()
        self.best = EventQueue()
        self.rough_weight = Array[Long]()
        self.skipped = Array[Index]()
        self.lack = 0
        self.draw = 0
        self.pulse = duals.family.pulse

    def __dealloc__(self) -> None:
        self.lack = 0  # Cython does not know that a Weight can own memory

    @hot
    def covers_nearly_all(self) -> Bool:
        """Tell whether nearly all entries are those of dense nodes. O(n)."""
        rest: Long = 0
        v: Index
        for v in range(self.family.n):
            rest += 0 if self._is_dense(v) else self._degree(v)
            self.pulse.tick(1)
        return rest * SPARSE_SHARE < self.source.indices.size()

    @hot
    def covers_many(self) -> Bool:
        """Tell whether a good share of the edges join two dense nodes. O(n + m)."""
        wanted: Long = self.source.indices.size() // DENSE_SHARE
        v: Index
        e: Index
        for v in range(self.family.n):
            if self._is_dense(v):
                for e in range(self.source.indptr[v], self.source.indptr[v + 1]):
                    wanted -= self._is_dense(self.source.indices[e])
                if wanted < 0:
                    return True
                self.pulse.tick(self._degree(v))
            self.pulse.tick(1)
        return False

    @hot
    def _degree(self, v: Index) -> Index:
        return self.source.indptr[v + 1] - self.source.indptr[v]

    @hot
    def _is_dense(self, v: Index) -> Bool:
        return self._degree(v) > self.dense_degree

    @hot
    def add_best(self) -> Void:
        """Add each dense node's best edges and a few others, and all of the rest.

        The best edges alone may all lead to the same few nodes, or stay inside
        clusters; the others make the first duals a fair estimate even then.
        O(m log quota).
        """
        v: Index
        i: Index
        _: Index
        for v in range(self.family.n):
            first: Index = self.source.indptr[v]
            end: Index = self.source.indptr[v + 1]
            self.pulse.tick(1 + end - first)
            if not self._is_dense(v):
                for i in range(first, end):
                    self._add(v, i)
                continue
            # Each row starts somewhere else, so that ties go to different nodes.
            middle: Index = self._scattered_entry(v)
            self._keep_best(middle, end)
            self._keep_best(first, middle)
            self._add_kept(v)
            for _ in range(self.quota):
                self._add(v, self._scattered_entry(v))

    @hot
    def _scattered_entry(self, v: Index) -> Index:
        """Return a pseudo-random entry of row `v`."""
        self.draw = (self.draw * 1664525 + 1013904223) & 0x7FFFFFFF
        return self.source.indptr[v] + ((self.draw * self._degree(v)) >> 31)

    @hot
    def _keep_best(self, first: Index, end: Index) -> Void:
        bar: Weight = self._bar()
        rough_bar: Long = self.source.rough(bar)
        e: Index
        for e in range(first, end):
            if self.source.rough_gain(e) > rough_bar and self.source.gain(e) > bar:
                bar = self._keep(self.source.gain(e), e)
                rough_bar = self.source.rough(bar)

    @hot
    def add_violated(self) -> Bool:
        """Add each node's most violated edges to later nodes. O(m log quota).

        Returns whether there were any; the duals then cover them.
        """
        known: Long = self.edges.items.size()
        self.duals.prepare_shared_weights()
        self.rough_weight.resize(self.family.n)
        self.skipped.resize(self.family.n)  # with zeros
        v: Index
        for v in range(self.family.n):
            self.rough_weight[v] = self.source.rough(self.duals.node_weight[v])
        for v in range(self.family.n):
            if self._is_dense(v):
                self._keep_violated(v)
                if self.best.events.size() == self.quota:
                    self._add_violated_at_random(v)
                self._add_kept(v)
            self.pulse.tick(1 + self._degree(v))
        self._cover(known)
        self.quota = min(self.quota + 1, self.family.n)
        return self.edges.items.size() > known

    @hot
    def _add_violated_at_random(self, v: Index) -> Void:
        """Where many are violated, the worst all lead to the same few nodes.

        A sample of them leaves only a fraction violated, as in Clarkson's method.
        """
        wanted: Index = self.quota
        _: Index
        for _ in range(self._degree(v) // PROBE_SHARE):
            e: Index = self._scattered_entry(v)
            if self.source.gain(e) > self.duals.cover(v, self.source.indices[e]):
                self._add(v, e)
                wanted -= 1
                if not wanted:
                    return

    @hot
    def add_all(self, more: Source) -> Long:
        """Add the entries of another source, and cover them. O(n log n + entries).

        Returns how many of them the duals did not cover before.
        """
        self.duals.prepare_shared_weights()
        self._add_entries(more, False)
        covered: Long = self.edges.items.size()
        self._add_entries(more, True)
        self._cover(covered)
        return self.edges.items.size() - covered

    @hot
    def _add_entries(self, more: Source, violated: Bool) -> Void:
        v: Index
        e: Index
        for v in range(self.family.n):
            for e in range(more.indptr[v], more.indptr[v + 1]):
                gain: Weight = more.gain(e)
                if (gain > self.duals.cover(v, more.indices[e])) == violated:
                    self.edges.add(v, more.indices[e], gain)
            self.pulse.tick(1 + more.indptr[v + 1] - more.indptr[v])

    @hot
    def _keep_violated(self, v: Index) -> Void:
        own: Weight = self.duals.node_weight[v]
        bar: Weight = own
        rough_bar: Long = self.rough_weight[v]
        end: Index = self.source.indptr[v + 1]
        e: Index = self._next_above(self._first_later(v), end, rough_bar)
        while e < end:
            w: Index = self.source.indices[e]
            if w > v and not self._is_rising(e, end):
                need: Weight = self.source.gain(e) - self.duals.node_weight[w]
                need = need - self.duals.shared_weight(v, w)
                if need > bar:
                    bar = own + self._keep(need - own, e)
                    rough_bar = self.source.rough(bar)
            e = self._next_above(e + 1, end, rough_bar)

    @hot
    def _next_above(self, e: Index, end: Index, rough_bar: Long) -> Index:
        """Skip the entries that are surely covered. Most of the time goes here."""
        while e < end and self._rough_need(e) <= rough_bar:
            e += 1
        return e

    @hot
    def _rough_need(self, e: Index) -> Long:
        return self.source.rough_gain(e) - self.rough_weight[self.source.indices[e]]

    @hot
    def _is_rising(self, e: Index, end: Index) -> Bool:
        """Tell whether the quota is full, and a little later the row looks better.

        In a smooth row, each entry up to the peak would push out the one before.
        """
        if self.best.events.size() < self.quota or end - e <= self.quota:
            return False
        return self._rough_need(e + self.quota) > self._rough_need(e)

    @hot
    def _first_later(self, v: Index) -> Index:
        """Return a row's first entry that leads to a later node, or its end."""
        e: Index = self.source.indptr[v] + self.skipped[v]
        while e < self.source.indptr[v + 1] and self.source.indices[e] < v:
            e += 1
        self.skipped[v] = e - self.source.indptr[v]
        return e

    @hot
    def _keep(self, key: Weight, e: Index) -> Weight:
        """Put entry `e` among the best; return the key that the next must beat."""
        if self.best.events.size() == self.quota:
            self.best.pop()
        self.best.push(key, NONE, e)
        return self._bar()

    @hot
    def _bar(self) -> Weight:
        if self.best.events.size() < self.quota:
            return 0
        return self.best.events[0].time

    @hot
    def _add_kept(self, v: Index) -> Void:
        i: Index
        for i in range(self.best.events.size()):
            self._add(v, self.best.events[i].arc)
        self.best.events.clear()

    @hot
    def _add(self, v: Index, e: Index) -> Void:
        self.edges.add(v, self.source.indices[e], self.source.gain(e))

    @hot
    def _cover(self, first_new: Long) -> Void:
        """Raise the duals until they cover the edges from `first_new` on.

        Only the sets that are raised lose their matched edge, so most of the
        last solution stands.
        """
        self.lack = 0
        i: Long
        for i in range(first_new, self.edges.items.size()):
            edge = self.edges.items.at(i)
            lack: Weight = (
                edge.gain - self.family.dual(edge.u) - self.family.dual(edge.v)
            )
            self.lack = max(self.lack, lack)
            while lack > 0:  # inside a set this is too much, until the set is split
                top: Index = self.family.top(edge.u)
                other: Index = self.family.top(edge.v)
                self.family.lift(
                    top if self.family.size(top) <= self.family.size(other) else other,
                    lack,
                )
                lack = edge.gain - self.family.dual(edge.u) - self.family.dual(edge.v)
