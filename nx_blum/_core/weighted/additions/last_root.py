"""A short way for the last root of a component, when no proof is asked for.

If the matching is a largest one already, that root can only pass its place as a single
node to another: the first in its tree whose weight reaches 0. Until then the tree takes
in most of the component and unites it into one set, which only the proof needs.

The same node is the first to reach the *floor*, the least node weight at the start, so
the search may stop there. And the floor can be raised beforehand, by small searches,
or *probes*, from the mates of the lightest nodes. This is not from the paper.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        UNLIMITED,
        Array,
        Bool,
        Byte,
        Index,
        Long,
        Pulse,
        Void,
        hot,
    )
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..paper.search import SearchStep
    from ..records import EVEN, ODD, UNREACHED
    from ..tuning import (
        CUT_OFF_NODES,
        CUT_OFF_SHARE,
        PROBE_STEPS_PER_NODE,
        SHORT_PROBE_STEPS,
    )
    from .runs import Runs


@hot
class LastRoot:
    """Leaves the component with an optimal matching, and duals that do not prove it."""

    graph: GainGraph
    family: SetFamily
    search: SearchStep
    runs: Runs
    start: Index  # the component is the nodes from `start` to `end` - 1
    end: Index
    singles: Array[Index]  # its free tops other than the root's
    evens: Array[Index]  # scratch: the nodes whose `side` is EVEN, in order
    side: Array[Byte]  # EVEN or ODD, as reached from the singles along any edges
    pulse: Pulse

    def __init__(self, runs: Runs) -> None:
        search: SearchStep = runs.search
        self.runs = runs
        self.graph = search.graph
        self.family = search.family
        self.search = search
        self.start = self.end = 0
        self.singles = Array[Index]()
        self.evens = Array[Index]()
        self.side = Array[Byte]()
        self.pulse = search.pulse

    @hot
    def finish(self, root: Index, start: Index, end: Index, budget: Long) -> Bool:
        """Settle the only root, or tell that the usual search must.

        Call it once for a component. A probe has `budget` steps.
        """
        self.start = start
        self.end = end
        self._list_singles(root)
        if not self._are_singles_cut_off():
            return False
        self._label_singles(ODD)  # no search enters them
        # Short probes find the node that is hard to raise, which then sets a low goal.
        lowest: Index = self._raise_floor(
            self.family.dual(root), start, SHORT_PROBE_STEPS
        )
        self._raise_floor(self.family.dual(root), lowest, budget)
        self.search.forest.floor = self._floor(self.family.dual(root))
        if not self.runs.run_alone(self.family.top(root), UNLIMITED):
            self.search.run_within_bound(self.family.top(root))
        self.search.forest.floor = 0
        self._label_singles(UNREACHED)
        return True

    @hot
    def _list_singles(self, root: Index) -> Void:
        self.singles.clear()
        v: Index
        for v in range(self.start, self.end):
            node = self.family.nodes.at(v)
            if node.top == v and node.mate == NONE and v != self.family.top(root):
                self.singles.append(v)
            self.pulse.tick(1)

    @hot
    def _are_singles_cut_off(self) -> Bool:
        """Look for a simple proof that no augmenting path starts at a single. O(n + m).

        It is a set of even nodes that holds the singles and has no inner edge, and
        whose neighbours are all matched into it. These nodes are light, so if there
        are many, to raise them would cost more than the search, and the look ends.
        """
        self.side.resize(self.graph.n)  # with zeros
        self.evens.clear()
        i: Index
        for i in range(self.singles.size()):
            self.evens.append(self.singles[i])
            self.side[self.singles[i]] = EVEN
        done: Index = 0
        while done < self.evens.size():
            if done > CUT_OFF_NODES + (self.end - self.start) // CUT_OFF_SHARE:
                return False
            v: Index = self.evens[done]
            done += 1
            self.pulse.tick(1 + self.graph.degree(v))
            arc: Index
            for arc in range(self.graph.first[v], self.graph.first[v + 1]):
                w: Index = self.graph.head[arc]
                if self.side[w] != ODD and not self._mark_odd(w):
                    return False
        return True

    @hot
    def _mark_odd(self, w: Index) -> Bool:
        """Make `w` odd and its mate even, or tell that they cannot be.

        Only a set's base has its mate at hand, so an even node in a set fails too.
        """
        mate: Index = self.family.top_node(w).mate
        is_base: Bool = self.family.ends[self.family.top(w)].base == w
        if self.side[w] == EVEN or mate == NONE or not is_base:
            return False
        self.side[w] = ODD
        self.side[mate] = EVEN
        self.evens.append(mate)
        return True

    @hot
    def _label_singles(self, label: Index) -> Void:
        i: Index
        for i in range(self.singles.size()):
            self.family.nodes[self.singles[i]].label = label
            self.pulse.tick(1)

    @hot
    def _raise_floor(self, goal: Weight, first: Index, budget: Long) -> Index:
        """Raise each node that is below `goal`; where one falls short, aim no higher.

        Goes round from `first`, and returns the last node that fell short. O(n) steps,
        and one probe more.
        """
        count: Index = self.end - self.start
        deadline: Long = self.pulse.steps() + PROBE_STEPS_PER_NODE * count
        lowest: Index = first
        v: Index = first
        _: Index
        for _ in range(count):
            if self._is_below(v, goal) and self.pulse.steps() < deadline:
                while self.family.is_weightless_set(self.family.top(v)):
                    self.family.split(self.family.top(v))
                self._raise(self.family.top(v), goal - self.family.dual(v), budget)
                if self.family.dual(v) < goal:
                    goal = self.family.dual(v)
                    lowest = v
            v = v + 1 if v + 1 < self.end else self.start
            self.pulse.tick(1)
        return lowest

    @hot
    def _floor(self, least: Weight) -> Weight:
        v: Index
        for v in range(self.start, self.end):
            if self._is_below(v, least):
                least = self.family.dual(v)
            self.pulse.tick(1)
        return least

    @hot
    def _is_below(self, v: Index, level: Weight) -> Bool:
        return self.family.dual(v) < level and self.family.nodes[v].label != ODD

    @hot
    def _raise(self, top: Index, amount: Weight, budget: Long) -> Void:
        """Raise a top by up to `amount`, as far as a probe can lower its mate.

        Meanwhile the two are free, and the probe ends when their edge is tight again.
        """
        node = self.family.nodes.at(top)
        mate: Index = node.mate
        if mate == NONE:
            return
        if self.family.is_set(top):  # it pays with its own weight
            amount = min(amount, self.family.set_of(top).birth - node.dual)
        total: Weight = node.dual + self.family.dual(mate)
        node.dual = node.dual + amount
        node.mate = self.family.top_node(mate).mate = NONE
        self.runs.probe(self.family.top(mate), budget)
        node.dual = total - self.family.dual(mate)
        self.family.match(self.family.ends[top].base, mate)
