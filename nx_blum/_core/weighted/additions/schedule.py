"""Which search runs when, until no root is left."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, UNLIMITED, Bool, Index, Long, Pulse, Void, hot
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..paper.search import SearchStep
    from ..paper.tight import TightGraph
    from ..tuning import (
        BUDGET_GROWTH,
        COARSE_PATIENCE,
        JOINT_SHARE,
        LARGEST_BUDGET,
        LAST_TREE_SHARE,
        LEFTOVER_SHARE,
        PATIENCE_NODES,
        RECOUNT_SHARE,
        SERVED_SHARE,
        SURPLUS_SHARE,
        TIE_GROWTH,
        TIED_SHARE_OF_STEPS,
        TRIAL_SHARE,
        UPSET_SHARE,
    )
    from .auction import AuctionStart
    from .barrier import BarrierStart
    from .exact_sums import ExactSums
    from .last_root import LastRoot
    from .roots import RootList
    from .runs import Runs
    from .start import Start
    from .value_fit import ValueFit


@hot
class Schedule:
    """Takes each component through rounds of searches, with ever larger budgets.

    With one delta for all trees, a root in a sparse region would race through a dense
    one, nest it into sets, and leave those for the next root to split again. With a
    budget for each tree, the roots that have a partner nearby are gone before any tree
    grows large, whatever the scale of their weights.

    All searches stop at `Runs.deadline`, except the last, which has the bound.
    """

    graph: GainGraph
    family: SetFamily
    search: SearchStep
    runs: Runs
    tight: TightGraph
    values: ValueFit
    exact_sums: ExactSums
    barrier: BarrierStart
    auction: AuctionStart
    last_root: LastRoot
    needs_duals: Bool  # for a proof or for pricing, which rules out `last_root`
    # With either of these, it gives up where roots are stuck, for a better start.
    has_multiples: Bool  # the caller can solve whole multiples first
    may_price: Bool
    has_given_up: Bool
    start: Index  # the component is the nodes from `start` to `end` - 1
    end: Index
    roots: RootList
    too_many: Long  # roots left behind that call for a new start, if one is left
    tied_nodes: Long  # as in `Runs.run_together`
    is_crowded: Bool  # whether `_search_singly` last gave up for that reason
    # These seven come from `Strategy`.
    solo_budget: Long
    tie_share: Long
    tied_trees: Long
    patience: Long
    leftover_roots: Long
    coarse_nodes: Long
    last_tree_steps: Long
    pulse: Pulse

    def __init__(
        self, runs: Runs, tight: TightGraph, start: Start, strategy: Any
    ) -> None:
        self.graph = runs.search.graph
        self.family = runs.search.family
        self.search = runs.search
        self.runs = runs
        self.tight = tight
        self.values = start.values
        self.exact_sums = ExactSums(start.estimate)
        self.barrier = start.barrier
        self.auction = start.auction
        self.last_root = LastRoot(runs)
        self.needs_duals = True
        self.has_multiples = self.may_price = self.has_given_up = False
        self.start = self.end = 0
        self.roots = RootList(self.family)
        self.too_many = self.tied_nodes = 0
        self.is_crowded = False
        self.solo_budget = strategy.solo_budget
        self.tie_share = strategy.tie_share
        self.tied_trees = strategy.tied_trees
        self.patience = strategy.patience
        self.leftover_roots = strategy.leftover_roots
        self.coarse_nodes = strategy.coarse_nodes
        self.last_tree_steps = strategy.last_tree_steps
        self.pulse = runs.pulse

    @hot
    def run(self) -> Void:
        self.search.extension.fit_to_graph()
        self.end = 0
        c: Index
        for c in range(self.graph.component_end.size()):
            self.start = self.end
            self.end = self.graph.component_end[c]
            self.roots.find(self.start, self.end)
            self.pulse.done = max(self.pulse.done, self.end - self.roots.size())
            has_sums: Bool = self._has_near_sums()
            self._search_in_rounds(has_sums or self.has_multiples or self.may_price)
            if self.has_given_up and not has_sums:
                return
            if self.has_given_up:
                self._search_exact_sums_first()
            if self.roots.size() == 1:
                self._search_from_last_root()
            self._search_within_bound()

    @hot
    def _size(self) -> Long:
        return self.end - self.start

    @hot
    def _has_near_sums(self) -> Bool:
        """Tell whether `ExactSums` applies. It needs the values fresh from the fit."""
        has_sums: Bool = self.values.is_nearly_exact(self.start)
        if has_sums:
            self.values.has_near_ties[self.start] = 0
        return has_sums and not self.has_multiples and self._size() >= self.coarse_nodes

    @hot
    def _search_exact_sums_first(self) -> Void:
        self.exact_sums.put_in(self.start, self.end)
        self.barrier.unserved = min(self.barrier.unserved, self.start)
        self.roots.find(self.start, self.end)
        self._search_in_rounds(False)
        self.exact_sums.take_out(self.start, self.end)
        self.barrier.unserved = max(self.barrier.unserved, self.end)
        self.roots.find(self.start, self.end)
        self._search_in_rounds(False)

    @hot
    def _search_in_rounds(self, is_impatient: Bool) -> Void:
        """Go on until at most one root is left, or the allowance is spent.

        A round that leaves too many roots stuck is followed by a new start. If it
        `is_impatient`, it gives up instead.
        """
        self.has_given_up = False
        if self.roots.size() <= 1:
            return
        self.too_many = self.leftover_roots + self._size() // LEFTOVER_SHARE
        self.tied_nodes = self._size() // self.tie_share
        has_surplus: Bool = SURPLUS_SHARE * self.roots.size() > self._size()
        if has_surplus and self.barrier.restart(self.start, self.end):
            self.roots.find(self.start, self.end)
        matched: Long = self._size() - self.roots.size()
        if self.auction.is_expected and UPSET_SHARE * matched < self._size():
            self._start_afresh()
        budget: Long = self.solo_budget
        while self.roots.size() > 1 and not self.runs.is_late():
            is_stuck: Bool = not self._search_singly(budget)
            if self.is_crowded:
                is_stuck = not self._search_together(budget, is_impatient)
            if self.roots.prune() > self.too_many and is_stuck:
                self.has_given_up = is_impatient
                if is_impatient:
                    return
                self._start_afresh()
            elif budget < LARGEST_BUDGET:
                budget = BUDGET_GROWTH * budget + 1

    @hot
    def _start_afresh(self) -> Void:
        """Replace duals that are far off. Each of the two ways serves only once."""
        if not self.barrier.restart(self.start, self.end):
            self.too_many = UNLIMITED
            self.auction.restart(self.start, self.end)
        self.roots.find(self.start, self.end)

    @hot
    def _search_singly(self, budget: Long) -> Bool:
        """Grow one tree at a time, for `budget` steps; tell if each root had its turn.

        Gives up if it leaves `too_many` roots behind, or finds the roots *crowded* into
        a region that each would cross again. They are if many steps have served few of
        them, or if, of r roots, log r in a row fail and hardly move the duals.
        """
        self.is_crowded = False
        failures: Long = 0
        tried: Long = 0
        served: Long = 0
        tied: Index = 0
        i: Index
        for i in range(self.roots.size()):
            if self.roots.top(i) == NONE or self.runs.is_late():
                continue
            self.search.extensions = 0
            tried += 1
            if self.runs.run_alone(self.roots.top(i), budget):
                served += 1
                tied = 0
                continue
            failures += 1
            tied += self.search.extensions * TIED_SHARE_OF_STEPS <= budget
            is_costly: Bool = tried * budget > self._size() // TRIAL_SHARE
            is_futile: Bool = is_costly and SERVED_SHARE * served < tried
            if is_futile or self.roots.size() >> tied <= 1:
                self.is_crowded = True
                return False
            if failures > self.too_many + self.too_many // RECOUNT_SHARE:
                failures = self.roots.count(i + 1)  # later trees may have met them
                if failures > self.too_many:
                    return False
        return True

    @hot
    def _search_together(self, solo_budget: Long, is_impatient: Bool) -> Bool:
        """Grow all trees with one delta; tell whether that served enough of the roots.

        They share the regions of tight edges, and meet half way. Where very many
        trees cross such a region only to be dissolved, MDFS takes over.

        While a new start is the other choice, they have only a few steps for each node.
        Fewer roots get many more. If those run out as well, one large tree is growing
        again for each root, as on a band, so these roots are too many after all.
        """
        before: Long = self.roots.prune()
        budget: Long = (solo_budget + 1) * (1 + self._size() // JOINT_SHARE)
        if before > self.too_many:
            budget = self.patience * (self._size() + PATIENCE_NODES)
        elif is_impatient:
            budget = min(budget, COARSE_PATIENCE * self._size())
        while self.roots.prune() > 1:
            self._plant_all()
            if not self.runs.run_together(budget, self.tied_nodes, self.tied_trees):
                break
            if not self._search_tight_graph():
                self.tied_nodes = TIE_GROWTH * self.tied_nodes + 1
        if before <= self.too_many < UNLIMITED and self.roots.prune() > 1:
            self.too_many = self.leftover_roots
            return False
        return self._has_served(before)

    @hot
    def _plant_all(self) -> Void:
        """Plant a tree at each root.

        Gains and set weights are even, so the node weights in a tree all have its
        root's parity. With even roots, halving a reduced cost for delta_2 is exact.
        """
        i: Index
        for i in range(self.roots.size()):
            v: Index = self.roots.nodes[i]
            while self.family.dual(v) & 1 == 1:  # a weightless set only splits
                self.family.lift(self.family.top(v), 1)
            self.search.plant(self.family.top(v))
            self.pulse.tick(1)

    @hot
    def _search_tight_graph(self) -> Bool:
        """Run MDFS, and tell whether it served enough of the roots."""
        before: Long = self.roots.prune()
        self.tight.augment(self.start, self.end, self.roots.nodes.view())
        return self._has_served(before)

    @hot
    def _has_served(self, before: Long) -> Bool:
        return SERVED_SHARE * (before - self.roots.prune()) >= before

    @hot
    def _search_from_last_root(self) -> Void:
        """Grow the only tree. If it gets large, offer it to `LastRoot`."""
        if not self.needs_duals:
            budget: Long = self.last_tree_steps + self._size() // LAST_TREE_SHARE
            self.runs.run_alone(self.roots.top(0), budget)
            if self.roots.prune() and self.last_root.finish(
                self.roots.nodes[0], self.start, self.end, 2 * budget
            ):
                self.roots.nodes.clear()  # who stays single has weight, but is no root
        if self.roots.size():
            self.runs.run_alone(self.roots.top(0), UNLIMITED)

    @hot
    def _search_within_bound(self) -> Void:
        """Remove the roots one by one, each in O((n + m) log n)."""
        i: Index
        for i in range(self.roots.size()):
            if self.roots.top(i) != NONE:
                self.search.run_within_bound(self.roots.top(i))
