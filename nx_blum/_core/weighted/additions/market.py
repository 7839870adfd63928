"""What the auction reads, packed small: its speed is that of the cache it fits."""

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Byte,
        Double,
        Index,
        Long,
        Pulse,
        Void,
        hot,
        single,
    )
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..records import Buyer, Item, Offer
    from .estimate import Estimate


@hot
class Market:
    """A component's nodes, each as an item for sale and as a buyer of one neighbour.

    A buyer may take its own item, at a gain of 0. In a bipartite component the two
    sides would hold the same sale twice. So where every node is likely to find a mate,
    one side only buys and the other only sells.
    """

    estimate: Estimate  # as of the last `list_offers`
    graph: GainGraph
    family: SetFamily
    start: Index
    end: Index
    spread: Double  # of the gains
    greatest: Double
    margin: Index  # `Strategy.size_first_margin`
    is_one_sided: Bool
    side: Array[Byte]  # if one-sided: 1 for the buyers, -1 for the items
    items: Array[Item]  # by node
    buyers: Array[Buyer]
    offers: Array[Offer]
    pulse: Pulse

    def __init__(self, estimate: Estimate, margin: Index) -> None:
        self.estimate = estimate
        self.graph = estimate.graph
        self.family = estimate.bidding.family
        self.start = self.end = 0
        self.spread = self.greatest = 0
        self.margin = margin
        self.is_one_sided = False
        self.side = Array[Byte]()
        self.items = Array[Item]()
        self.buyers = Array[Buyer]()
        self.offers = Array[Offer]()
        self.pulse = estimate.pulse

    @hot
    def open(self, start: Index, end: Index) -> Void:
        """Take the node weights of a component as its first prices. O(n + m)."""
        self.start = start
        self.end = end
        self.estimate.price.allocate(self.graph.n)
        self.items.allocate(self.graph.n)
        least: Double = 1e19
        has_singles: Bool = False
        self.greatest = 0
        v: Index
        arc: Index
        for v in range(start, end):
            self.estimate.price[v] = self.estimate.rough(self.family.dual(v))
            has_singles |= (
                self.estimate.price[v] == 0 and self.family.top_node(v).mate == NONE
            )
            self.items[v].rise = 0
            self.items[v].owner_first = 0
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                gain: Double = self.estimate.rough(self.graph.gain[arc])
                least = min(least, gain)
                self.greatest = max(self.greatest, gain)
            self.pulse.tick(1 + self.graph.degree(v))
        self.spread = self.greatest - least
        # As with a shift, one more pair is worth about all that the choice of pairs is.
        is_size_first: Bool = self.margin * least > (end - start) * self.spread
        self.is_one_sided = (
            is_size_first and not has_singles and self._has_equal_sides()
        )

    @hot
    def _has_equal_sides(self) -> Bool:
        """Fill in `side`. In any order but breadth first, this may miss the sides."""
        self.side.resize(self.graph.n)
        v: Index
        for v in range(self.start, self.end):
            self.side[v] = 0
        balance: Index = 0
        arc: Index
        for v in range(self.start, self.end):
            self.side[v] = self.side[v] or 1
            balance += self.side[v]
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                if self.side[self.graph.head[arc]] == self.side[v]:
                    return False
                self.side[self.graph.head[arc]] = -self.side[v]
            self.pulse.tick(1 + self.graph.degree(v))
        return balance == 0

    @hot
    def list_offers(self) -> Void:
        """List them at the present prices, so that the best are precise. O(n + m)."""
        self._add_rises()
        self.buyers.clear()
        self.offers.clear()
        self.offers.reserve(self.most_offers(self.start, self.end))
        v: Index
        for v in range(self.start, self.end):
            if not self.is_one_sided or self.side[v] > 0:
                self._add_buyer(v)

    @hot
    def most_offers(self, start: Index, end: Index) -> Long:
        arcs: Long = self.graph.first[end] - self.graph.first[start]
        return arcs + (end - start)

    @hot
    def _add_buyer(self, v: Index) -> Void:
        buyer = self.buyers.append_blank()
        buyer.first = self.offers.size()
        profit: Double = self.estimate.profit(v)
        if not self.is_one_sided:
            self._add_offer(v, -profit)
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            gain: Double = self.estimate.rough(self.graph.gain[arc])
            self._add_offer(self.graph.head[arc], gain - profit)
        buyer.end = self.offers.size()
        self.pulse.tick(1 + self.graph.degree(v))

    @hot
    def _add_offer(self, item: Index, gain: Double) -> Void:
        offer = self.offers.append_blank()
        offer.item = item
        offer.worth = single(gain - self.estimate.price[item])

    @hot
    def _add_rises(self) -> Void:
        v: Index
        for v in range(self.start, self.end):
            self.estimate.price[v] = self.estimate.price[v] + self.items[v].rise
            self.items[v].rise = 0
            self.pulse.tick(1)

    @hot
    def close(self) -> Void:
        """Leave a price for each node. One that only bought gets its profit."""
        self._add_rises()
        v: Index
        for v in range(self.start, self.end):
            if self.is_one_sided and self.side[v] > 0:
                self.estimate.price[v] = self.estimate.profit(v)
                self.pulse.tick(1 + self.graph.degree(v))
