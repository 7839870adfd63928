"""An estimate of the node weights, and the way from it to feasible ones."""

import cython

if not cython.compiled:
    from ...._native.prelude import Double, Index, Pulse, Void, hot
    from ...._native.refinement import NodeValues
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from .bidding import Bidding


@hot
class Estimate:
    """A value for each node, which the fit and the auction refine.

    A node's *profit* is its best gain less the neighbour's value, or minus its own
    value. So the profit of one end of an edge and the value of the other cover its
    gain, either way round, and the means of profit and value are node weights.
    That holds for any values, so a poor estimate costs only time.
    """

    graph: GainGraph
    bidding: Bidding
    nodes: NodeValues
    pulse: Pulse

    def __init__(self, bidding: Bidding, greatest_gain: int) -> None:
        self.graph = bidding.graph
        self.bidding = bidding
        self.nodes = NodeValues(greatest_gain)
        self.pulse = bidding.pulse

    @hot
    def residual(self, v: Index, arc: Index) -> Double:
        return self.nodes.residual(self.graph.gain[arc], v, self.graph.head[arc])

    @hot
    def write(self, start: Index, end: Index) -> Void:
        """Put feasible node weights for a component into `Bidding.dual`. O(n + m)."""
        v: Index
        for v in range(start, end):
            mean: Weight = (self._profit(v) + self.nodes.value[v] + 1) >> 1
            self.bidding.dual[v] = min(mean, self.graph.best_gain(v))

    @hot
    def restart(self, start: Index, end: Index) -> Void:
        """Replace the duals and the matching of a component. No tree may stand."""
        self.bidding.family.split_all(start, end)
        self.write(start, end)
        self.bidding.run(start, end)

    @hot
    def _profit(self, v: Index) -> Weight:
        best: Weight = -self.nodes.value[v]
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            best = max(best, self.graph.gain[arc] - self.nodes.value[w])
        return best
