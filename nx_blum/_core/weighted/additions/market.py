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
    from ...._native.refinement import NodeValues
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..records import Buyer, Item, Offer
    from ..tuning import FAR_OFFER
    from .estimate import Estimate


@hot
class Market:
    """A component's nodes, each as an item for sale and as a buyer of one neighbour.

    A buyer may take its own item, at a gain of 0. In a bipartite component the two
    sides would hold the same sale twice. So where every node is likely to find a mate,
    one side only buys and the other only sells.

    Offers are the residuals of the `Estimate`, in a `unit` that suits the next sales.
    `settle` adds what those have found to it, so the next listing sees finer bits.
    """

    estimate: Estimate
    nodes: NodeValues
    graph: GainGraph
    family: SetFamily
    start: Index
    end: Index
    spread: Double  # of the gains
    greatest: Double
    unit: Double  # of the offers and the rises
    margin: Index  # `Strategy.size_first_margin`
    is_one_sided: Bool
    side: Array[Byte]  # if one-sided: 1 for the buyers, -1 for the items
    items: Array[Item]  # by node
    buyers: Array[Buyer]
    offers: Array[Offer]
    pulse: Pulse

    def __init__(self, estimate: Estimate, margin: Index) -> None:
        self.estimate = estimate
        self.nodes = estimate.nodes
        self.graph = estimate.graph
        self.family = estimate.bidding.family
        self.start = self.end = 0
        self.spread = self.greatest = self.unit = 0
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
        self.nodes.value.allocate(self.graph.n)
        self.items.allocate(self.graph.n)
        least: Weight = self.nodes.highest
        greatest: Weight = 0
        has_singles: Bool = False
        v: Index
        arc: Index
        for v in range(start, end):
            self.nodes.set(v, self.family.dual(v))
            has_singles |= (
                self.nodes.value[v] == 0 and self.family.top_node(v).mate == NONE
            )
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                least = min(least, self.graph.gain[arc])
                greatest = max(greatest, self.graph.gain[arc])
            self.pulse.tick(1 + self.graph.degree(v))
        self.spread = self.nodes.narrow(greatest - least)
        self.greatest = self.nodes.narrow(greatest)
        # As with a shift, one more pair is worth about all that the choice of pairs is.
        is_size_first: Bool = (
            self.margin * self.nodes.narrow(least) > (end - start) * self.spread
        )
        self.is_one_sided = (
            is_size_first and not has_singles and self._has_equal_sides()
        )

    @hot
    def _has_equal_sides(self) -> Bool:
        return self.surplus(self.start, self.end) == 0

    @hot
    def surplus(self, start: Index, end: Index) -> Index:
        """Fill in `side`, and return by how much one is larger, or NONE without sides.

        In any order but breadth first, this may miss them.
        """
        self.side.resize(self.graph.n)
        v: Index
        for v in range(start, end):
            self.side[v] = 0
        balance: Index = 0
        arc: Index
        for v in range(start, end):
            self.side[v] = self.side[v] or 1
            balance += self.side[v]
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                if self.side[self.graph.head[arc]] == self.side[v]:
                    return NONE
                self.side[self.graph.head[arc]] = -self.side[v]
            self.pulse.tick(1 + self.graph.degree(v))
        return abs(balance)

    @hot
    def list_offers(self, unit: Double) -> Void:
        """List them at the present values, so that the best are precise. O(n + m)."""
        self.unit = unit
        self.buyers.clear()
        self.offers.clear()
        self.offers.reserve(self.most_offers(self.start, self.end))
        v: Index
        for v in range(self.start, self.end):
            self.items[v].rise = 0
            self.items[v].owner_first = 0
            if self._buys(v):
                self._add_buyer(v)
            self.pulse.tick(1 + self.graph.degree(v))

    @hot
    def most_offers(self, start: Index, end: Index) -> Long:
        arcs: Long = self.graph.first[end] - self.graph.first[start]
        return arcs + (end - start)

    @hot
    def _buys(self, v: Index) -> Bool:
        return not self.is_one_sided or self.side[v] > 0

    @hot
    def _add_buyer(self, v: Index) -> Void:
        buyer = self.buyers.append_blank()
        buyer.first = self.offers.size()
        if not self.is_one_sided:
            self._add_offer(v, self.nodes.residual(0, v, v))
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            self._add_offer(self.graph.head[arc], self.estimate.residual(v, arc))
        buyer.end = self.offers.size()

    @hot
    def _add_offer(self, item: Index, residual: Double) -> Void:
        offer = self.offers.append_blank()
        offer.item = item
        offer.worth = single(max(-FAR_OFFER, min(residual / self.unit, FAR_OFFER)))

    @hot
    def settle(self) -> Void:
        """Move each value by the mean of what it has gained as an item and as a buyer.

        Where a node is only one of these, that counts whole. O(n + m).
        """
        share: Double = self.unit if self.is_one_sided else self.unit / 2
        buyer: Index = 0
        v: Index
        for v in range(self.start, self.end):
            step: Double = self.items[v].rise
            if self._buys(v):
                step += self._profit(self.buyers[buyer])
                buyer += 1
            self.nodes.move(v, share * step)
            self.pulse.tick(1 + self.graph.degree(v))

    @hot
    def _profit(self, buyer: Buyer) -> Double:
        best: Double = -1e300
        i: Index
        for i in range(buyer.first, buyer.end):
            offer = self.offers.at(i)
            best = max(best, offer.worth - self.items[offer.item].rise)
        return best
