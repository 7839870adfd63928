"""The continued search step: depth first over the tight edges, across extensions.

It works on the tops, and differs from one run of MDFS in what continuing needs.
An edge between two B-nodes of a tree starts its backward search at once, not when
their dominator is popped, since that pop may be long past. And all trees stand
together, so a path is found when two of them touch.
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
        Void,
        hot,
    )
    from ...._native.records import Event
    from ..graph import GainGraph
    from ..records import (
        BEST_EDGE_TIGHT,
        BLOCK,
        EVEN,
        NODE_WEIGHT_GONE,
        ODD,
        SET_WEIGHT_GONE,
        UNREACHED,
        Node,
        Task,
    )
    from ..tuning import CLOSED_STEPS
    from .agenda import Agenda
    from .extension import ExtensionStep
    from .family import SetFamily
    from .forest import TightForest


@hot
class SearchStep:
    """Grows the trees, and acts on the events that `ExtensionStep` reports."""

    graph: GainGraph
    family: SetFamily
    forest: TightForest
    extension: ExtensionStep
    agenda: Agenda  # time advances only while this is empty
    is_probing: Bool  # then a tree that could augment is only dissolved
    waited: Long  # steps since the first of the closed nodes was closed
    loose: Array[Index]  # tops that have just become unreached
    pulse: Pulse

    def __init__(self, extension: ExtensionStep) -> None:
        self.graph = extension.graph
        self.family = extension.family
        self.forest = extension.forest
        self.extension = extension
        self.agenda = Agenda(extension)
        self.waited = 0
        self.is_probing = False
        self.loose = Array[Index]()
        self.pulse = extension.family.pulse

    @hot
    def plant(self, root: Index) -> Void:
        self._reach_even(root, self.forest.new_tree())

    @hot
    def run_within_bound(self, root: Index) -> Void:
        """Grow one tree until its root is gone. O((n + m) log n), at any time."""
        self.extension.is_bounded = True
        self.extension.best_edges.reset()
        self.plant(root)
        while self.forest.standing:
            self.step()
        self.clear()
        self.extension.is_bounded = False

    @hot
    def step(self) -> Void:
        """Do one task of the search step, or if there is none, an extension step."""
        self.pulse.tick(BLOCK)
        if self.forest.closed.size() and self._is_time_to_reopen():
            self._reopen()
        elif self.agenda.has_tasks():
            task: Task = self.agenda.pop(self.forest.standing == 1)
            if task.what >= 0:
                self._scan(task.node, task.what)
            else:
                self._follow(task.node, ~task.what)
        elif self.extension.is_cluttered():
            self._watch_afresh()
        else:
            self._extend()

    @hot
    def _is_time_to_reopen(self) -> Bool:
        """Count a step; tell whether the steps pay for reopening, or none is left."""
        self.waited += 1
        enough: Long = CLOSED_STEPS * self.forest.closed.size()
        return self.waited > enough or not self.agenda.has_tasks()

    @hot
    def clear(self) -> Void:
        """Drop the trees. The duals are kept, and all tops are left unreached."""
        tree: Index
        for tree in range(self.forest.trees.size()):
            if self.forest.trees[tree].last_visit != NONE:
                self.forest.dissolve(tree)
        self._unlabel_closed()
        self._release_loose(False)
        while self.agenda.has_tasks():
            task: Task = self.agenda.pop(True)
            if task.what >= 0:
                self.extension.set_watched(task.node, task.what, NONE)
        self.extension.lookahead.clear()
        self.forest.start_over()

    @hot
    def _extend(self) -> Void:
        event: Event = self.extension.advance()
        v: Index = event.node
        self.agenda.begin_turn()
        if event.arc == NODE_WEIGHT_GONE:
            self._end_path(v, NONE)
        elif event.arc == SET_WEIGHT_GONE:
            self._open_set(v)
        elif event.arc == BEST_EDGE_TIGHT:
            self._follow(self.extension.best_edges.tail[v], v)
        else:
            self.agenda.push_block(v, self.graph.block_of(v, event.arc))
            if self.extension.is_tight(v, event.arc):
                self._follow(v, self.graph.head[event.arc])

    @hot
    def _scan(self, v: Index, block: Index) -> Void:
        """Stack the tight edges of a block, unless one of them ends a path."""
        self.extension.scan(v, block)
        i: Index
        for i in range(self.extension.tight.size()):
            w: Index = self.extension.tight[i]
            if self._ends_path(self.family.top_node(v), self.family.top_node(w)):
                self._follow(v, w)  # `v` is closed, so its other edges can wait
                return
            self.agenda.push(v, ~w)

    @hot
    def _ends_path(self, a: cython.pointer[Node], b: cython.pointer[Node]) -> Bool:
        if a.label == b.label:
            return a.tree != b.tree
        return (b.mate if a.label == EVEN else a.mate) == NONE

    @hot
    def _follow(self, v: Index, w: Index) -> Void:
        """Consider the tight edge v-w, from whichever end is even."""
        if self.family.top_node(v).label != EVEN:
            v, w = w, v
        near = self.family.top_node(v)
        far = self.family.top_node(w)
        if near.label != EVEN or far.label == ODD or near.top == far.top:
            return
        if self._ends_path(near, far):
            self._end_path(v, w)
        elif far.label == EVEN:
            self._search_backwards(v, w)
        else:
            self._reach_odd(v, w, near.tree)
            self._reach_even(self.family.top(far.mate), near.tree)

    @hot
    def _end_path(self, v: Index, w: Index) -> Void:
        """Match the even node `v` to `w`, or leave it free if that is NONE."""
        if self.is_probing:
            self.forest.dissolve(self.family.top_node(v).tree)
            return
        self._augment(v, w)
        if w == NONE:
            return
        if self.family.top_node(w).label == EVEN:
            self._augment(w, v)
        else:
            self.family.set_mate(w, v)
            self.forest.close(self.family.top(w))

    @hot
    def _augment(self, v: Index, mate: Index) -> Void:
        self.forest.augment(v, mate)
        self.pulse.done = min(self.pulse.done + 1, self.pulse.total)

    @hot
    def _reach_odd(self, father: Index, entry: Index, tree: Index) -> Void:
        top: Index = self.family.top(entry)
        self.forest.add(top, ODD, tree)
        self.family.ends[top].father = father
        self.family.ends[top].entry = entry
        self.extension.watch_set_weight(top)

    @hot
    def _reach_even(self, top: Index, tree: Index) -> Void:
        self.forest.add(top, EVEN, tree)
        self.extension.watch_node_weights(top)
        self.agenda.push_boundary(top)

    @hot
    def _search_backwards(self, v: Index, w: Index) -> Void:
        """Unite the tops on the tree paths from `v` and `w` to their dominator."""
        top: Index = self.forest.dominator(self.family.top(v), self.family.top(w))
        tree: Index = self.family.nodes[top].tree
        base: Index = self.family.ends[top].base
        mate: Index = self.family.nodes[top].mate
        self.forest.trace_ring(v, w, top)
        i: Index
        for i in range(self.family.ring.size()):
            top = self.family.ring[i].top
            if self.family.nodes[top].label == ODD:
                self.agenda.push_boundary(top)
            self.forest.relabel(top, UNREACHED)
        top = self.family.unite()
        self.family.set_mate(base, mate)
        self.forest.relabel(top, EVEN)
        self.family.nodes[top].tree = tree
        self.extension.watch_node_weights(top)

    @hot
    def _open_set(self, top: Index) -> Void:
        """Replace an odd set of weight 0 by its parts.

        Those on the even way round from the entry to the base stay in the tree.
        """
        tree: Index = self.family.nodes[top].tree
        father: Index = self.family.ends[top].father
        entry: Index = self.family.ends[top].entry
        self.forest.relabel(top, UNREACHED)
        self.family.split(top)
        self._reach_odd(father, entry, tree)
        at: Index = 0
        while self.family.ring[at].top != self.family.top(entry):
            at += 1
        i: Index
        if at & 1:
            for i in range(at + 1, self.family.ring.size(), 2):
                step = self.family.ring.at(i)
                self._reach_even(step.top, tree)
                self._reach_odd(step.tail, step.head, tree)
        else:
            for i in range(at - 2, -1, -2):
                step = self.family.ring.at(i)
                self._reach_even(self.family.top(step.head), tree)
                self._reach_odd(step.head, step.tail, tree)
        self._loosen_ring()
        self._release_loose(True)

    @hot
    def _reopen(self) -> Void:
        """Let the standing trees grow into the closed nodes.

        The edges between the two are scanned from the side that has fewer nodes.
        """
        from_closed: Bool = (
            self.forest.closed.size() <= self.forest.standing_visits >> 1
        )
        self._unlabel_closed()
        self._release_loose(from_closed)
        if not from_closed:
            self._watch_afresh()

    @hot
    def _watch_afresh(self) -> Void:
        """Drop all events, and find them again from the standing trees."""
        self.extension.lookahead.clear()
        self.forest.list_standing()
        while self.forest.found.size():
            top: Index = self.forest.found.pop()
            if self.family.nodes[top].label == EVEN:
                self.extension.watch_node_weights(top)
                self.agenda.push_boundary(top)
            else:
                self.extension.watch_set_weight(top)
            self.pulse.tick(1)

    @hot
    def _unlabel_closed(self) -> Void:
        self.waited = 0
        while self.forest.closed.size():
            top: Index = self.forest.closed.pop()
            self.forest.relabel(top, UNREACHED)
            self.loose.append(top)
            self.pulse.tick(1)

    @hot
    def _loosen_ring(self) -> Void:
        i: Index
        for i in range(self.family.ring.size()):
            if self.family.nodes[self.family.ring[i].top].label == UNREACHED:
                self.loose.append(self.family.ring[i].top)

    @hot
    def _release_loose(self, scan: Bool) -> Void:
        """Split the loose sets that have no weight: only F outlives its tree."""
        while self.loose.size():
            top: Index = self.loose.pop()
            if self.family.is_weightless_set(top):
                self.family.split(top)
                self._loosen_ring()
            elif scan and self.extension.is_bounded:
                self.extension.watch_best_edges(top)
            elif scan:
                self.agenda.push_boundary(top)
            self.pulse.tick(1)
