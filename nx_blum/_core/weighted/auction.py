"""A second start, for graphs on which the first node weights are far off.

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
    from .family import Family
    from .graph import GainGraph
    from .prices import Prices


@hot
class Auction:
    """Every node of a component bids for a neighbour, or for itself at a gain of 0.

    Unlike in `Bidding`, each bid raises a price by a least amount. That soon ends
    the long contests between nodes that like the same neighbours.
    """

    prices: Prices
    graph: GainGraph
    family: Family
    start: Index
    end: Index
    gain: Array[Double]  # of each arc, in the units of the prices
    greatest: Double
    owner: Array[Index]  # the highest bidder for each node, or NONE
    bidders: Array[Index]
    choices: Array[Index]  # of the bidders, in this round
    clear_lead: Long  # in this sale: the bids that were no close call, less the others
    pulse: Pulse

    def __init__(self, prices: Prices) -> None:
        self.prices = prices
        self.graph = prices.graph
        self.family = prices.bidding.family
        self.start = self.end = self.clear_lead = 0
        self.gain = Array[Double]()
        self.greatest = 0
        self.owner = Array[Index]()
        self.bidders = Array[Index]()
        self.choices = Array[Index]()
        self.pulse = prices.pulse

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
        least_raise: Double = max(spread / 16, finest)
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
        self.prices.of.allocate(self.graph.n)
        self.owner.allocate(self.graph.n)
        least: Double = 1e19
        self.greatest = 0
        v: Index
        arc: Index
        for v in range(self.start, self.end):
            self.prices.of[v] = self.prices.rough(self.family.dual(v))
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                self.gain[arc] = self.prices.rough(self.graph.gain[arc])
                least = min(least, self.gain[arc])
                self.greatest = max(self.greatest, self.gain[arc])
            self.pulse.tick(1 + self.graph.degree(v))
        return self.greatest - least

    @hot
    def _sell(self, least_raise: Double) -> Bool:
        """Bid until few have not bought, or for a while; tell whether most have.

        The last few would wander far, and the exact search serves them better.
        """
        size: Index = self.end - self.start
        few: Long = truncated(size**0.5) >> 4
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
            self._take_bids(least_raise)
            self._award()
        return self.bidders.size() <= few + (size >> 8)

    @hot
    def _take_bids(self, least_raise: Double) -> Void:
        count: Index = self.bidders.size()
        self.choices.allocate(count)
        prices_are_cached: Bool = self.end - self.start < 1 << 15
        i: Index
        for i in range(count):
            if count - i > 16:
                self.graph.first.prefetch(self.bidders[i + 16])
            if count - i > 8:
                self._prefetch_row(self.bidders[i + 8])
            if count - i > 3 and not prices_are_cached:
                self._prefetch_prices(self.bidders[i + 3])
            self.choices[i] = self._bid(self.bidders[i], least_raise)
            self.owner.prefetch(self.choices[i])

    @hot
    def _award(self) -> Void:
        """Hand each choice to its bidder. The former owners bid next."""
        kept: Index = 0
        i: Index
        for i in range(self.bidders.size()):
            outbid: Index = self.owner[self.choices[i]]
            self.owner[self.choices[i]] = self.bidders[i]
            self.bidders[kept] = outbid
            kept += outbid != NONE
        self.bidders.resize(kept)
        for i in range(min(kept, 8)):
            self._prefetch_row(self.bidders[i])

    @hot
    def _prefetch_row(self, v: Index) -> Void:
        self.prices.of.prefetch(v)
        self.graph.head.prefetch(self.graph.first[v])
        self.graph.head.prefetch(self.graph.first[v + 1] - 1)
        self.gain.prefetch(self.graph.first[v])
        self.gain.prefetch(self.graph.first[v] + self.graph.degree(v) // 2)
        self.gain.prefetch(self.graph.first[v + 1] - 1)

    @hot
    def _prefetch_prices(self, v: Index) -> Void:
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            self.prices.of.prefetch(self.graph.head[arc])

    @hot
    def _bid(self, v: Index, least_raise: Double) -> Index:
        """Return v's best choice, made so dear that the second is a little better."""
        choice: Index = v
        best: Double = -self.prices.of[v]
        second: Double = -1e300
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            profit: Double = self.gain[arc] - self.prices.of[w]
            second = max(second, min(best, profit))
            choice = w if profit > best else choice
            best = max(best, profit)
        lead: Double = min(best - second, self.greatest)
        self.prices.of[choice] = self.prices.of[choice] + lead + least_raise
        self.clear_lead += 1 if best - second > 16 * least_raise else -1
        self.pulse.tick(1 + self.graph.degree(v))
        return choice

    @hot
    def _write(self) -> Void:
        v: Index
        for v in range(self.start, self.end):
            while self.family.is_set(self.family.top(v)):
                self.family.split(self.family.top(v))
            self.pulse.tick(1)
        self.prices.write(self.start, self.end)
        self.prices.bidding.run(self.start, self.end)
