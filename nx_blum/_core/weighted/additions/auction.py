"""A second start, for graphs on which the first node weights are far off.

This is Bertsekas's auction with scaling, not from the paper. It only estimates: it
ignores odd sets, computes in floats and stops early. The start that it leaves is
exactly feasible all the same, so it cannot change the optimum.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import (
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
    from ..paper.family import Family
    from ..records import Buyer
    from .estimate import Prices
    from .market import Market


@hot
class Auction:
    """Every buyer of a `Market` bids for its best lot, until most own one.

    Unlike in `Bidding`, each bid raises a price by a least amount. That soon ends
    the long contests between nodes that like the same neighbours.
    """

    prices: Prices
    family: Family
    market: Market
    waiting: Array[Buyer]  # those that own no lot
    clear_lead: Long  # in this sale: the bids that were no close call, less the others
    pulse: Pulse

    def __init__(self, prices: Prices) -> None:
        self.prices = prices
        self.family = prices.bidding.family
        self.market = Market(prices)
        self.waiting = Array[Buyer]()
        self.clear_lead = 0
        self.pulse = prices.pulse

    @hot
    def restart(self, start: Index, end: Index) -> Void:
        """Replace the duals and the matching of a component. O(n + m).

        Sales follow each other with ever smaller least raises, until those no
        longer decide most bids. If one drags on, nothing is changed.
        """
        if self.market.most_offers(start, end) >> 31:  # an Index could not count them
            return
        self.market.open(start, end)
        # A smaller raise would be lost in rounding, to an integer or in a double.
        finest: Double = max(0.3, self.market.greatest * 1e-14)
        least_raise: Double = max(self.market.spread / 16, finest)
        self.market.list_offers()
        sales: Index = 0
        while self._sell(least_raise):
            least_raise /= 4
            is_fine: Bool = least_raise < self.market.spread * 1e-6
            if (is_fine and self.clear_lead > 0) or least_raise < finest:
                self._write(start, end)
                return
            # The 24 bits of an offer last for the first sale, and then for eight.
            if sales % 8 == 0:
                self.market.list_offers()
            sales += 1

    @hot
    def _sell(self, least_raise: Double) -> Bool:
        """Bid until few have not bought, or for a while; tell whether most have.

        The last few would wander far, and the exact search serves them better.
        """
        size: Index = self.market.buyers.size()
        few: Long = 4 + (truncated(size**0.5) >> 7)
        deadline: Long = self.pulse.steps() + 32 * self.market.offers.size()
        self.clear_lead = 0
        i: Index
        for i in range(self.market.start, self.market.end):
            self.market.lots[i].owner_end = 0
            self.pulse.tick(1)
        self.waiting.clear()
        for i in range(size):
            buyer = self.waiting.append_blank()
            buyer.first = self.market.buyers[i].first
            buyer.end = self.market.buyers[i].end
        while self.waiting.size() > few and self.pulse.steps() < deadline:
            self._take_bids(least_raise)
        return self.waiting.size() <= few + (size >> 8)

    @hot
    def _take_bids(self, least_raise: Double) -> Void:
        """Let each waiting buyer bid once. Those that they oust wait in their place."""
        count: Index = self.waiting.size()
        lots_are_cached: Bool = self.market.buyers.size() < 1 << 15
        kept: Index = 0
        i: Index
        for i in range(count):
            if count - i > 12:
                self._prefetch_offers(self.waiting[i + 12])
            if count - i > 3 and not lots_are_cached:
                self._prefetch_lots(self.waiting[i + 3])
            first: Index = self.waiting[i].first
            end: Index = self.waiting[i].end
            lot = self.market.lots.at(self._bid(first, end, least_raise))
            ousted = self.waiting.at(kept)
            ousted.first, lot.owner_first = lot.owner_first, first
            ousted.end, lot.owner_end = lot.owner_end, end
            if kept < 12 and ousted.end:
                self._prefetch_offers(self.waiting[kept])
            kept += ousted.end > 0
        self.waiting.resize(kept)

    @hot
    def _prefetch_offers(self, buyer: Buyer) -> Void:
        self.market.offers.prefetch(buyer.first)
        self.market.offers.prefetch(buyer.first + (buyer.end - buyer.first) // 2)
        self.market.offers.prefetch(buyer.end - 1)

    @hot
    def _prefetch_lots(self, buyer: Buyer) -> Void:
        i: Index
        for i in range(buyer.first, buyer.end):
            self.market.lots.prefetch(self.market.offers[i].lot)

    @hot
    def _bid(self, first: Index, end: Index, least_raise: Double) -> Index:
        """Return a buyer's best lot, made so dear that its second is a bit better."""
        choice: Index = 0
        best: Double = -1e300
        second: Double = -1e300
        i: Index
        for i in range(first, end):
            w: Index = self.market.offers[i].lot
            profit: Double = self.market.offers[i].worth - self.market.lots[w].rise
            second = max(second, min(best, profit))
            choice = w if profit > best else choice
            best = max(best, profit)
        lead: Double = min(best - second, self.market.greatest)
        lot = self.market.lots.at(choice)
        lot.rise += lead + least_raise
        self.clear_lead += 1 if best - second > 16 * least_raise else -1
        self.pulse.tick(end - first)
        return choice

    @hot
    def _write(self, start: Index, end: Index) -> Void:
        self.market.close()
        v: Index
        for v in range(start, end):
            while self.family.is_set(self.family.top(v)):
                self.family.split(self.family.top(v))
            self.pulse.tick(1)
        self.prices.write(start, end)
        self.prices.bidding.run(start, end)
