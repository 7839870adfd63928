"""A coarse solve for weights that are sums of node values but for their last bits.

The search is quick on ties and slow on near ties. So where it gets stuck, it first
solves the exact sums, and starts again from their duals. This is not from the paper.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Index, Void, hot
    from ...._native.refinement import NodeValues
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from .estimate import Estimate


@hot
class ExactSums:
    """Lends a component other gains. Each method starts it afresh, in O(n + m)."""

    graph: GainGraph
    family: SetFamily
    estimate: Estimate
    nodes: NodeValues
    true_gain: Array[Weight]  # of the component's arcs

    def __init__(self, estimate: Estimate) -> None:
        self.graph = estimate.graph
        self.family = estimate.bidding.family
        self.estimate = estimate
        self.nodes = estimate.nodes
        self.true_gain = Array[Weight]()

    @hot
    def put_in(self, start: Index, end: Index) -> Void:
        """Make each gain the sum of the fitted values: even, and within the limits."""
        self.true_gain.clear()
        v: Index
        arc: Index
        for v in range(start, end):
            own: Weight = self.nodes.value[v] >> 1
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                self.true_gain.append(self.graph.gain[arc])
                half: Weight = own + (self.nodes.value[self.graph.head[arc]] >> 1)
                gain: Weight = min(half + half, -self.nodes.lowest)
                if gain > 0:
                    self.graph.gain[arc] = gain
            self.graph.pulse.tick(1 + self.graph.degree(v))
        self.estimate.restart(start, end)

    @hot
    def take_out(self, start: Index, end: Index) -> Void:
        """Go back to the true gains. Each node takes half the weight of its sets."""
        first: Index = self.graph.first[start]
        i: Index
        for i in range(self.true_gain.size()):
            self.graph.gain[first + i] = self.true_gain[i]
            self.graph.pulse.tick(1)
        v: Index
        for v in range(start, end):
            while self.family.is_set(self.family.top(v)):
                self.family.lift(self.family.top(v), -self.nodes.lowest)
            self.nodes.set(v, self.family.dual(v))
            self.graph.pulse.tick(1)
        self.estimate.restart(start, end)
