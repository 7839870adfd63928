"""Which search runs when, until no root is left."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        UNLIMITED,
        Array,
        Bool,
        Index,
        Long,
        Pulse,
        Void,
        hot,
    )
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..paper.search import SearchStep
    from ..paper.tight import TightGraph
    from ..records import BLOCK
    from ..tuning import (
        ENGINE_SHARE,
        FEW_ROOTS,
        LAST_TREE_SHARE,
        LEFTOVER_SHARE,
        RECOUNT_SHARE,
        STUCK_SHARE,
        TIE_GROWTH,
        TIED_TREES_SHARE,
    )
    from .auction import AuctionStart
    from .last_root import LastRoot
    from .runs import Runs


@hot
class Schedule:
    """Takes each component through the searches, the cheapest first.

    They all stop at `Runs.deadline`, except the last, which has the bound.
    """

    graph: GainGraph
    family: SetFamily
    search: SearchStep
    runs: Runs
    tight: TightGraph
    auction: AuctionStart
    last_root: LastRoot
    needs_duals: Bool  # for a proof or for pricing, which rules out `last_root`
    start: Index  # the component is the nodes from `start` to `end` - 1
    end: Index
    roots: Array[Index]  # its free nodes that still have weight, and some former ones
    may_auction: Bool  # once for each component
    # These six come from `Strategy`.
    solo_budget: Long
    tie_share: Long
    tied_trees: Long
    patience: Long
    leftover_roots: Long
    last_tree_nodes: Long
    pulse: Pulse

    def __init__(
        self, runs: Runs, tight: TightGraph, auction: AuctionStart, strategy: Any
    ) -> None:
        search: SearchStep = runs.search
        self.runs = runs
        self.graph = search.graph
        self.family = search.family
        self.search = search
        self.tight = tight
        self.auction = auction
        self.last_root = LastRoot(runs)
        self.needs_duals = True
        self.start = self.end = 0
        self.roots = Array[Index]()
        self.may_auction = False
        self.solo_budget = strategy.solo_budget
        self.tie_share = strategy.tie_share
        self.tied_trees = strategy.tied_trees
        self.patience = strategy.patience
        self.leftover_roots = strategy.leftover_roots
        self.last_tree_nodes = strategy.last_tree_nodes
        self.pulse = search.pulse

    @hot
    def run(self) -> Void:
        self.search.extension.fit_to_graph()
        self.end = 0
        c: Index
        for c in range(self.graph.component_end.size()):
            self.start = self.end
            self.end = self.graph.component_end[c]
            self.may_auction = True
            self._list_roots()
            self.pulse.done = max(self.pulse.done, self.end - self.roots.size())
            too_many: Long = self.leftover_roots + self._size() // LEFTOVER_SHARE
            if not self._search_singly(self.solo_budget, too_many):
                self._start_afresh()
            self._search_together()
            self._search_within_bound()

    @hot
    def _size(self) -> Index:
        return self.end - self.start

    @hot
    def _list_roots(self) -> Void:
        self.roots.clear()
        v: Index
        for v in range(self.start, self.end):
            if self._is_root(v):
                self.roots.append(v)
            self.pulse.tick(1)

    @hot
    def _prune_roots(self) -> Index:
        """Drop those of `roots` that no longer are, and count the rest."""
        kept: Index = 0
        i: Index
        for i in range(self.roots.size()):
            if self._is_root(self.roots[i]):
                self.roots[kept] = self.roots[i]
                kept += 1
            self.pulse.tick(1)
        self.roots.resize(kept)
        return kept

    @hot
    def _is_root(self, v: Index) -> Bool:
        return (
            self.family.top_node(v).mate == NONE
            and self.family.ends[self.family.top(v)].base == v
            and self.family.dual(v) > 0
        )

    @hot
    def _search_singly(self, budget: Long, too_many: Long) -> Bool:
        """Grow one small tree at a time, which keeps the work in the cache.

        Gives up, and returns False, if it leaves `too_many` roots behind.
        """
        failures: Long = 0
        i: Index
        for i in range(self.roots.size()):
            if self._is_root(self.roots[i]) and not self.runs.is_late():
                top: Index = self.family.top(self.roots[i])
                failures += not self.runs.run_alone(top, budget)
            if failures > too_many + too_many // RECOUNT_SHARE:
                failures = self._count_roots(i + 1)  # later trees may have met them
                if failures > too_many:
                    return False
        return True

    @hot
    def _count_roots(self, end: Index) -> Index:
        count: Index = 0
        i: Index
        for i in range(end):
            count += self._is_root(self.roots[i])
            self.pulse.tick(1)
        return count

    @hot
    def _start_afresh(self) -> Void:
        self.may_auction = False
        self.auction.restart(self.start, self.end)
        self._list_roots()
        self._search_singly(self.solo_budget, UNLIMITED)

    @hot
    def _search_together(self) -> Void:
        """Grow all the remaining trees at once, so that they meet half way.

        Where they share a region of tight edges, one tree after another would cross
        it, only to be dissolved. MDFS then takes over, and finds all its paths at once.
        If that serves few roots, it is called on less readily.

        On a long, thin graph, the events may come in a sweep along it, in which one
        large tree is dissolved and grown again for each root. So a round ends after
        `budget` steps. The auction then sets new duals, or if it has had its turn,
        the roots share as many steps to search singly, which moves their duals out
        of step. The next round gets twice the budget.

        A last tree that grows large is offered to `LastRoot`, once.
        """
        arcs: Long = self.graph.first[self.end] - self.graph.first[self.start]
        budget: Long = self.patience * (self._size() + arcs // BLOCK)
        tied_nodes: Long = self._size() // self.tie_share
        tied_trees: Long = max(self.tied_trees, self._size() // TIED_TREES_SHARE)
        last_tree: Long = self.last_tree_nodes + self._size() // LAST_TREE_SHARE
        if self.needs_duals:
            last_tree = UNLIMITED
        while self._prune_roots() and not self.runs.is_late():
            self._plant_all()
            steps: Long = budget if self.roots.size() > FEW_ROOTS else UNLIMITED
            if self.runs.run(steps, tied_nodes, tied_trees, last_tree):
                return
            if self.runs.has_ties:
                if not self._search_tight_graph():
                    tied_nodes = TIE_GROWTH * tied_nodes + 1
            elif self.runs.has_last_tree:
                self._offer_last_root(2 * last_tree)
                last_tree = UNLIMITED
            elif self.may_auction:
                self._start_afresh()
            else:
                self._search_singly(budget // self.roots.size(), UNLIMITED)
                budget *= 2

    @hot
    def _offer_last_root(self, budget: Long) -> Void:
        if not self._prune_roots():  # its weight has just reached 0
            return
        if self.last_root.finish(self.roots[0], self.start, self.end, budget):
            self.roots.clear()  # the node that stays single has weight, but is no root

    @hot
    def _search_tight_graph(self) -> Bool:
        """Run MDFS, and tell whether it served enough of the roots.

        If it did not and they are many, it is the duals that hold them back.
        """
        before: Long = self._prune_roots()
        self.tight.augment(self.start, self.end, self.roots.view())
        left: Long = self._prune_roots()
        if ENGINE_SHARE * (before - left) >= before:
            return True
        if self.may_auction and left > self._size() // STUCK_SHARE:
            self._start_afresh()
        return False

    @hot
    def _plant_all(self) -> Void:
        """Plant a tree at each root.

        Gains and set weights are even, so the node weights in a tree all have its
        root's parity. With even roots, halving a reduced cost for delta_2 is exact.
        """
        i: Index
        for i in range(self.roots.size()):
            v: Index = self.roots[i]
            while self.family.dual(v) & 1 == 1:  # a weightless set only splits
                self.family.lift(self.family.top(v), 1)
            self.search.plant(self.family.top(v))
            self.pulse.tick(1)

    @hot
    def _search_within_bound(self) -> Void:
        """Remove the roots one by one, each in O((n + m) log n)."""
        i: Index
        for i in range(self.roots.size()):
            if self._is_root(self.roots[i]):
                self.search.run_within_bound(self.family.top(self.roots[i]))
