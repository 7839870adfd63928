"""Feasible node weights and a matching of tight edges to begin with."""

import cython

if not cython.compiled:
    from ...._native.prelude import Bool, Byte, Index, View, Void, hot
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from .bidding import Bidding
    from .estimate import Estimate
    from .value_fit import ValueFit


@hot
class Start:
    """Chooses the first node weights, from which the nodes then bid."""

    graph: GainGraph
    bidding: Bidding
    estimate: Estimate
    values: ValueFit

    def __init__(self, estimate: Estimate) -> None:
        self.graph = estimate.graph
        self.bidding = estimate.bidding
        self.estimate = estimate
        self.values = ValueFit(estimate)

    @hot
    def run(self, in_barrier: View[Byte]) -> Void:
        """Start each component from its node values if it has any, or else greedily.

        `in_barrier` is empty, or marks the nodes of a Tutte-Berge set in the caller's
        numbering. Those take their whole best gain, so that the nodes with no other
        neighbours start at 0, where the surplus of them has to end.
        """
        self.bidding.dual.allocate(self.graph.n)
        start: Index = 0
        c: Index
        for c in range(self.graph.component_end.size()):
            end: Index = self.graph.component_end[c]
            if not in_barrier.size() and self.values.fit(start, end):
                self.estimate.write(start, end)
            else:
                v: Index
                for v in range(start, end):
                    self.bidding.dual[v] = self._greedy_weight(v, in_barrier)
            start = end
        self.bidding.run(0, self.graph.n)

    @hot
    def _greedy_weight(self, v: Index, in_barrier: View[Byte]) -> Weight:
        best: Weight = self.graph.best_gain(v)
        if in_barrier.size():
            if in_barrier[self.graph.original[v]]:
                return best
            if self._is_enclosed(v, in_barrier):
                return 0
        return best >> 1

    @hot
    def _is_enclosed(self, v: Index, in_barrier: View[Byte]) -> Bool:
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            if not in_barrier[self.graph.original[self.graph.head[arc]]]:
                return False
        return True
