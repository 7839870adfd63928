"""From feasible node weights to a matching of tight edges that leaves few roots.

The bids are Jonker and Volgenant's augmenting row reduction, carried over to general
graphs. They are exact, and not from the paper.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Pulse, Void, hot
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..records import Bidder
    from ..tuning import (
        ARCS_AHEAD,
        BID_SHARE,
        BID_STEPS,
        FAR,
        FARTHEST,
        FIRST_BID_CHECK,
        NEAR,
    )


@hot
class Bidding:
    """Each root takes its best neighbour, whose mate becomes a root in its place.

    That is one step of a search, without a tree or a queue. The roots take turns, so
    their cache misses overlap. Every edge stays covered, and every matched one tight.
    """

    graph: GainGraph
    family: SetFamily
    most_rounds: Index
    # These stand in for `SetFamily.nodes`, which would fill the cache much sooner.
    dual: Array[Weight]  # the input of `run`
    mate: Array[Index]
    bidders: Array[Bidder]  # the roots, and some former ones
    deadline: Long  # in the pulse's steps, as a hub may bid many times in a round
    draw: Long  # the last pseudo-random number
    pulse: Pulse

    def __init__(self, graph: GainGraph, family: SetFamily, most_rounds: Index) -> None:
        self.graph = graph
        self.family = family
        self.most_rounds = most_rounds
        self.dual = Array[Weight]()
        self.mate = Array[Index]()
        self.bidders = Array[Bidder]()
        self.deadline = self.draw = 0
        self.pulse = family.pulse

    @hot
    def run(self, start: Index, end: Index) -> Void:
        """Give the nodes from `start` to `end` - 1 new weights and mates.

        They must be whole components, and in no set. O(n + m).
        """
        self.mate.allocate(self.graph.n)
        v: Index
        for v in range(start, end):
            self.mate[v] = NONE
        self.bidders.clear()
        for v in range(start, end):
            if self.mate[v] == NONE and not self._lower_and_match(v):
                bidder = self.bidders.append_blank()
                bidder.node = v
                bidder.lost = NONE
        arcs: Long = self.graph.first[end] - self.graph.first[start]
        self.deadline = self.pulse.steps() + BID_STEPS * (end - start + arcs)
        self._bid_while_it_pays()
        for v in range(start, end):
            self.family.nodes[v].dual = self.dual[v]
            self.family.nodes[v].mate = self.mate[v]
            self.pulse.tick(1)

    @hot
    def _lower_and_match(self, v: Index) -> Bool:
        """Lower a free node until an edge is tight; tell whether it is then no root."""
        least: Weight = 0
        partner: Index = NONE
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            if self.graph.head.size() - arc > ARCS_AHEAD:
                self.dual.prefetch(self.graph.head[arc + ARCS_AHEAD])
            w: Index = self.graph.head[arc]
            need: Weight = self.graph.gain[arc] - self.dual[w]
            if need > least or (need == least and self.mate[w] == NONE):
                least = need
                partner = w
        self.pulse.tick(1 + self.graph.degree(v))
        self.dual[v] = least
        if partner == NONE or self.mate[partner] != NONE:
            return least == 0
        self.mate[v] = partner
        self.mate[partner] = v
        return True

    @hot
    def _bid_while_it_pays(self) -> Void:
        """Whenever the count of rounds doubles, stop unless enough bidders have left.

        The rest then go round an odd cycle, or outbid each other by tiny raises.
        """
        before: Long = 0
        rounds: Index = 0
        while self.bidders.size() > 0 and rounds < self.most_rounds:
            self._take_turns()
            rounds += 1
            if rounds & (rounds - 1) == 0:
                is_slow: Bool = BID_SHARE * (before - self.bidders.size()) < before
                if rounds >= FIRST_BID_CHECK and is_slow:
                    return
                before = self.bidders.size()

    @hot
    def _take_turns(self) -> Void:
        kept: Index = 0
        i: Index
        for i in range(self.bidders.size()):
            if self.bidders.size() - i > FARTHEST:
                self._prefetch(i)
            if self.pulse.steps() > self.deadline:
                break
            bidder = self.bidders.at(i)
            if self.mate[bidder.node] == NONE and self._bid(bidder):
                self.bidders[kept] = self.bidders[i]
                kept += 1
        self.bidders.resize(kept)

    @hot
    def _prefetch(self, i: Index) -> Void:
        """Load what a far bid reads first, and what nearer ones read next."""
        v: Index = self.bidders[i + FARTHEST].node
        self.graph.first.prefetch(v)
        self.mate.prefetch(v)
        self.dual.prefetch(v)
        self.graph.prefetch_row(self.bidders[i + FAR].node)
        v = self.bidders[i + NEAR].node
        block: Index = self.graph.first[v]
        arc: Index
        for arc in range(block, self.graph.block_end(v, block)):
            self.dual.prefetch(self.graph.head[arc])
            self.mate.prefetch(self.graph.head[arc])

    @hot
    def _bid(self, bidder: cython.pointer[Bidder]) -> Bool:
        """Match a root or bring it to 0. Tell whether `bidder` now names a new root.

        The root falls until its second-best edge is tight, and the neighbour that it
        takes rises to match, so that the ousted node will look elsewhere.
        """
        v: Index = bidder.node
        best: Weight = 0
        second: Weight = 0
        choice: Index = NONE
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            need: Weight = self.graph.gain[arc] - self.dual[w]
            if need > best:
                second, best, choice = best, need, w
            elif need > second:
                second = need
        self.pulse.tick(1 + self.graph.degree(v))
        self.dual[v] = best
        if choice == NONE:
            return False
        if best == second:
            choice = self._break_tie(v, bidder.lost)
        ousted: Index = self.mate[choice]
        self.mate[v] = choice
        self.mate[choice] = v
        if ousted == NONE:
            return False
        self.dual[v] = second
        self.dual[choice] = self.dual[choice] + (best - second)
        self.mate[ousted] = NONE
        bidder.node = ousted
        bidder.lost = choice
        return self.dual[ousted] > 0

    @hot
    def _break_tie(self, v: Index, lost: Index) -> Index:
        """Of two or more tight edges, take a free end, or any but `lost` at random."""
        choice: Index = NONE
        highest: Long = -1
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            w: Index = self.graph.head[arc]
            if self.graph.gain[arc] - self.dual[w] == self.dual[v]:
                if self.mate[w] == NONE:
                    return w
                self.draw = (self.draw * 1664525 + 1013904223) & 0x7FFFFFFF
                if self.draw > highest and w != lost:
                    highest = self.draw
                    choice = w
        return choice
