"""An estimate of the node weights in doubles, and the way back to exact ones."""

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Double, Index, Pulse, Void, hot, truncated
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..source import Source
    from .bidding import Bidding


@hot
class Estimate:
    """A price for each node, in the source's rough units.

    A node's *profit* is its best gain less the neighbour's price, or minus its own
    price. So the profit of one end of an edge and the price of the other cover its
    gain, either way round, and the means of profit and price are node weights.
    That holds for any prices, so a poor estimate costs only time.
    """

    source: Source
    graph: GainGraph
    bidding: Bidding
    price: Array[Double]
    pulse: Pulse

    def __init__(self, source: Source, bidding: Bidding) -> None:
        self.source = source
        self.graph = bidding.graph
        self.bidding = bidding
        self.price = Array[Double]()
        self.pulse = bidding.pulse

    @hot
    def rough(self, value: Weight) -> Double:
        return 1.0 * self.source.rough(value)

    @hot
    def write(self, start: Index, end: Index) -> Void:
        """Put feasible node weights for a component into `Bidding.dual`. O(n + m)."""
        v: Index
        for v in range(start, end):
            self.bidding.dual[v] = self._node_weight(v)
        for v in range(start, end):
            self._cover_edges(v)

    @hot
    def profit(self, v: Index) -> Double:
        best: Double = -self.price[v]
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            gain: Double = self.rough(self.graph.gain[arc])
            best = max(best, gain - self.price[self.graph.head[arc]])
        return best

    @hot
    def _node_weight(self, v: Index) -> Weight:
        """Return the mean of profit and price, kept between 0 and v's best gain."""
        best_gain: Weight = self.graph.best_gain(v)
        rounded: Double = (self.profit(v) + self.price[v] + 1) / 2
        if rounded >= self.rough(best_gain):
            return best_gain
        mean: Weight = truncated(rounded)
        return mean << self.source.places

    @hot
    def _cover_edges(self, v: Index) -> Void:
        """Raise a node whose rounded weight falls short."""
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            need: Weight = self.graph.gain[arc] - self.bidding.dual[w]
            if need > self.bidding.dual[v]:
                self.bidding.dual[v] = need
        self.pulse.tick(1 + self.graph.degree(v))
