"""A second start, for graphs on which the greedy node weights are far off.

This is Bertsekas's auction with scaling, not from the paper. It only estimates: it
ignores odd sets, computes in doubles and stops early. The start that it leaves is
exactly feasible all the same, so it cannot change the optimum.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
        Double,
        Index,
        Long,
        Pulse,
        Void,
        hot,
        truncated,
    )
    from ..._native.weight import Weight
    from .family import Family
    from .graph import GainGraph
    from .source import Source
    from .start import lower_and_match


@hot
class Auction:
    """Every node of a component bids for a neighbour, or for itself at a gain of 0.

    A node's *profit* is its best gain less the price. So the profit of one end of
    an edge and the price of the other cover its gain, either way round, and the
    means of profit and price are node weights.
    """

    source: Source
    graph: GainGraph
    family: Family
    start: Index
    end: Index
    gain: Array[Double]  # of each arc, in the source's rough units
    greatest: Double
    price: Array[Double]
    owner: Array[Index]  # the highest bidder for each node, or NONE
    bidders: Array[Index]
    outbid: Array[Index]
    clear_lead: Long  # in this sale: the bids that were no close call, less the others
    pulse: Pulse

    def __init__(self, source: Source, graph: GainGraph, family: Family) -> None:
        self.source = source
        self.graph = graph
        self.family = family
        self.start = self.end = self.clear_lead = 0
        self.gain = Array[Double]()
        self.greatest = 0
        self.price = Array[Double]()
        self.owner = Array[Index]()
        self.bidders = Array[Index]()
        self.outbid = Array[Index]()
        self.pulse = family.pulse

    @hot
    def restart(self, start: Index, end: Index) -> Void:
        """Replace the duals and the matching of a component. O(n + m).

        Sales follow each other with ever smaller least raises, until those no
        longer decide most bids. If one drags on, nothing is changed.
        """
        self.start = start
        self.end = end
        spread: Double = self._read()
        finest: Double = max(0.3, self.greatest * 1e-14)
        least_raise: Double = max(spread / 64, finest)
        while self._sell(least_raise):
            least_raise /= 6
            is_enough: Bool = self.clear_lead > 0 and least_raise < spread * 1e-6
            if is_enough or least_raise < finest:
                self._write()
                return

    @hot
    def _read(self) -> Double:
        """Take the node weights as first prices; return the range of the gains."""
        self.gain.allocate(self.graph.head.size())
        self.price.allocate(self.graph.n)
        self.owner.allocate(self.graph.n)
        least: Double = 1e19
        self.greatest = 0
        v: Index
        arc: Index
        for v in range(self.start, self.end):
            self.price[v] = self._rough(self.family.dual(v))
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                self.gain[arc] = self._rough(self.graph.gain[arc])
                least = min(least, self.gain[arc])
                self.greatest = max(self.greatest, self.gain[arc])
            self.pulse.tick(1 + self.graph.first[v + 1] - self.graph.first[v])
        return self.greatest - least

    @hot
    def _rough(self, value: Weight) -> Double:
        return 1.0 * self.source.rough(value)

    @hot
    def _sell(self, least_raise: Double) -> Bool:
        """Bid until few have not bought, or for a while; tell whether most have.

        The last few would wander far, and the exact search serves them better.
        """
        size: Index = self.end - self.start
        few: Long = truncated(size**0.5) >> 3
        arcs: Long = self.graph.first[self.end] - self.graph.first[self.start]
        deadline: Long = self.pulse.steps() + 32 * arcs
        self.clear_lead = 0
        self.bidders.clear()
        v: Index
        for v in range(self.start, self.end):
            self.owner[v] = NONE
            self.bidders.append(v)
            self.pulse.tick(1)
        while self.bidders.size() > few and self.pulse.steps() < deadline:
            self.outbid.clear()
            i: Index
            for i in range(self.bidders.size()):
                if self.bidders.size() - i > 16:
                    self._prefetch(i)
                self._bid(self.bidders[i], least_raise)
            self.bidders.swap(self.outbid)
        return self.bidders.size() <= few + (size >> 8)

    @hot
    def _prefetch(self, i: Index) -> Void:
        self.graph.first.prefetch(self.bidders[i + 16])
        arc: Long = self.graph.first[self.bidders[i + 8]]
        self.graph.head.prefetch(arc)
        self.gain.prefetch(arc)
        self.gain.prefetch(arc + 8)

    @hot
    def _bid(self, v: Index, least_raise: Double) -> Void:
        """Raise the price of v's best choice until the second is as good, and more."""
        choice: Index = v
        best: Double = -self.price[v]
        second: Double = -1e300
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            profit: Double = self.gain[arc] - self.price[w]
            second = max(second, min(best, profit))
            choice = w if profit > best else choice
            best = max(best, profit)
        self.price[choice] += min(best - second, self.greatest) + least_raise
        self.clear_lead += 1 if best - second > 16 * least_raise else -1
        if self.owner[choice] != NONE:
            self.outbid.append(self.owner[choice])
        self.owner[choice] = v
        self.pulse.tick(1 + self.graph.first[v + 1] - self.graph.first[v])

    @hot
    def _write(self) -> Void:
        v: Index
        for v in range(self.start, self.end):
            while self.family.is_set(self.family.top(v)):
                self.family.split(self.family.top(v))
            self.pulse.tick(1)
        for v in range(self.start, self.end):
            self.family.nodes[v].dual = self._node_weight(v)
            self.family.nodes[v].mate = NONE
        for v in range(self.start, self.end):
            if self.family.nodes[v].mate == NONE:
                lower_and_match(self.graph, self.family, v)
            else:
                self._cover_edges(v)

    @hot
    def _node_weight(self, v: Index) -> Weight:
        """Return the mean of profit and price, but no more than v's best gain."""
        profit: Double = -self.price[v]
        best_gain: Weight = 0
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            profit = max(profit, self.gain[arc] - self.price[self.graph.head[arc]])
            if self.graph.gain[arc] > best_gain:
                best_gain = self.graph.gain[arc]
        self.pulse.tick(1 + self.graph.first[v + 1] - self.graph.first[v])
        mean: Weight = truncated(min((profit + self.price[v] + 1) / 2, self.greatest))
        mean = mean << self.source.places
        if mean > best_gain:
            return best_gain
        return mean

    @hot
    def _cover_edges(self, v: Index) -> Void:
        """Unmatch a node whose rounded weight falls short, and weigh it exactly."""
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            other: Weight = self.family.nodes[self.graph.head[arc]].dual
            if self.family.nodes[v].dual + other < self.graph.gain[arc]:
                self.family.lift(v, 0)
                lower_and_match(self.graph, self.family, v)
        self.pulse.tick(1 + self.graph.first[v + 1] - self.graph.first[v])
