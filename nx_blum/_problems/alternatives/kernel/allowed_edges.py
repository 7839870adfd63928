"""Which edges are *allowed*: in some perfect matching. About O(n m) at worst."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        UNLIMITED,
        Bool,
        Byte,
        Index,
        Long,
        View,
        Void,
        guarded,
        hot,
        index_view,
    )
    from .edge_status import EdgeStatus
    from .forest import AlternatingForest, AlternatingTree
    from .records import REMOVED


@hot
class AllowedEdges:
    """An edge is allowed if, without its ends, a path joins their former mates.

    A tree grows from each of those. In most graphs they soon meet, or one is soon
    exhausted. That rules the edge out, unless the other tree was in its way. Then that
    one moves its root far off, and both start again, the blocked one with a head start.
    The head start doubles each time, so an edge takes O(m) steps.
    """

    graph: EdgeStatus
    forest: AlternatingForest
    first: AlternatingTree
    second: AlternatingTree
    credit: Long  # steps that `_harvest` may take

    def __init__(
        self, levels: Any, usable: Any, allowed: Any, progress: Any = None
    ) -> None:
        self.graph = EdgeStatus(levels, usable, allowed, progress)
        self.forest = AlternatingForest(self.graph, levels.mate)
        self.credit = len(levels.edge)
        self.first, self.second = AlternatingTree(1), AlternatingTree(2)

    def decide(self, nodes: Any) -> int:
        """Decide all edges at these nodes, which go from outer levels in.

        Returns the number of steps that it took.
        """
        order: View[Index] = index_view(nodes)
        with cython.nogil:
            steps: Long = guarded(self._decide(order))
        return steps

    @hot
    def _decide(self, order: View[Index]) -> Long:
        i: Index
        arc: Index
        for i in range(order.size()):
            u: Index = order[i]
            self.graph.pulse.done, self.graph.pulse.total = i, order.size()
            # From then on, one search of the whole graph is the cheaper way.
            deadline: Long = self.graph.pulse.steps() + self.graph.indices.size()
            for arc in range(self.graph.indptr[u], self.graph.indptr[u + 1]):
                v: Index = self.graph.indices[arc]
                edge: Index = self.graph.edge[arc]
                if v == self.forest.mate[u]:
                    self.graph.allow(edge)
                elif self.graph.is_open(edge):
                    if self.graph.pulse.steps() < deadline:
                        self._decide_edge(u, v, edge)
                    else:
                        self._decide_all_at(u)
                self.graph.pulse.tick(1)
        return self.graph.pulse.steps()

    @hot
    def _decide_edge(self, u: Index, v: Index, edge: Index) -> Void:
        start: Long = self.graph.pulse.steps()
        self._uproot(self.first, u)
        self._uproot(self.second, v)
        head_start: Long = 0
        while self.graph.is_open(edge):
            self.forest.clear()
            self.forest.set_label(u, REMOVED)
            self.forest.set_label(v, REMOVED)
            self.forest.plant(self.first)
            self.forest.plant(self.second)
            if self._grow(self.first, head_start) or self._grow_both():
                self.graph.allow(edge)
                self._harvest(self.graph.pulse.steps() - start)
            else:
                head_start = self.graph.pulse.steps() - start
                self._unblock(edge, head_start)
        self.forest.restore_matching()

    @hot
    def _uproot(self, tree: AlternatingTree, v: Index) -> Void:
        """Make the mate of `v` single, and the tree's root."""
        tree.root = self.forest.mate[v]
        self.forest.set_mate(tree.root, NONE)

    @hot
    def _grow(self, tree: AlternatingTree, steps: Long) -> Bool:
        """Grow a tree for about so many steps. Return whether it met the other."""
        stop: Long = self.graph.pulse.steps() + steps
        while self.graph.pulse.steps() < stop and not tree.is_exhausted():
            if self.forest.step(tree):
                return True
        return False

    @hot
    def _grow_both(self) -> Bool:
        """Grow them in turn until one is exhausted. Return whether they met before."""
        while not self.first.is_exhausted() and not self.second.is_exhausted():
            if self.forest.step(self.first) or self.forest.step(self.second):
                return True
        return False

    @hot
    def _harvest(self, cost: Long) -> Void:
        """Let trees that have met at this `cost` grow on, while their credit lasts.

        Each meeting allows a path, and their number grows with the square of the trees'
        size. An edge that is found so earns a share of the search that it saves.
        """
        while self.credit > 0:
            start: Long = self.graph.pulse.steps()
            found: Long = self.graph.found
            self._grow(self.first, cost)
            self._grow(self.second, cost)
            self.credit -= self.graph.pulse.steps() - start
            self.credit += (self.graph.found - found) * cost >> 1
            self.credit = min(self.credit, 2 * self.graph.indices.size())
            if self.first.is_exhausted() or self.second.is_exhausted():
                break

    @hot
    def _unblock(self, edge: Index, steps: Long) -> Void:
        """One tree is exhausted. Decide the edge, or get the other out of its way.

        For the next start, the exhausted tree's root goes to the first tree.
        """
        if self.first.is_exhausted():
            self._make_way(self.first, self.second, edge, steps)
        else:
            self._make_way(self.second, self.first, edge, steps)
            self.first.root, self.second.root = self.second.root, self.first.root

    @hot
    def _make_way(
        self, tree: AlternatingTree, other: AlternatingTree, edge: Index, steps: Long
    ) -> Void:
        if not tree.blocked:
            self._rule_out_barrier(edge, tree.number, tree.number)
        elif self._grow(other, 1 + (steps >> 2)):
            self.graph.allow(edge)
        elif other.is_exhausted():
            self._rule_out_barrier(edge, tree.number, other.number)
        else:
            self.forest.move_root(other)

    @hot
    def _rule_out_barrier(self, edge: Index, one: Byte, two: Byte) -> Void:
        """Rule out the edge, and others like it, by the trees with these numbers.

        They can grow no more. So their odd nodes and the removed ones are a barrier:
        an odd component of the rest needs each, so no edge among them is allowed.
        """
        self.graph.rule_out(edge)
        size: Long = self.forest.odd.size()
        i: Long
        arc: Index
        for i in range(size):
            v: Index = self.forest.odd[i]
            degree: Index = self.graph.indptr[v + 1] - self.graph.indptr[v]
            # A hub would cost more than the search did.
            if degree <= 2 * size and self._in_barrier(v, one, two):
                for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
                    if self._in_barrier(self.graph.indices[arc], one, two):
                        self.graph.rule_out(self.graph.edge[arc])
                self.graph.pulse.tick(degree)

    @hot
    def _in_barrier(self, v: Index, one: Byte, two: Byte) -> Bool:
        label: Byte = self.forest.label[v]
        return label == REMOVED or label == -one or label == -two

    @hot
    def _decide_all_at(self, u: Index) -> Void:
        """Without `u`, its allowed neighbours are even in the tree from its mate."""
        self._uproot(self.first, u)
        self.forest.clear()
        self.forest.set_label(u, REMOVED)
        self.forest.plant(self.first)
        self._grow(self.first, UNLIMITED)
        arc: Index
        for arc in range(self.graph.indptr[u], self.graph.indptr[u + 1]):
            if self.forest.label[self.graph.indices[arc]] == self.first.number:
                self.graph.allow(self.graph.edge[arc])
            else:
                self.graph.rule_out(self.graph.edge[arc])
        self.forest.restore_matching()
