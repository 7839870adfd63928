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
        Task,
    )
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
    extensions: Long  # how many extension steps there have been
    pulse: Pulse

    def __init__(self, extension: ExtensionStep, turn: Index) -> None:
        self.graph = extension.graph
        self.family = extension.family
        self.forest = extension.forest
        self.extension = extension
        self.agenda = Agenda(extension, turn)
        self.extensions = 0
        self.is_probing = False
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
        if self.forest.released.size():
            self._watch_released()
        elif self.agenda.has_tasks():
            task: Task = self.agenda.pop(self.forest.standing == 1)
            self._scan(task.node, task.block)
        elif self.extension.is_cluttered():
            self._watch_afresh()
        else:
            self._extend()

    @hot
    def clear(self) -> Void:
        """Drop the trees. The duals are kept, and all tops are left unreached."""
        tree: Index
        for tree in range(self.forest.trees.size()):
            if self.forest.trees[tree].last_visit != NONE:
                self.forest.dissolve(tree)
        while self.agenda.has_tasks():
            task: Task = self.agenda.pop(True)
            self.extension.set_watched(task.node, task.block, NONE)
        self.extension.queue.events.clear()
        self.forest.start_over()

    @hot
    def _extend(self) -> Void:
        event: Event = self.extension.advance()
        self.extensions += 1
        v: Index = event.node
        self.agenda.begin_turn()
        if event.arc == NODE_WEIGHT_GONE:
            self._end_path(v, NONE)
        elif event.arc == SET_WEIGHT_GONE:
            self._open_set(v)
        elif event.arc == BEST_EDGE_TIGHT:
            self._follow(self.extension.best_edges.tail[v], v)
        elif self.extension.is_tight(v, event.arc):
            self.agenda.push_block(v, self.graph.block_of(v, event.arc))
            self._follow(v, self.graph.head[event.arc])
        else:  # the arc has slowed down, or lies inside a set by now
            self._scan(v, self.graph.block_of(v, event.arc))

    @hot
    def _scan(self, v: Index, block: Index) -> Void:
        """Watch the arcs of a block, and follow those that are tight."""
        self.extension.scan(v, block)
        i: Index
        for i in range(self.extension.tight.size()):
            self._follow(v, self.extension.tight[i])

    @hot
    def _follow(self, v: Index, w: Index) -> Void:
        """Consider the tight edge v-w, from whichever end is even."""
        if self.family.top_node(v).label != EVEN:
            v, w = w, v
        near = self.family.top_node(v)
        far = self.family.top_node(w)
        if near.label != EVEN or far.label == ODD or near.top == far.top:
            return
        if far.label == EVEN and far.tree == near.tree:
            self._search_backwards(v, w)
        elif far.label == EVEN or far.mate == NONE:
            self._end_path(v, w)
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
        self.agenda.push_members(top)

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
                self.agenda.push_members(top)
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
        self._watch_unreached_parts()

    @hot
    def _watch_unreached_parts(self) -> Void:
        i: Index
        for i in range(self.family.ring.size()):
            top: Index = self.family.ring[i].top
            if self.family.nodes[top].label != UNREACHED:
                continue
            if self.extension.is_bounded:
                self.extension.watch_best_edges(top)
            else:
                self.agenda.push_members(top)
            self.pulse.tick(1)

    @hot
    def _watch_released(self) -> Void:
        """Let the standing trees grow into the tops that have become unreached.

        The edges between the two are scanned from the side that has fewer tops.
        """
        if 2 * self.forest.released.size() > self.forest.standing_visits:
            self.forest.released.clear()
            self._watch_afresh()
        while self.forest.released.size():
            self.agenda.push_members(self.forest.released.pop())
            self.pulse.tick(1)

    @hot
    def _watch_afresh(self) -> Void:
        """Drop all events, and find them again from the standing trees."""
        self.extension.queue.events.clear()
        self.forest.list_standing()
        while self.forest.found.size():
            top: Index = self.forest.found.pop()
            if self.family.nodes[top].label == EVEN:
                self.extension.watch_node_weights(top)
                self.agenda.push_members(top)
            else:
                self.extension.watch_set_weight(top)
            self.pulse.tick(1)
