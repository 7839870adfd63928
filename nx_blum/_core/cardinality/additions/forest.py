"""Breadth-first trees that grow from all roots at once, and augment where they meet.

This is not from the paper. It keeps one path per even vertex and forms no sets, so
it misses some augmenting paths. It pays because two trees meet long before one of
them would reach the other's root.
"""

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Index,
        Long,
        Pulse,
        View,
        Void,
        hot,
    )
    from ..graph import MatchedGraph
    from ..records import DISSOLVED, FIRST_TREE, NO_TREE, SETTLED, WALL, Branch, Shoot
    from ..tuning import LEAD, LONGEST_CLIMB
    from .roots import Roots


@hot
class BreadthFirstForest:
    """Grows one forest at a time, each in O(n + m).

    Two trees that meet are dissolved, and the others may then take their vertices.
    """

    graph: MatchedGraph
    pulse: Pulse
    roots: Roots

    # By vertex: t at an even vertex of tree t, ~t at an odd one. NO_TREE counts as
    # dissolved, and the settled vertices are odd in the tree WALL, which never is.
    label: Array[Index]
    branches: Array[Branch]  # by vertex of a tree
    queue: Array[Shoot]  # the even vertices
    unscanned: Array[Index]  # by tree: its vertices in the queue, or DISSOLVED
    growing: Index  # the trees that have some
    paths: Index
    met_odd_cycle: Bool

    def __init__(self, roots: Roots) -> None:
        self.graph = roots.graph
        self.pulse = roots.pulse
        self.roots = roots
        self.label = Array[Index]()
        self.branches = Array[Branch]()
        self.queue = Array[Shoot]()
        self.unscanned = Array[Index]()

    @hot
    def run(self, place: View[Index]) -> Index:
        """Grow a forest, bring the roots up to date, and return the number of paths.

        A full-grown forest without an edge between even vertices proves the
        matching maximum. Short of that hope, a tree does not grow on alone.
        """
        self._plant(place)
        allowance: Long = 2 * self.graph.indices.size()
        head: Index = 0
        while self.growing > (self.paths > 0 or self.met_odd_cycle):
            if allowance < 0 or head > self.graph.n:
                break
            if self.queue.size() - head > 4 * LEAD:
                self._prefetch(head)
            v: Index = self.queue.at(head).vertex
            tree: Index = self.queue.at(head).tree
            head += 1
            self.pulse.tick(1)
            if self.unscanned[tree] != DISSOLVED:
                allowance -= self.graph.degree(v)
                self._scan(v, tree)
        if self.paths == 0 and not self.met_odd_cycle:
            self.roots.items.clear()
        elif self.growing == 1:
            self._put_survivor_last()
        self.roots.prune(place)
        return self.paths

    @hot
    def _plant(self, place: View[Index]) -> Void:
        self.label.allocate(self.graph.n)
        self.branches.reserve(self.graph.n)
        while self.branches.size() < self.graph.n:
            self.branches.append_blank()
            self.pulse.tick(1)
        v: Index
        for v in range(self.graph.n):
            label: Index = ~WALL if place[v] == SETTLED else NO_TREE
            self.label[v] = label
            self.pulse.tick(1)
        self.queue.clear()
        self.queue.reserve(2 * self.graph.indptr.size())
        self.unscanned.reserve(FIRST_TREE + self.roots.items.size())
        self.unscanned.assign(FIRST_TREE, 0)
        self.unscanned[NO_TREE] = DISSOLVED
        i: Index
        for i in range(self.roots.items.size()):
            self.unscanned.append(0)
            v = self.roots.items.at(i).vertex
            self.branches.at(v).parent = v
            self._add_even(v, FIRST_TREE + i, 0)
            self.pulse.tick(1)
        self.growing = self.roots.items.size()
        self.paths = 0
        self.met_odd_cycle = False

    @hot
    def _add_even(self, v: Index, tree: Index, depth: Index) -> Void:
        self.label[v] = tree
        self.branches.at(v).depth = depth
        self.unscanned[tree] += 1
        shoot = self.queue.append_blank()
        shoot.vertex = v
        shoot.tree = tree

    @hot
    def _prefetch(self, head: Index) -> Void:
        """Take the three dependent loads of a scan, each for a later vertex."""
        self.graph.indptr.prefetch(self.queue.at(head + 4 * LEAD).vertex)
        self.graph.prefetch_row(self.queue.at(head + 2 * LEAD).vertex)
        if self.unscanned[self.queue.at(head + LEAD).tree] == DISSOLVED:
            return
        v: Index = self.queue.at(head + LEAD).vertex
        self.graph.prefetch_neighbours(v, self.label.view())
        self.graph.prefetch_neighbours(v, self.graph.mate)

    @hot
    def _scan(self, v: Index, tree: Index) -> Void:
        self.pulse.tick(self.graph.degree(v))
        arc: Index
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            w: Index = self.graph.indices[arc]
            label: Index = self.label[w]
            if self.unscanned[max(label, ~label)] == DISSOLVED:
                if self.graph.mate[w] == NONE:  # it may end a path, but is no root
                    self.graph.mate[w] = v
                    self._end_path(v, w)
                    return
                self._take_pair(v, w, tree)
            elif label == tree:
                self._close_odd_cycle(v, w, tree)
            elif label >= 0:
                self._dissolve(w, v)
                self._end_path(v, w)
                return
        self.unscanned[tree] -= 1
        self.growing -= self.unscanned[tree] == 0

    @hot
    def _end_path(self, v: Index, w: Index) -> Void:
        self._dissolve(v, w)
        self.paths += 1
        self.pulse.done += 1

    @hot
    def _take_pair(self, v: Index, w: Index, tree: Index) -> Void:
        self.label[w] = ~tree
        self.branches.at(self.graph.mate[w]).parent = NONE
        self._extend(v, w, tree)

    @hot
    def _close_odd_cycle(self, v: Index, w: Index, tree: Index) -> Void:
        """Pass through w's pair the other way too, if that path is simple."""
        self.met_odd_cycle = True
        if self.branches.at(w).parent == NONE and self._path_avoids(v, w):
            self._extend(v, w, tree)

    @hot
    def _extend(self, v: Index, w: Index, tree: Index) -> Void:
        """Continue the path to v by w and its mate."""
        self.branches.at(w).parent = v
        self._add_even(self.graph.mate[w], tree, self.branches.at(v).depth + 1)

    @hot
    def _path_avoids(self, v: Index, w: Index) -> Bool:
        """Whether a short climb shows that the even vertex w is not above v."""
        steps: Index = self.branches.at(v).depth - self.branches.at(w).depth
        if steps > LONGEST_CLIMB:
            return False
        while steps > 0:
            v = self.branches.at(self.graph.mate[v]).parent
            steps -= 1
        return v != w

    @hot
    def _dissolve(self, v: Index, new_mate: Index) -> Void:
        """Give an even vertex a new mate, and flip the path from it to its root."""
        self.growing -= self.unscanned[self.label[v]] > 0
        self.unscanned[self.label[v]] = DISSOLVED
        odd: Index = self.graph.mate[v]
        self.graph.mate[v] = new_mate
        while odd != NONE:
            v = self.branches.at(odd).parent
            next_odd: Index = self.graph.mate[v]
            self.graph.match(v, odd)
            odd = next_odd
            self.pulse.tick(1)

    @hot
    def _put_survivor_last(self) -> Void:
        """Spare MDFS the tree that was still growing, which may be a huge one."""
        i: Index
        for i in range(self.roots.items.size()):
            if self.unscanned[FIRST_TREE + i] > 0:
                self.roots.put_last(i)
            self.pulse.tick(1)
