"""The primal-dual method from start to end: a matching of greatest gain."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        UNLIMITED,
        Bool,
        Index,
        Long,
        Pulse,
        View,
        Void,
        guarded,
        hot,
        index_view,
    )
    from .additions.bidding import Bidding
    from .additions.estimate import Estimate
    from .additions.pricing import Pricing
    from .additions.runs import Runs
    from .additions.schedule import Schedule
    from .additions.start import Start
    from .graph import GainGraph
    from .paper.duals import DualReader
    from .paper.extension import ExtensionStep
    from .paper.family import SetFamily
    from .paper.forest import TightForest
    from .paper.search import SearchStep
    from .paper.tight import TightGraph
    from .source import Source


@hot
class WeightedSolver:
    """One solve. Node weights stay at least 0; in a proof, free nodes end at 0."""

    source: Source
    graph: GainGraph
    family: SetFamily
    start: Start
    runs: Runs
    schedule: Schedule
    duals: DualReader
    pricing: Pricing
    pulse: Pulse
    mate_array: Any
    mate: View[Index]  # the result; scratch space until then
    allowance: Any  # see `Strategy`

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
        self.family = SetFamily(len(mate), self.pulse)
        extension = ExtensionStep(self.graph, TightForest(self.family, never))
        self.runs = Runs(SearchStep(extension, strategy.turn))
        tight = TightGraph(self.graph, self.family, strategy.engine)
        bidding = Bidding(self.graph, self.family, strategy.bid_rounds)
        self.start = Start(Estimate(bidding, never - 2), strategy)
        self.schedule = Schedule(self.runs, tight, self.start, strategy)
        self.duals = DualReader(self.family)
        self.pricing = Pricing(source, self.duals, strategy)
        self.allowance = strategy.allowance
        self._allow_for(source)

    def solve(self, barrier: Any, find: Any, prove: Bool, has_multiples: Bool) -> bool:
        """Find an optimum, and tell whether it did.

        It may give up only if the caller `has_multiples` to solve first. `barrier` and
        `find` are for `BarrierStart.take`. `read_duals` may follow only with `prove`.
        """
        self.schedule.needs_duals = prove
        self.schedule.has_multiples = has_multiples
        self.start.barrier.take(barrier, find)
        with cython.nogil:
            guarded(self._solve())
        return not self.schedule.has_given_up

    def start_from(self, node_weights: list[int]) -> None:
        """Let `solve` begin with this estimate; see `Start.take`."""
        self.start.take(node_weights)

    def solve_open(self, barrier: Any) -> None:
        """As `solve`, for a graph that `add_edges` may enlarge."""
        self.start.barrier.take(barrier, None)
        with cython.nogil:
            guarded(self._solve_open())

    def add_edges(self, more: Source) -> int:
        """Go on to the optimum with more edges; return how many were violated."""
        self._allow_for(more)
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

    def _allow_for(self, source: Source) -> None:
        """Give the faster methods O(n (n + m)) steps, which keeps them in the bound."""
        n, entries = len(self.mate_array), source.indices.size()
        steps = self.allowance * n * (n + entries)
        self.runs.deadline = min(self.runs.deadline + steps, UNLIMITED)

    @hot
    def _solve(self) -> Index:
        self.family.make_free_nodes()
        if self.pricing.covers_nearly_all():
            self._solve_by_pricing()
            return 0
        if not self.schedule.has_multiples:
            self.schedule.may_price = self.pricing.covers_many()
        self.graph.copy_breadth_first(self.source, self.mate)
        self.start.run()
        self.schedule.run()
        if self.schedule.may_price and self.schedule.has_given_up:
            self.family.split_all(0, self.graph.n)
            self.start.forget()
            self._solve_by_pricing()
        return 0

    @hot
    def _solve_by_pricing(self) -> Void:
        self.schedule.needs_duals = True
        self.schedule.has_multiples = self.schedule.may_price = False
        self.pricing.add_best()
        self.graph.copy_edges(self.pricing.edges, self.mate)
        self.start.run()
        self.schedule.run()
        while self.pricing.add_violated():
            if self.runs.is_late():
                self.pricing.add_all(self.source)
            self.graph.copy_edges(self.pricing.edges, self.mate)
            self.start.auction.expect(self.pricing.lack)
            self.schedule.run()

    @hot
    def _solve_open(self) -> Index:
        self.family.make_free_nodes()
        self.pricing.edges.add_all(self.source, self.pulse)
        self.graph.copy_edges(self.pricing.edges, self.mate)
        self.start.run()
        self.schedule.run()
        return 0

    @hot
    def _add_edges(self, more: Source) -> Long:
        violated: Long = self.pricing.add_all(more)
        if violated:
            self.graph.copy_edges(self.pricing.edges, self.mate)
            self.schedule.run()
        return violated

    @hot
    def _write_mates(self) -> Index:
        self.family.split_all(0, self.graph.n)
        v: Index
        for v in range(self.graph.n):
            w: Index = self.family.nodes[v].mate
            if w != NONE:
                w = self.graph.original[w]
            self.mate[self.graph.original[v]] = w
            self.pulse.tick(1)
        return 0
