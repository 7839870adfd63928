"""The extension step: how far the duals may move, and what stops them."""

import cython

if not cython.compiled:
    from ...._native.heap import EventQueue
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Void, hot
    from ...._native.records import Event
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..records import (
        BEST_EDGE_TIGHT,
        BLOCK,
        EVEN,
        NODE_WEIGHT_GONE,
        ODD,
        SET_WEIGHT_GONE,
        UNREACHED,
    )
    from ..tuning import CLUTTER
    from .best_edges import BestEdges
    from .family import SetFamily
    from .forest import TightForest


@hot
class ExtensionStep:
    """Keeps the paper's four deltas in one priority queue, as the times they end.

    Each block of arcs has one *watched* arc: the one that will be tight first. For
    every edge whose reduced cost is falling, a block that holds one of its arcs is on
    the agenda, or has an event that comes in time, or lies in a tree whose deadline
    comes first. So a block is scanned whenever its arcs start to fall faster. When they
    slow down nothing is done: the event stays queued, and `advance` checks it when it
    comes up.

    While `is_bounded`, only even nodes are scanned, and watched arcs are only the edges
    between them. `BestEdges` keeps the others, and each unreached top has an event.
    """

    graph: GainGraph
    family: SetFamily
    forest: TightForest
    queue: EventQueue
    best_edges: BestEdges
    is_bounded: Bool
    later_watched: Array[Index]  # of all blocks but a node's first
    falling: Array[Index]  # scratch: some arcs of one block
    tight: Array[Index]  # the output of `scan`

    def __init__(self, graph: GainGraph, forest: TightForest) -> None:
        self.graph = graph
        self.family = forest.family
        self.forest = forest
        self.queue = EventQueue()
        self.best_edges = BestEdges(self.family)
        self.is_bounded = False
        self.later_watched = Array[Index]()
        self.falling = Array[Index](BLOCK)
        self.tight = Array[Index]()

    @hot
    def fit_to_graph(self) -> Void:
        self.later_watched.assign(self.graph.head.size() // BLOCK + 1, NONE)

    @hot
    def watched(self, v: Index, block: Index) -> Index:
        if block == self.graph.first[v]:
            return self.family.nodes[v].watched
        return self.later_watched[block // BLOCK]

    @hot
    def set_watched(self, v: Index, block: Index, value: Index) -> Void:
        if block == self.graph.first[v]:
            self.family.nodes[v].watched = value
        else:  # a full block lies before this one, so no other shares the slot
            self.later_watched[block // BLOCK] = value

    @hot
    def watch_node_weights(self, top: Index) -> Void:
        """delta_0: queue the time at which a node of an even top reaches the floor."""
        v: Index = self.family.lightest(top)
        time: Weight = self.family.dual(v) - self.forest.floor
        tree = self.forest.trees.at(self.family.nodes[top].tree)
        if time < tree.deadline:
            tree.deadline = time
            self.queue.push(time, v, NODE_WEIGHT_GONE)

    @hot
    def watch_set_weight(self, top: Index) -> Void:
        """delta_3: queue the time at which an odd set has weight 0."""
        if self.family.is_set(top):
            self.queue.push(self._end_of_set(top), top, SET_WEIGHT_GONE)

    @hot
    def watch_best_edges(self, top: Index) -> Void:
        """delta_1: queue the time at which an edge into an unreached top is tight."""
        w: Index = self.best_edges.best(top)
        if w != NONE:
            self.queue.push(self.best_edges.time(w), w, BEST_EDGE_TIGHT)

    @hot
    def _end_of_set(self, top: Index) -> Weight:
        return self.family.set_of(top).birth - self.family.nodes[top].dual

    @hot
    def scan(self, v: Index, block: Index) -> Void:
        """delta_1 and delta_2: choose the watched arc of a block. O(BLOCK).

        The heads of the falling arcs that are tight already go to `tight`.
        """
        self.tight.clear()
        self.set_watched(v, block, NONE)
        top: Index = self.family.top(v)
        label: Index = self.family.nodes[top].label
        if label == ODD:
            return
        end: Index = self.graph.block_end(v, block)
        self.graph.gain.prefetch(block)
        self.graph.gain.prefetch(end - 1)
        least_speed: Index = 1
        if self.is_bounded:
            self._offer_best_edges(v, block)
            least_speed = 2
        dual: Weight = self.family.dual(v)
        soonest: Weight = self.forest.never
        if label == EVEN:
            soonest = self.forest.trees[self.family.nodes[top].tree].deadline
        best: Index = NONE
        i: Index
        for i in range(self._list_falling(top, block, end, least_speed - label)):
            arc: Index = self.falling[i]
            w: Index = self.graph.head[arc]
            time: Weight = dual + self.family.dual(w) - self.graph.gain[arc]
            time = time >> (label + self.family.top_node(w).label - 1)
            if time == self.forest.now:
                self.tight.append(w)
                self._prefetch_growth(w)
            else:
                best = arc if time < soonest else best
                soonest = min(time, soonest)
        if best != NONE:
            self.set_watched(v, block, best)
            self.queue.push(soonest, v, best)
            self._prefetch_growth(self.graph.head[best])

    @hot
    def _list_falling(
        self, top: Index, block: Index, end: Index, least: Index
    ) -> Index:
        """List and count the arcs to other tops whose label is at least `least`.

        The loop has no branch to mispredict, so its cache misses overlap.
        """
        count: Index = 0
        arc: Index
        for arc in range(block, end):
            far = self.family.top_node(self.graph.head[arc])
            self.falling[count] = arc
            count += (far.label >= least) & (far.top != top)
        return count

    @hot
    def _offer_best_edges(self, v: Index, block: Index) -> Void:
        arc: Index
        for arc in range(block, self.graph.block_end(v, block)):
            w: Index = self.graph.head[arc]
            label: Index = self.family.top_node(w).label
            if label == EVEN or not self.best_edges.offer(v, w, self.graph.gain[arc]):
                continue
            if label == UNREACHED:
                self.queue.push(self.best_edges.time(w), w, BEST_EDGE_TIGHT)

    @hot
    def _prefetch_growth(self, w: Index) -> Void:
        mate: Index = self.family.top_node(w).mate
        if mate != NONE:
            self.family.nodes.prefetch(mate)
            self.graph.first.prefetch(mate)

    @hot
    def advance(self) -> Event:
        """Change the duals up to the next event that still holds, and return it.

        A standing tree always has one: its deadline.
        """
        while True:
            event: Event = self.queue.pop()
            self.family.pulse.tick(1)
            if self._holds(event):
                if event.time != self.forest.now:
                    self.forest.dissolved = 0
                self.forest.now = event.time
                return event

    @hot
    def _holds(self, event: Event) -> Bool:
        v: Index = event.node
        if event.arc == NODE_WEIGHT_GONE:
            return (
                self.family.top_node(v).label == EVEN
                and self.family.dual(v) - self.forest.floor == event.time
            )
        if event.arc == SET_WEIGHT_GONE:
            return (
                self.family.top(v) == v
                and self.family.nodes[v].label == ODD
                and self.family.is_set(v)
                and self._end_of_set(v) == event.time
            )
        if event.arc == BEST_EDGE_TIGHT:
            return (
                self.family.top_node(v).label == UNREACHED
                and self.best_edges.time(v) == event.time
            )
        return self.watched(v, self.graph.block_of(v, event.arc)) == event.arc

    @hot
    def is_tight(self, v: Index, arc: Index) -> Bool:
        """Tell whether an arc between two sets is falling and has reached 0."""
        w: Index = self.graph.head[arc]
        speed: Index = self.family.top_node(v).label + self.family.top_node(w).label
        time: Weight = self.family.dual(v) + self.family.dual(w) - self.graph.gain[arc]
        return speed > 0 and time >> (speed - 1) == self.forest.now

    @hot
    def is_cluttered(self) -> Bool:
        """Tell whether the queue is much longer than its valid events could be."""
        valid: Long = self.graph.n + self.later_watched.size()
        return self.queue.events.size() > CLUTTER * valid and not self.is_bounded
