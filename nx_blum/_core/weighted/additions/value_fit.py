"""A start for weights that are nearly the sums of values of their ends.

The greedy start is far off there, while the values themselves are almost the optimal
node weights. This is a least-squares fit, and not from the paper.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Bool, Byte, Double, Index, Pulse, Void, hot
    from ..graph import GainGraph
    from ..tuning import (
        EXACT_FIT,
        FIT_CYCLE_SHARE,
        FIT_PROGRESS,
        FIT_SWEEPS,
        FIT_TOLERANCE_SHARE,
    )
    from .estimate import Estimate


@hot
class ValueFit:
    """Finds values from the first node outwards, and then smooths their errors.

    The first value is taken as 0. If it is in fact c, each node's is off by c on one
    *side* and by -c on the other, which only an edge within one side can show.
    """

    graph: GainGraph
    estimate: Estimate  # the values
    fewest_nodes: Index
    order: Array[Index]  # the nodes met so far, breadth first
    is_met: Array[Byte]
    side: Array[Byte]  # 1 or -1, or 0 while a node has no value
    least: Double  # of the gains seen
    greatest: Double
    is_confirmed: Bool  # whether two estimates have agreed; any weights fit a tree
    excess: Double  # the sum of the estimates of 2c, from the edges within one side
    within: Index  # how many those are
    pulse: Pulse

    def __init__(self, estimate: Estimate, fewest_nodes: Index) -> None:
        self.graph = estimate.graph
        self.estimate = estimate
        self.fewest_nodes = fewest_nodes
        self.order = Array[Index]()
        self.is_met = Array[Byte]()
        self.side = Array[Byte]()
        self.least = self.greatest = self.excess = 0
        self.is_confirmed = False
        self.within = 0
        self.pulse = estimate.pulse

    @hot
    def fit(self, start: Index, end: Index) -> Bool:
        """Price a component by its values, or tell that it has none. O(n + m).

        Other weights fail at one of the first cycles.
        """
        if end - start < self.fewest_nodes or not self._derive_all(start, end):
            return False
        self._balance_sides(start, end)
        error: Double = self._smooth(start, end)
        before: Double = 1e300
        sweeps: Index = 1
        while EXACT_FIT < error < FIT_PROGRESS * before and sweeps < FIT_SWEEPS:
            before = error
            error = self._smooth(start, end)
            sweeps += 1
        return error <= self._tolerance()

    @hot
    def _derive_all(self, start: Index, end: Index) -> Bool:
        self.estimate.price.allocate(self.graph.n)
        self.is_met.resize(self.graph.n)  # with zeros, and no node is tried twice
        self.side.resize(self.graph.n)
        self.least = 1e19
        self.greatest = self.excess = 0
        self.within = 0
        self.is_confirmed = False
        self.order.clear()
        self.estimate.price[start] = 0
        self.is_met[start] = self.side[start] = 1
        self._meet_neighbours(start)
        done: Index = 0
        while done < self.order.size():
            is_overdue: Bool = done > (end - start) // FIT_CYCLE_SHARE
            is_hopeless: Bool = is_overdue and not self.is_confirmed
            if is_hopeless or not self._derive(self.order[done]):
                return False
            self._meet_neighbours(self.order[done])
            done += 1
        return done + 1 == end - start  # pricing's edges may fall apart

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
        across: Double = 0  # the sum of the values that the other side implies
        votes: Index = 0
        along: Double = 0  # the same for v's own side
        peers: Index = 0
        self.pulse.tick(1 + self.graph.degree(v))
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            if not self.side[w]:
                continue
            value: Double = self._note_gain(arc) - self.estimate.price[w]
            if self.side[w] == self.side[v]:
                along += value
                peers += 1
            elif self._agrees(value, across, votes):
                self.side[v] = -self.side[w]
                across += value
                votes += 1
            else:
                return False
        self.estimate.price[v] = across / votes
        if not peers:
            return True
        estimate: Double = self.side[v] * (along / peers - self.estimate.price[v])
        self.excess += estimate
        self.within += 1
        return self._agrees(estimate, self.excess - estimate, self.within - 1)

    @hot
    def _note_gain(self, arc: Index) -> Double:
        gain: Double = self.estimate.rough(self.graph.gain[arc])
        self.least = min(self.least, gain)
        self.greatest = max(self.greatest, gain)
        return gain

    @hot
    def _agrees(self, estimate: Double, total: Double, count: Index) -> Bool:
        """Tell whether an estimate is near the mean of `count` others, if any."""
        self.is_confirmed |= count > 0
        return count == 0 or abs(count * estimate - total) <= count * self._tolerance()

    @hot
    def _balance_sides(self, start: Index, end: Index) -> Void:
        """Correct for c. In a bipartite graph any fits, so level the least values."""
        least_first: Double = 0
        least_other: Double = 1e300
        v: Index
        for v in range(start, end):
            if self.side[v] > 0:
                least_first = min(least_first, self.estimate.price[v])
            else:
                least_other = min(least_other, self.estimate.price[v])
            self.pulse.tick(1)
        twice: Double = least_other - least_first
        if self.within:
            twice = self.excess / self.within
        for v in range(start, end):
            self.estimate.price[v] = self.estimate.price[v] + self.side[v] * twice / 2

    @hot
    def _smooth(self, start: Index, end: Index) -> Double:
        """Make one sweep of Gauss and Seidel; return the mean error of an edge."""
        errors: Double = 0
        v: Index
        for v in range(start, end):
            total: Double = 0
            arc: Index
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                ends: Double = (
                    self.estimate.price[v] + self.estimate.price[self.graph.head[arc]]
                )
                error: Double = self.estimate.rough(self.graph.gain[arc]) - ends
                total += error
                errors += abs(error)
            self.estimate.price[v] = self.estimate.price[v] + total / self.graph.degree(
                v
            )
            self.pulse.tick(1 + self.graph.degree(v))
        return errors / (self.graph.first[end] - self.graph.first[start])
