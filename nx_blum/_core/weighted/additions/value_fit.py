"""A start for weights that are nearly the sums of values of their ends.

The greedy start is far off there, while the values themselves are almost the optimal
node weights. This is a least-squares fit, and not from the paper. It works on exact
residuals, so it is as close as the weights allow, down to their last bit.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Bool, Byte, Double, Index, Pulse, Void, hot
    from ...._native.refinement import NodeValues
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..tuning import (
        EXACT_FIT,
        FIT_CYCLE_SHARE,
        FIT_PROGRESS,
        FIT_SWEEPS,
        FIT_TOLERANCE_SHARE,
        NEAR_TIE,
    )
    from .estimate import Estimate


@hot
class ValueFit:
    """Finds values from the first node outwards, and then smooths their errors.

    The first value is a guess. If it is off by c, so is each node's on one *side*, and
    by -c on the other. The first edge within one side shows c, and *anchors* them.
    """

    graph: GainGraph
    estimate: Estimate
    nodes: NodeValues
    fewest_nodes: Index
    order: Array[Index]  # the nodes met so far, breadth first
    is_met: Array[Byte]
    side: Array[Byte]  # 1 or -1, or 0 while a node has no value
    has_near_ties: Array[Byte]  # by a component's first node
    least: Double  # of the gains seen, less the first
    greatest: Double
    is_anchored: Bool
    is_confirmed: Bool  # whether two estimates have agreed; any weights fit a tree
    pulse: Pulse

    def __init__(self, estimate: Estimate, fewest_nodes: Index) -> None:
        self.graph = estimate.graph
        self.estimate = estimate
        self.nodes = estimate.nodes
        self.fewest_nodes = fewest_nodes
        self.order = Array[Index]()
        self.is_met = Array[Byte]()
        self.side = Array[Byte]()
        self.has_near_ties = Array[Byte]()
        self.least = self.greatest = 0
        self.is_anchored = self.is_confirmed = False
        self.pulse = estimate.pulse

    @hot
    def fit(self, start: Index, end: Index) -> Bool:
        """Estimate a component by its values, or tell that it has none. O(n + m).

        Other weights fail at one of the first cycles.
        """
        if end - start < self.fewest_nodes or not self._derive_all(start, end):
            return False
        if not self.is_anchored:
            self._level_sides(start, end)
        exact: Double = EXACT_FIT * self.nodes.narrow(1)
        error: Double = self._smooth(start, end)
        before: Double = 1e300
        sweeps: Index = 1
        while exact < error < FIT_PROGRESS * before and sweeps < FIT_SWEEPS:
            before = error
            error = self._smooth(start, end)
            sweeps += 1
        if 0 < error < NEAR_TIE * (self.greatest - self.least):
            self.has_near_ties[start] = 1
        return error <= self._tolerance()

    @hot
    def forget(self) -> Void:
        self.is_met.clear()
        self.side.clear()
        self.has_near_ties.clear()

    @hot
    def is_nearly_exact(self, start: Index) -> Bool:
        """Tell whether the fit of a component missed only the last bits."""
        return start < self.has_near_ties.size() and self.has_near_ties[start] != 0

    @hot
    def _derive_all(self, start: Index, end: Index) -> Bool:
        if not self.graph.degree(start):
            return False
        self.nodes.value.allocate(self.graph.n)
        self.is_met.resize(self.graph.n)  # with zeros, and no node is tried twice
        self.side.resize(self.graph.n)
        self.has_near_ties.resize(self.graph.n)
        self.least = self.greatest = 0
        self.is_anchored = self.is_confirmed = False
        self.order.clear()
        self.order.append(start)
        self.nodes.set(start, self.graph.gain[self.graph.first[start]] >> 1)
        self.is_met[start] = self.side[start] = 1
        self._meet_neighbours(start)
        done: Index = 1
        while done < self.order.size():
            is_overdue: Bool = done > 1 + (end - start) // FIT_CYCLE_SHARE
            is_hopeless: Bool = is_overdue and not self.is_confirmed
            if is_hopeless or not self._derive(self.order[done]):
                return False
            self._meet_neighbours(self.order[done])
            done += 1
        return done == end - start  # pricing's edges may fall apart

    @hot
    def _meet_neighbours(self, v: Index) -> Void:
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            if not self.is_met[w]:
                self.is_met[w] = 1
                self.order.append(w)

    @hot
    def _tolerance(self) -> Double:
        return (self.greatest - self.least) / FIT_TOLERANCE_SHARE

    @hot
    def _derive(self, v: Index) -> Bool:
        """Set v's value from the neighbours that have one; tell whether they agree."""
        total: Double = 0  # of the residuals
        votes: Index = 0
        self.pulse.tick(1 + self.graph.degree(v))
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            if not self.side[w]:
                continue
            self._note_gain(arc)
            implied: Weight = self.graph.gain[arc] - self.nodes.value[w]
            if not self.side[v]:
                self.side[v] = -self.side[w]
                self.nodes.set(v, implied)
            elif self.side[w] == self.side[v] and not self.is_anchored:
                self._raise_side(self.side[v], (implied - self.nodes.value[v]) >> 1)
                self.is_anchored = True
            else:
                residual: Double = self.estimate.residual(v, arc)
                if abs(residual - total / votes) > self._tolerance():
                    return False
                self.is_confirmed = True
                total += residual
            votes += 1
        self.nodes.move(v, total / votes)
        return True

    @hot
    def _note_gain(self, arc: Index) -> Void:
        first: Index = self.graph.first[self.order[0]]
        gain: Double = self.nodes.narrow(self.graph.gain[arc] - self.graph.gain[first])
        self.least = min(self.least, gain)
        self.greatest = max(self.greatest, gain)

    @hot
    def _raise_side(self, side: Index, amount: Weight) -> Void:
        """Raise the values of one side, and lower those of the other."""
        i: Index
        for i in range(self.order.size()):
            v: Index = self.order[i]
            if self.side[v] == side:
                self.nodes.set(v, self.nodes.value[v] + amount)
            elif self.side[v]:
                self.nodes.set(v, self.nodes.value[v] - amount)
            self.pulse.tick(1)

    @hot
    def _level_sides(self, start: Index, end: Index) -> Void:
        """In a bipartite graph any c fits, so make the two least values equal."""
        least_first: Weight = self.nodes.highest
        least_other: Weight = self.nodes.highest
        v: Index
        for v in range(start, end):
            if self.side[v] > 0:
                least_first = min(least_first, self.nodes.value[v])
            else:
                least_other = min(least_other, self.nodes.value[v])
            self.pulse.tick(1)
        self._raise_side(1, (least_other - least_first) >> 1)

    @hot
    def _smooth(self, start: Index, end: Index) -> Double:
        """Make one sweep of Gauss and Seidel; return the mean error of an edge."""
        errors: Double = 0
        v: Index
        for v in range(start, end):
            total: Double = 0
            arc: Index
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                residual: Double = self.estimate.residual(v, arc)
                total += residual
                errors += abs(residual)
            self.nodes.move(v, total / self.graph.degree(v))
            self.pulse.tick(1 + self.graph.degree(v))
        return errors / (self.graph.first[end] - self.graph.first[start])
