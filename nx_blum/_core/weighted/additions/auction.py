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
    from ...._native.weight import Weight
    from ..records import Buyer
    from ..tuning import (
        CACHED_BUYERS,
        CLEAR_LEAD,
        FAR,
        FAR_OFFER,
        FEW_BUYERS,
        FEW_BUYERS_ROOT_SHARE,
        FINE_RAISE,
        FINEST_RAISE,
        FIRST_RAISE_SHARE,
        NEAR,
        RAISE_DIVISOR,
        SALE_STEPS,
        SALES_PER_LISTING,
        SPREAD_RESOLUTION,
        UNSOLD_SHARE,
    )
    from .estimate import Estimate
    from .market import Market


@hot
class AuctionStart:
    """Every buyer of a `Market` bids for its best item, until most own one.

    Unlike in `Bidding`, each bid raises a price by a least amount. That soon ends
    the long contests between nodes that like the same neighbours.
    """

    estimate: Estimate
    market: Market
    waiting: Array[Buyer]  # those that own no item
    is_expected: Bool  # whether pricing has raised the duals,
    error: Double  # and by how much at most
    greatest_lead: Double  # of a buyer with no second choice
    clear_lead: Long  # in this sale: the bids that were no close call, less the others
    pulse: Pulse

    def __init__(self, market: Market) -> None:
        self.estimate = market.estimate
        self.market = market
        self.waiting = Array[Buyer]()
        self.is_expected = False
        self.error = 1e300
        self.greatest_lead = self.clear_lead = 0
        self.pulse = market.pulse

    @hot
    def expect(self, error: Weight) -> Void:
        self.is_expected = True
        self.error = self.market.nodes.narrow(error)

    @hot
    def restart(self, start: Index, end: Index) -> Void:
        """Replace the duals and the matching of a component. O(n + m).

        Sales follow each other with ever smaller least raises, until those no
        longer decide most bids. If one drags on before they are fine, nothing is
        changed.
        """
        if self.market.most_offers(start, end) >> 31:  # an Index could not count them
            return
        self.market.open(start, end)
        finest: Double = FINEST_RAISE * self.market.nodes.narrow(1)
        finest = max(finest, max(self.market.spread, 1e-200) * SPREAD_RESOLUTION)
        least_raise: Double = min(self.market.spread, self.error) / FIRST_RAISE_SHARE
        least_raise = max(least_raise, finest)
        self.market.list_offers(least_raise)
        sales: Index = 0
        while self._sell(least_raise / self.market.unit):
            least_raise /= RAISE_DIVISOR
            is_fine: Bool = least_raise < self.market.spread * FINE_RAISE
            if (is_fine and self.clear_lead > 0) or least_raise < finest:
                self._write(start, end)
                return
            # The 24 bits of an offer last for the first sale, and then for several.
            if sales % SALES_PER_LISTING == 0:
                self.market.settle()
                self.market.list_offers(least_raise)
            sales += 1
        if sales and least_raise < self.market.spread * FINE_RAISE:
            self._write(start, end)

    @hot
    def _sell(self, least_raise: Double) -> Bool:
        """Bid until few have not bought, or for a while; tell whether most have.

        The last few would wander far, and the exact search serves them better.
        """
        size: Index = self.market.buyers.size()
        few: Long = FEW_BUYERS + truncated(size**0.5) // FEW_BUYERS_ROOT_SHARE
        deadline: Long = self.pulse.steps() + SALE_STEPS * self.market.offers.size()
        self.greatest_lead = min(self.market.greatest / self.market.unit, FAR_OFFER)
        self.clear_lead = 0
        i: Index
        for i in range(self.market.start, self.market.end):
            self.market.items[i].owner_end = 0
            self.pulse.tick(1)
        self.waiting.clear()
        for i in range(size):
            buyer = self.waiting.append_blank()
            buyer.first = self.market.buyers[i].first
            buyer.end = self.market.buyers[i].end
        while self.waiting.size() > few and self.pulse.steps() < deadline:
            self._take_bids(least_raise)
        return self.waiting.size() <= few + size // UNSOLD_SHARE

    @hot
    def _take_bids(self, least_raise: Double) -> Void:
        """Let each waiting buyer bid once. Those that they oust wait in their place."""
        count: Index = self.waiting.size()
        items_are_cached: Bool = self.market.buyers.size() < CACHED_BUYERS
        kept: Index = 0
        i: Index
        for i in range(count):
            if count - i > FAR:
                self._prefetch_offers(self.waiting[i + FAR])
            if count - i > NEAR and not items_are_cached:
                self._prefetch_items(self.waiting[i + NEAR])
            first: Index = self.waiting[i].first
            end: Index = self.waiting[i].end
            item = self.market.items.at(self._bid(first, end, least_raise))
            ousted = self.waiting.at(kept)
            ousted.first, item.owner_first = item.owner_first, first
            ousted.end, item.owner_end = item.owner_end, end
            if kept < FAR and ousted.end:
                self._prefetch_offers(self.waiting[kept])
            kept += ousted.end > 0
        self.waiting.resize(kept)

    @hot
    def _prefetch_offers(self, buyer: Buyer) -> Void:
        self.market.offers.prefetch(buyer.first)
        self.market.offers.prefetch(buyer.first + (buyer.end - buyer.first) // 2)
        self.market.offers.prefetch(buyer.end - 1)

    @hot
    def _prefetch_items(self, buyer: Buyer) -> Void:
        i: Index
        for i in range(buyer.first, buyer.end):
            self.market.items.prefetch(self.market.offers[i].item)

    @hot
    def _bid(self, first: Index, end: Index, least_raise: Double) -> Index:
        """Return a buyer's best item, made so dear that its second is a bit better."""
        choice: Index = 0
        best: Double = -1e300
        second: Double = -1e300
        i: Index
        for i in range(first, end):
            w: Index = self.market.offers[i].item
            profit: Double = self.market.offers[i].worth - self.market.items[w].rise
            second = max(second, min(best, profit))
            choice = w if profit > best else choice
            best = max(best, profit)
        lead: Double = min(best - second, self.greatest_lead)
        item = self.market.items.at(choice)
        item.rise += lead + least_raise
        self.clear_lead += 1 if best - second > CLEAR_LEAD * least_raise else -1
        self.pulse.tick(end - first)
        return choice

    @hot
    def _write(self, start: Index, end: Index) -> Void:
        self.market.settle()
        self.estimate.restart(start, end)
