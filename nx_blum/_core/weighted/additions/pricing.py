"""For dense graphs: choose a few edges, and check the others against the duals."""

import cython

if not cython.compiled:
    from ...._native.heap import EventQueue
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Pulse, Void, hot
    from ...._native.weight import Weight
    from ..graph import ChosenEdges
    from ..paper.duals import DualReader
    from ..paper.family import SetFamily
    from ..source import Source
    from ..tuning import SCATTERED_SHARE


@hot
class Pricing:
    """Collects the `edges` on which the solver works.

    Duals that are optimal for these, and that no other edge violates, are
    optimal for the whole graph.
    """

    source: Source
    family: SetFamily
    duals: DualReader
    edges: ChosenEdges
    best: EventQueue  # one node's best entries so far; the worst comes out first
    rough_weight: Array[Long]  # of each node; rules most edges out cheaply
    pulse: Pulse

    def __init__(self, source: Source, duals: DualReader, pulse: Pulse) -> None:
        self.source = source
        self.family = duals.family
        self.duals = duals
        self.edges = ChosenEdges()
        self.best = EventQueue()
        self.rough_weight = Array[Long]()
        self.pulse = pulse

    @hot
    def add_best(self, quota: Index) -> Void:
        """Add each node's `quota` best edges, and a few others. O(m log quota).

        The best edges alone may all lead to the same few nodes, or stay inside
        clusters; the others make the first duals a fair estimate even then.
        """
        v: Index
        for v in range(self.family.n):
            first: Index = self.source.indptr[v]
            end: Index = self.source.indptr[v + 1]
            if first == end:
                continue
            # Each row starts somewhere else, so that ties go to different nodes.
            middle: Index = self._scattered_entry(v, 0)
            self._keep_best(middle, end, quota)
            self._keep_best(first, middle, quota)
            self._add_kept(v)
            i: Index
            for i in range(quota // SCATTERED_SHARE):
                self._add(v, self._scattered_entry(v, i + 1))
            self.pulse.tick(end - first)

    @hot
    def _scattered_entry(self, v: Index, i: Long) -> Index:
        """Return an entry of row `v` that is fixed by `i` but looks random."""
        mixed: Long = ((v + i * 0x3C6EF372) & 0x7FFFFFFF) * 0x61C88647
        mixed = (((mixed ^ (mixed >> 15)) & 0x7FFFFFFF) * 0x7FEB352D) & 0x7FFFFFFF
        degree: Long = self.source.indptr[v + 1] - self.source.indptr[v]
        return self.source.indptr[v] + ((mixed * degree) >> 31)

    @hot
    def _keep_best(self, first: Index, end: Index, quota: Index) -> Void:
        bar: Weight = self._bar(quota)
        rough_bar: Long = self.source.rough(bar)
        e: Index
        for e in range(first, end):
            if self.source.rough_gain(e) > rough_bar and self.source.gain(e) > bar:
                bar = self._keep(self.source.gain(e), e, quota)
                rough_bar = self.source.rough(bar)

    @hot
    def add_violated(self, quota: Index) -> Bool:
        """Add each node's `quota` most violated edges to later nodes. O(m log quota).

        Returns whether there were any; the duals then cover them.
        """
        known: Long = self.edges.items.size()
        self.duals.prepare_shared_weights()
        self.rough_weight.resize(self.family.n)
        v: Index
        for v in range(self.family.n):
            self.rough_weight[v] = self.source.rough(self.duals.node_weight[v])
        for v in range(self.family.n):
            self._keep_violated(v, quota)
            self._add_kept(v)
            self.pulse.tick(1 + self.source.indptr[v + 1] - self.source.indptr[v])
        self._cover(known)
        return self.edges.items.size() > known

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
    def _keep_violated(self, v: Index, quota: Index) -> Void:
        own: Weight = self.duals.node_weight[v]
        bar: Weight = own
        rough_bar: Long = self.rough_weight[v]
        e: Index
        for e in range(self.source.indptr[v], self.source.indptr[v + 1]):
            w: Index = self.source.indices[e]
            if w < v or self.source.rough_gain(e) - self.rough_weight[w] <= rough_bar:
                continue
            need: Weight = self.source.gain(e) - self.duals.node_weight[w]
            need = need - self.duals.shared_weight(v, w)
            if need > bar:
                bar = own + self._keep(need - own, e, quota)
                rough_bar = self.source.rough(bar)

    @hot
    def _keep(self, key: Weight, e: Index, quota: Index) -> Weight:
        """Put entry `e` among the best; return the key that the next must beat."""
        if self.best.events.size() == quota:
            self.best.pop()
        self.best.push(key, NONE, e)
        return self._bar(quota)

    @hot
    def _bar(self, quota: Index) -> Weight:
        if self.best.events.size() < quota:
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
        i: Long
        for i in range(first_new, self.edges.items.size()):
            edge = self.edges.items.at(i)
            lack: Weight = (
                edge.gain - self.family.dual(edge.u) - self.family.dual(edge.v)
            )
            while lack > 0:  # inside a set this is too much, until the set is split
                top: Index = self.family.top(edge.u)
                other: Index = self.family.top(edge.v)
                self.family.lift(
                    top if self.family.size(top) <= self.family.size(other) else other,
                    lack,
                )
                lack = edge.gain - self.family.dual(edge.u) - self.family.dual(edge.v)
