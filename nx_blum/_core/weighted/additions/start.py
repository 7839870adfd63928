"""Feasible node weights and a matching of tight edges to begin with."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Bool, Index, Long, Void, breathe, hot
    from ...._native.weight import Weight, from_python
    from ..graph import GainGraph
    from ..tuning import UNEQUAL_SHARE
    from .auction import AuctionStart
    from .barrier import BarrierStart
    from .bidding import Bidding
    from .estimate import Estimate
    from .market import Market
    from .value_fit import ValueFit


@hot
class Start:
    """Chooses the first node weights, from which the nodes then bid."""

    graph: GainGraph
    bidding: Bidding
    estimate: Estimate
    values: ValueFit
    given: Array[Weight]  # the caller's estimate in the caller's numbering, or empty
    barrier: BarrierStart
    auction: AuctionStart  # a second start, for `Schedule`

    def __init__(self, estimate: Estimate, strategy: Any) -> None:
        self.graph = estimate.graph
        self.bidding = estimate.bidding
        self.estimate = estimate
        self.values = ValueFit(estimate, strategy.fit_nodes)
        self.given = Array[Weight]()
        self.barrier = BarrierStart(estimate.bidding)
        self.auction = AuctionStart(Market(estimate, strategy.size_first_margin))

    def take(self, node_weights: list[int]) -> None:
        """Take an estimate whose items lie between 0 and twice the greatest gain."""
        self.given = Array[Weight](len(node_weights))
        v: Index
        for v in range(len(node_weights)):
            self.given[v] = from_python(node_weights[v])
            breathe(self.graph.pulse, 8)

    @hot
    def forget(self) -> Void:
        """Prepare to `run` again, on another copy of the graph."""
        self.values.forget()
        self.barrier.unserved = 0 if self.barrier.is_unknown else self.graph.n

    @hot
    def run(self) -> Void:
        """Start each component from what is known, or else from half its gains."""
        self.bidding.dual.allocate(self.graph.n)
        start: Index = 0
        v: Index
        c: Index
        for c in range(self.graph.component_end.size()):
            end: Index = self.graph.component_end[c]
            if self.given.size():
                self.estimate.nodes.value.allocate(self.graph.n)
                for v in range(start, end):
                    self.estimate.nodes.set(v, self.given[self.graph.original[v]])
                self.estimate.write(start, end)
            elif self.values.fit(start, end):
                self.estimate.write(start, end)
                self.barrier.unserved = min(self.barrier.unserved, start)
            elif self._has_barrier(start, end):
                self.barrier.write(start, end)
            else:
                for v in range(start, end):
                    self.bidding.dual[v] = self.graph.best_gain(v) >> 1
            start = end
        self.bidding.run(0, self.graph.n)

    @hot
    def _has_barrier(self, start: Index, end: Index) -> Bool:
        """Tell whether one is known, having sought it if two sides are unequal."""
        if self.barrier.is_unknown and 2 * (end - start) > self.graph.n:
            surplus: Long = self.auction.market.surplus(start, end)
            if surplus * UNEQUAL_SHARE > end - start:
                self.barrier.seek()
                self.barrier.unserved = end
        return self.barrier.mask.size() > 0
