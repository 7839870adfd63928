"""Feasible node weights and a matching of tight edges to begin with."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import Index, Void, hot
    from ..graph import GainGraph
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
    barrier: BarrierStart
    auction: AuctionStart  # a second start, for `Schedule`

    def __init__(self, estimate: Estimate, strategy: Any) -> None:
        self.graph = estimate.graph
        self.bidding = estimate.bidding
        self.estimate = estimate
        self.values = ValueFit(estimate, strategy.fit_nodes)
        self.barrier = BarrierStart(
            estimate.source, estimate.bidding, strategy.triangle_misses
        )
        self.auction = AuctionStart(Market(estimate, strategy.size_first_margin))

    @hot
    def run(self) -> Void:
        """Start each component from the barrier, its node values, or half its gains."""
        self.bidding.dual.allocate(self.graph.n)
        start: Index = 0
        c: Index
        for c in range(self.graph.component_end.size()):
            end: Index = self.graph.component_end[c]
            if self.barrier.mask.size():
                self.barrier.write(start, end)
            elif self.values.fit(start, end):
                self.estimate.write(start, end)
            else:
                v: Index
                for v in range(start, end):
                    self.bidding.dual[v] = self.graph.best_gain(v) >> 1
            start = end
        self.bidding.run(0, self.graph.n)
