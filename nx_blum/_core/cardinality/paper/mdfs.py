"""The modified depth-first search, MDFS (section 2 of the paper).

It searches the doubled graph, in which unmatched edges lead from B-nodes to A-nodes
and matched edges back, for a path that holds at most one copy of each vertex.
"""

import cython

if not cython.compiled:
    from ...._native.disjoint_sets import DisjointSets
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
    from ..fill import fill
    from ..graph import MatchedGraph
    from ..records import OFF_STACK, SETTLED, SPENT, UNSEEN, Link, TreeVertex


@hot
class Mdfs:
    """Grows one MDFS-tree at a time, in O(alpha) time per arc that it reads.

    The tree numbers its vertices as it meets them, so that its state is compact and
    as small as the search. The root has place 0, place 1 stays empty, and mates
    have the places ``p`` and ``p ^ 1``. An A-node is pushed together with its mate's
    B-node, so only B-nodes are stored: [p,A] has been pushed if [p ^ 1,B] has.
    """

    graph: MatchedGraph
    pulse: Pulse
    # Both change only the order in which the arcs of a row are tried.
    look_ahead: Bool  # an arc to a free vertex comes first
    step: Index  # 1 reads rows forwards, -1 backwards
    allowance: Long  # searches give up when they have pushed this many more arcs

    place: Array[Index]  # by vertex: its place, or UNSEEN, SPENT or SETTLED
    tree: Array[TreeVertex]  # by place
    sets: DisjointSets  # the paper's current sets D, over places
    links: Array[Link]  # the items of all lists R and E
    pending: Array[Index]  # work left in a backward search or a reconstruction
    noted: Array[Index]  # the A-nodes that the running backward search has met
    blocked: Bool  # the tree has an arc to a SPENT vertex, or has given up

    # The unmatched edges of the path last found, in no order.
    path_tails: Array[Index]
    path_arcs: Array[Index]

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.look_ahead = False
        self.step = 1
        self.allowance = UNLIMITED
        self.place = Array[Index]()
        self.tree = Array[TreeVertex]()
        self.sets = DisjointSets()
        self.links = Array[Link]()
        self.pending = Array[Index]()
        self.noted = Array[Index]()
        self.path_tails = Array[Index]()
        self.path_arcs = Array[Index]()

    @hot
    def reset(self) -> Void:
        """Make every vertex UNSEEN, in O(n)."""
        self.place.clear()
        self.place.allocate(self.graph.n)
        fill(self.place.view(), UNSEEN, self.pulse)
        self._clear_tree()
        self.tree.reserve(self.graph.indptr.size())
        self.sets.members.reserve(self.graph.indptr.size())
        self.links.reserve(self.graph.indices.size())
        self.pending.reserve(self.graph.n)
        self.noted.reserve(self.graph.n >> 1)
        self.path_tails.reserve(self.graph.n >> 1)
        self.path_arcs.reserve(self.graph.n >> 1)

    @hot
    def search(self, root: Index) -> Bool:
        """Look for an augmenting path from a free root through UNSEEN vertices.

        The caller must `retire` the tree before the next search.
        """
        self._plant(root)
        top: Index = 0
        arc: Index = self._push(top, top, NONE)
        while arc == NONE:
            node = self.tree.at(top)
            self.pulse.tick(1)
            if node.cursor == node.stop:
                if top == 0:
                    return False
                top = self._pop(top)
                continue
            if self.allowance < 0:
                self.blocked = True
                return False
            taken: Index = node.cursor
            node.cursor += self.step
            w: Index = self.graph.indices[taken]
            if self.place[w] == UNSEEN and self.graph.mate[w] == NONE:
                arc = taken
                break
            r: Index = self._follow(top, w)
            if r != NONE:
                arc = self._push(r ^ 1, top, taken)
                top = r ^ 1
        self._reconstruct(top, arc)
        return True

    @hot
    def retire(self, found: Bool) -> Void:
        """Put the tree's vertices out of use, given the result of its search.

        A tree that failed with nothing in its way lies on no augmenting path of
        this or any later matching.
        """
        self.mark_tree(SPENT if found or self.blocked else SETTLED)

    @hot
    def mark_tree(self, mark: Index) -> Void:
        p: Index
        for p in range(self.tree.size()):
            self.place[self.tree.at(p).vertex] = mark
            self.pulse.tick(1)

    @hot
    def augment(self) -> Void:
        """Exchange the matched and the unmatched edges of the path last found."""
        i: Index
        for i in range(self.path_arcs.size()):
            self.graph.match(self.path_tails[i], self.graph.indices[self.path_arcs[i]])
            self.pulse.tick(1)
        self.pulse.done += 1

    @hot
    def was_pushed(self, p: Index) -> Bool:
        """Whether [p,B] is or has been on the stack."""
        return self.tree.at(p).father != NONE

    @hot
    def _clear_tree(self) -> Void:
        self.tree.clear()
        self.sets.members.clear()
        self.links.clear()

    @hot
    def _plant(self, root: Index) -> Void:
        self._clear_tree()
        self.blocked = False
        self._meet(root)
        self._meet(root)
        self.place[root] = 0

    @hot
    def _meet(self, v: Index) -> Void:
        """Give v the next place."""
        self.place[v] = self.tree.size()
        node = self.tree.append_blank()
        node.vertex = v
        node.father = node.waiting = node.climbed_by = NONE
        node.cursor = OFF_STACK
        self.sets.add()

    @hot
    def _follow(self, top: Index, w: Index) -> Index:
        """Classify the arc ([top,B],[w,A]); return the A-node to push, or NONE.

        If w lies in a set, the arc is an extensible edge to the set's base.
        """
        p: Index = self.place[w]
        if p == UNSEEN:
            self._meet(w)
            self._meet(self.graph.mate[w])
            return self.place[w]
        if p < 0:
            if p == SPENT:
                self.blocked = True
            return NONE
        if p == top ^ 1:  # the matched edge
            return NONE
        r: Index = self.sets.base(p)
        if not self.was_pushed(r ^ 1) and self.tree.at(r).cursor == OFF_STACK:
            return r
        link = self.links.append_blank()
        link.item = top
        link.next = self.tree.at(r).waiting
        self.tree.at(r).waiting = self.links.size() - 1
        return NONE

    @hot
    def _push(self, p: Index, father: Index, arc: Index) -> Index:
        """Push [p ^ 1,A] and [p,B]; return an arc found by looking ahead, or NONE."""
        node = self.tree.at(p)
        node.father = father
        node.arc = arc
        first: Index = self.graph.indptr[node.vertex]
        end: Index = self.graph.indptr[node.vertex + 1]
        self.allowance -= end - first
        node.cursor = first if self.step == 1 else end - 1
        node.stop = end if self.step == 1 else first - 1
        if self.look_ahead:
            self.pulse.tick(end - first)
            for arc in range(first, end):
                w: Index = self.graph.indices[arc]
                self.place.prefetch(w)
                if self.graph.mate[w] == NONE and self.place[w] == UNSEEN:
                    return arc
        return NONE

    @hot
    def _pop(self, p: Index) -> Index:
        """Pop [p,B] and the A-node above it; return the new top."""
        node = self.tree.at(p)
        node.cursor = OFF_STACK
        if node.waiting != NONE and not self.was_pushed(p ^ 1):
            self._search_backwards(p)
        return node.father

    @hot
    def _search_backwards(self, base: Index) -> Void:
        """Unite the A-nodes from which a path to [base,A] is known (CONSTRL).

        The unions come last, since a climb needs the bases as they were before.
        """
        self._take_waiting(base)
        while self.pending.size():
            link: Index = self.pending.pop()
            while link != NONE:
                self._climb(self.links.at(link).item, base)
                link = self.links.at(link).next
                self.pulse.tick(1)
        while self.noted.size():
            self.sets.absorb(base, self.noted.pop())
            self.pulse.tick(1)

    @hot
    def _take_waiting(self, p: Index) -> Void:
        self.pending.append(self.tree.at(p).waiting)
        self.tree.at(p).waiting = NONE

    @hot
    def _climb(self, p: Index, base: Index) -> Void:
        """Note the A-nodes above [p,B] up to [base,B], jumping over older sets."""
        while p != base and self.tree.at(p).climbed_by != base:
            self.tree.at(p).climbed_by = base
            r: Index = self.sets.base(p ^ 1)
            if r == p ^ 1:
                self.noted.append(r)
                self._take_waiting(r)
                p = self.tree.at(p).father
            else:
                p = r
            self.pulse.tick(1)

    @hot
    def _reconstruct(self, top: Index, last_arc: Index) -> Void:
        """Collect the path that ends with an arc from [top,B] to a free vertex.

        An extensible edge from [w,A] to [r,A] stands for the tree path from [r,B]
        down to [w,B], read backwards. Its direction does not matter here.
        """
        self.path_tails.assign(1, self.tree.at(top).vertex)
        self.path_arcs.assign(1, last_arc)
        self._collect(top, 0)
        while self.pending.size():
            r: Index = self.pending.pop()
            self._collect(self.pending.pop(), r)
        self._meet(self.graph.indices[last_arc])

    @hot
    def _collect(self, p: Index, ancestor: Index) -> Void:
        """Collect a tree path, and leave its extensible edges in `pending`."""
        while p != ancestor:
            node = self.tree.at(p)
            self.path_tails.append(self.tree.at(node.father).vertex)
            self.path_arcs.append(node.arc)
            entry: Index = self.place[self.graph.indices[node.arc]]
            if entry != p ^ 1:
                self.pending.append(entry)
                self.pending.append(p ^ 1)
            p = node.father
            self.pulse.tick(1)
