"""The primal-dual method from start to end: a matching of greatest gain."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        UNLIMITED,
        Array,
        Bool,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        Void,
        byte_view,
        guarded,
        hot,
        index_view,
    )
    from .duals import Duals
    from .extension import Extension
    from .family import Family
    from .forest import TightForest
    from .graph import GainGraph
    from .pricing import Pricing
    from .records import BLOCK
    from .search import Search
    from .source import Source
    from .start import start_greedily


@hot
class WeightedSolver:
    """One solve. Every node weight stays at least 0, and free nodes end at 0."""

    source: Source
    graph: GainGraph
    family: Family
    extension: Extension
    search: Search
    duals: Duals
    pricing: Pricing
    pulse: Pulse
    mate_array: object
    mate: View[Index]  # the result; scratch space until then
    roots: Array[Index]  # the free nodes of a component that still have weight
    solo_budget: Long
    first_burst_limit: Long
    patience: Long

    def __init__(
        self, source: Source, never: int, mate: Any, progress: Any, strategy: Any
    ) -> None:
        """Prepare to fill `mate`. `never` must exceed the greatest gain by 2."""
        self.source = source
        self.mate_array = mate
        self.mate = index_view(mate)
        self.pulse = Pulse(progress, 1 + never.bit_length() // 1024)
        self.pulse.total = len(mate)
        self.graph = GainGraph(len(mate), self.pulse)
        self.family = Family(len(mate), self.pulse)
        self.extension = Extension(self.graph, TightForest(self.family, never))
        self.search = Search(self.extension)
        self.duals = Duals(self.family)
        self.pricing = Pricing(source, self.duals, self.pulse)
        self.roots = Array[Index]()
        self.solo_budget = strategy.solo_budget
        self.first_burst_limit = strategy.burst_limit
        self.patience = strategy.patience

    def solve(self, barrier: Any, quota: Index) -> None:
        """Find optimal duals, on all edges or, given a `quota`, by `Pricing`.

        `barrier` is for `start_greedily`.
        """
        in_barrier: View[Byte] = byte_view(barrier)
        with cython.nogil:
            guarded(self._solve(in_barrier, quota))

    def solve_open(self, barrier: Any) -> None:
        """As `solve`, for a graph that `add_edges` may enlarge."""
        in_barrier: View[Byte] = byte_view(barrier)
        with cython.nogil:
            guarded(self._solve_open(in_barrier))

    def add_edges(self, more: Source) -> int:
        """Go on to the optimum with more edges; return how many were violated."""
        violated: Long
        with cython.nogil:
            violated = guarded(self._add_edges(more))
        return violated

    def read_duals(self, wide: Bool) -> tuple[Any, list[int], Any, Any]:
        """Return the node weights, set weights, smallest sets and set parents."""
        with cython.nogil:
            guarded(self.duals.read())
        return self.duals.export(self.graph, wide)

    def write_mates(self) -> None:
        """Settle the matching inside the sets, which are lost, and fill `mate`."""
        with cython.nogil:
            guarded(self._write_mates())

    @hot
    def _solve(self, in_barrier: View[Byte], quota: Index) -> Index:
        self.family.make_free_nodes()
        if quota:
            self.pricing.add_best(quota)
            self.graph.copy_edges(self.pricing.edges, self.mate)
        else:
            self.graph.copy_breadth_first(self.source, self.mate)
        start_greedily(self.graph, self.family, in_barrier)
        self._solve_components()
        while quota and self.pricing.add_violated(quota):
            self.graph.copy_edges(self.pricing.edges, self.mate)
            self._solve_components()
            quota = min(quota + 1, self.graph.n)
        return 0

    @hot
    def _solve_open(self, in_barrier: View[Byte]) -> Index:
        self.family.make_free_nodes()
        self.pricing.edges.add_all(self.source, self.pulse)
        self.graph.copy_edges(self.pricing.edges, self.mate)
        start_greedily(self.graph, self.family, in_barrier)
        self._solve_components()
        return 0

    @hot
    def _add_edges(self, more: Source) -> Long:
        violated: Long = self.pricing.add_all(more)
        if violated:
            self.graph.copy_edges(self.pricing.edges, self.mate)
            self._solve_components()
        return violated

    @hot
    def _solve_components(self) -> Void:
        self.extension.fit_to_graph()
        start: Index = 0
        c: Index
        for c in range(self.graph.component_end.size()):
            end: Index = self.graph.component_end[c]
            self._list_roots(start, end)
            self.pulse.done = max(self.pulse.done, end - self.roots.size())
            self._search_singly(self.solo_budget)
            arcs: Long = self.graph.first[end] - self.graph.first[start]
            self._search_together(self.patience * (end - start + arcs // BLOCK))
            start = end

    @hot
    def _list_roots(self, start: Index, end: Index) -> Void:
        self.roots.clear()
        v: Index
        for v in range(start, end):
            if self._is_root(v):
                self.roots.append(v)
            self.pulse.tick(1)

    @hot
    def _is_root(self, v: Index) -> Bool:
        return (
            self.family.top_node(v).mate == NONE
            and self.family.ends[self.family.top(v)].base == v
            and self.family.dual(v) > 0
        )

    @hot
    def _search_singly(self, budget: Long) -> Void:
        """Grow one small tree at a time, which keeps the work in the cache."""
        i: Index
        for i in range(self.roots.size()):
            if self._is_root(self.roots[i]):
                self.search.plant(self.family.top(self.roots[i]))
                self.search.run(budget, UNLIMITED)

    @hot
    def _search_together(self, budget: Long) -> Void:
        """Grow all the remaining trees at once, so that they meet half way.

        Felled trees leave regions of tight edges behind. One tree after another
        would search such a region, only to be felled. With a limit on bursts they
        stop at its edge instead, and in the next round enter it side by side.

        On a long, thin graph, the events may come in a sweep along it, in which one
        large tree is felled and grown again for each root. So a round ends after
        `budget` steps. The roots then share as many steps to search singly, which
        moves their duals out of step, and the next round gets twice the budget.
        """
        burst_limit: Long = self.first_burst_limit
        self._plant_all()
        while self.roots.size():
            if self.roots.size() <= 4:
                self.search.run(UNLIMITED, UNLIMITED)
            elif self.search.run(budget, burst_limit):
                burst_limit *= 8
            else:
                self._search_singly(budget // self.roots.size())
                budget *= 2
            self._plant_all()

    @hot
    def _plant_all(self) -> Void:
        """Plant a tree at each of `roots` that still is one, and drop the others.

        Gains and set weights are even, so the node weights in a tree all have its
        root's parity. With even roots, halving a reduced cost for delta_2 is exact.
        """
        kept: Index = 0
        i: Index
        for i in range(self.roots.size()):
            v: Index = self.roots[i]
            if self._is_root(v):
                self.roots[kept] = v
                kept += 1
                while self.family.dual(v) & 1 == 1:  # a weightless set only splits
                    self.family.lift(self.family.top(v), 1)
                self.search.plant(self.family.top(v))
            self.pulse.tick(1)
        self.roots.resize(kept)

    @hot
    def _write_mates(self) -> Index:
        v: Index
        for v in range(self.graph.n):
            while self.family.is_set(self.family.top(v)):
                self.family.split(self.family.top(v))
            w: Index = self.family.nodes[v].mate
            if w != NONE:
                w = self.graph.original[w]
            self.mate[self.graph.original[v]] = w
            self.pulse.tick(1)
        return 0
