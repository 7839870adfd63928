"""Edmonds' search with one or two trees, which grow in small steps."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.disjoint_sets import DisjointSets
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Byte,
        Index,
        View,
        Void,
        hot,
        index_view,
    )
    from .edge_status import EdgeStatus
    from .records import ARCS_PER_STEP, UNREACHED, EvenNode


@hot
class AlternatingTree:
    """What is left to do in one tree."""

    number: Byte  # 1 or 2
    root: Index
    queue: Array[Index]  # its even nodes
    done: Index  # how many of them have been scanned in full
    arc: Index  # the next of the one after those, or NONE for its first
    bridges: Array[Index]  # ends of edges between its even nodes, not yet shrunk
    blocked: Bool  # whether it has come upon an odd node of the other tree

    def __init__(self, number: Byte) -> None:
        self.number = number

    @hot
    def is_exhausted(self) -> Bool:
        return self.done == self.queue.size() and self.bridges.size() == 0


@hot
class AlternatingForest:
    """The labels and blossoms of the trees, in a matching that can be put back.

    A blossom is shrunk only when its tree cannot grow otherwise, since `_allow_path`
    skips the edges inside.
    """

    graph: EdgeStatus
    mate: View[Index]  # perfect, but for the `changes`
    changes: Array[Index]  # a node and its former mate, in turn
    label: Array[Byte]
    odd: Array[Index]  # the nodes that are odd or removed, or were odd
    place: Array[Index]  # of an even node in `even`
    even: Array[EvenNode]
    blossoms: DisjointSets  # of those places, as far as a shrinking has needed them
    walks: Index
    stack: Array[Index]

    def __init__(self, graph: EdgeStatus, mate: Any) -> None:
        self.graph = graph
        self.mate = index_view(mate)
        self.label = Array[Byte](len(mate), 0)
        self.place = Array[Index](len(mate))
        self.even = Array[EvenNode]()
        self.blossoms = DisjointSets()
        self.changes, self.odd = Array[Index](), Array[Index]()
        self.stack = Array[Index]()

    @hot
    def clear(self) -> Void:
        """Drop the trees, and keep the matching."""
        while self.odd.size():
            self.label[self.odd.pop()] = UNREACHED
        while self.even.size():
            self.label[self.even.pop().node] = UNREACHED
        self.blossoms.members.clear()
        self.walks = 0

    @hot
    def set_label(self, v: Index, label: Byte) -> Void:
        """Make a node odd, or remove it."""
        self.label[v] = label
        self.odd.append(v)

    @hot
    def set_mate(self, v: Index, mate: Index) -> Void:
        self.changes.append(v)
        self.changes.append(self.mate[v])
        self.mate[v] = mate

    @hot
    def restore_matching(self) -> Void:
        while self.changes.size():
            former: Index = self.changes.pop()
            self.mate[self.changes.pop()] = former

    @hot
    def plant(self, tree: AlternatingTree) -> Void:
        tree.queue.clear()
        tree.bridges.clear()
        tree.done = 0
        tree.arc = NONE
        tree.blocked = False
        self._make_even(tree, tree.root, NONE, NONE, NONE)

    @hot
    def step(self, tree: AlternatingTree) -> Bool:
        """Look along a few arcs, or shrink a blossom. The tree must not be exhausted.

        If an arc joins the two trees, allow its augmenting path and return True.
        """
        if tree.done == tree.queue.size():
            last: Index = tree.bridges.pop()
            self._shrink(tree, tree.bridges.pop(), last)
            self.graph.pulse.tick(1)
            return False
        v: Index = tree.queue[tree.done]
        first: Index = self.graph.indptr[v] if tree.arc == NONE else tree.arc
        end: Index = self.graph.indptr[v + 1]
        if end - first > ARCS_PER_STEP:
            tree.arc = end = first + ARCS_PER_STEP
        else:
            tree.done += 1
            tree.arc = NONE
        self.graph.pulse.tick(end - first)
        met: Bool = False
        arc: Index
        for arc in range(first, end):
            if self.label[self.graph.indices[arc]] != -tree.number:
                met = self._follow(tree, v, arc) or met
        return met

    @hot
    def _follow(self, tree: AlternatingTree, v: Index, arc: Index) -> Bool:
        w: Index = self.graph.indices[arc]
        edge: Index = self.graph.edge[arc]
        other: Byte = 3 - tree.number
        if self.graph.usable[edge] == 0:
            return False
        if self.label[w] == UNREACHED:
            self.set_label(w, -tree.number)
            self._make_even(tree, self.mate[w], v, NONE, edge)
        elif self.label[w] == tree.number:
            tree.bridges.append(v)
            tree.bridges.append(w)
        elif self.label[w] == -other:
            tree.blocked = True
        elif self.label[w] == other:
            self.graph.allow(edge)
            self._allow_path(v)
            self._allow_path(w)
            return True
        return False

    @hot
    def move_root(self, tree: AlternatingTree) -> Void:
        """Flip the path to the tree's latest even node, which becomes the root.

        This is Gabow's way through the blossoms. It spoils both trees.
        """
        tree.root = tree.queue[tree.queue.size() - 1]
        self._push(tree.root, NONE)
        while self.stack.size():
            partner: Index = self.stack.pop()
            v: Index = self.stack.pop()
            former: Index = self.mate[v]
            self.set_mate(v, partner)
            if former == NONE or self.mate[former] != v:
                continue
            how: EvenNode = self.even[self.place[v]]
            if how.across == NONE:
                self.set_mate(former, how.before)
                self._push(how.before, former)
            else:
                self._push(how.across, how.before)
                self._push(how.before, how.across)

    @hot
    def _push(self, v: Index, partner: Index) -> Void:
        self.stack.append(v)
        self.stack.append(partner)

    @hot
    def _make_even(
        self, tree: AlternatingTree, v: Index, before: Index, across: Index, edge: Index
    ) -> Void:
        self.label[v] = tree.number
        self.place[v] = self.even.size()
        record = self.even.append_blank()
        record.node, record.before, record.across = v, before, across
        record.edge, record.walk = edge, 0
        tree.queue.append(v)

    @hot
    def _base(self, v: Index) -> Index:
        """Return the place of the base of the node's blossom, or NONE for NONE."""
        if v == NONE:
            return NONE
        if self.place[v] >= self.blossoms.members.size():
            return self.place[v]
        return self.blossoms.base(self.place[v])

    @hot
    def _allow_path(self, v: Index) -> Void:
        """Allow the edges between the blossoms on the way from `v` to its root."""
        base: Index = self._base(v)
        while self.even[base].edge != NONE:
            self.graph.allow(self.even[base].edge)
            self.even.at(base).edge = NONE
            base = self._base(self.even[base].before)

    @hot
    def _shrink(self, tree: AlternatingTree, v: Index, w: Index) -> Void:
        top: Index = self._common_base(self._base(v), self._base(w))
        self._absorb_path(tree, v, w, top)
        self._absorb_path(tree, w, v, top)

    @hot
    def _common_base(self, a: Index, b: Index) -> Index:
        """Walk up from both in turn, which takes no longer than the shrinking."""
        self.walks += 1
        while a == NONE or self.even[a].walk != self.walks:
            if a != NONE:
                self.even.at(a).walk = self.walks
                a = self._base(self.even[a].before)
            a, b = b, a
        return a

    @hot
    def _absorb_path(
        self, tree: AlternatingTree, v: Index, w: Index, top: Index
    ) -> Void:
        base: Index = self._base(v)
        while base != top:
            odd: Index = self.mate[self.even[base].node]
            self._make_even(tree, odd, v, w, NONE)
            while self.blossoms.members.size() < self.even.size():
                self.blossoms.add()
            self.blossoms.absorb(top, base)
            self.blossoms.absorb(top, self.place[odd])
            base = self._base(self.even[base].before)
