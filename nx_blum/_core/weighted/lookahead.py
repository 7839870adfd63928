"""The next events, taken from the queue early so that their cache misses overlap."""

import cython

if not cython.compiled:
    from ..._native.heap import EventQueue
    from ..._native.prelude import NONE, Array, Index, Void, hot
    from ..._native.records import Event
    from .graph import GainGraph
    from .paper.family import SetFamily
    from .records import UNREACHED
    from .tuning import BATCH, CACHED_EVENTS


@hot
class Lookahead:
    """Pops events in the queue's order, having loaded what they will read.

    When an edge becomes tight, the search reads the edge, its head, the head's mate,
    the mate's arcs and their heads, each of which the one before names. So each of
    these is fetched for a whole batch of events, and then the next.
    """

    graph: GainGraph
    family: SetFamily
    queue: EventQueue
    soon: Array[Event]  # the earliest last
    trail: Array[Index]  # scratch: how far each event has been followed

    def __init__(self, graph: GainGraph, family: SetFamily, queue: EventQueue) -> None:
        self.graph = graph
        self.family = family
        self.queue = queue
        self.soon = Array[Event]()
        self.trail = Array[Index]()

    @hot
    def pop(self) -> Event:
        if not self.soon.size():
            if (
                self.queue.events.size() < CACHED_EVENTS
            ):  # a small search is in the cache
                return self.queue.pop()
            self._take_batch()
        next_soon = self.soon.at(self.soon.size() - 1)
        if self.queue.events.size() > 0 and self.queue.events[0].time < next_soon.time:
            return self.queue.pop()
        return self.soon.pop()

    @hot
    def clear(self) -> Void:
        """Drop all events, those in the queue too."""
        self.queue.events.clear()
        self.soon.clear()

    @hot
    def _take_batch(self) -> Void:
        self.soon.allocate(BATCH)
        i: Index
        for i in range(BATCH - 1, -1, -1):
            self.soon[i] = self.queue.pop()
            self.family.nodes.prefetch(self.soon[i].node)
            self.graph.first.prefetch(self.soon[i].node)
            self.graph.prefetch_arc(max(self.soon[i].arc, 0))
        self._follow_arcs()
        self._follow_mates()
        for i in range(self.trail.size()):
            self.graph.prefetch_row(self.trail[i])
        for i in range(self.trail.size()):
            self._prefetch_neighbours(self.trail[i])

    @hot
    def _follow_arcs(self) -> Void:
        self.trail.clear()
        i: Index
        for i in range(BATCH):
            event = self.soon.at(i)
            if self.family.nodes[event.node].watched == event.arc:
                w: Index = self.graph.head[event.arc]
                self.family.ends.prefetch(w)
                self.graph.prefetch_row(event.node)
                self._prefetch_neighbours(event.node)  # w, and the others for a rescan
                self.trail.append(w)

    @hot
    def _follow_mates(self) -> Void:
        kept: Index = 0
        i: Index
        for i in range(self.trail.size()):
            top = self.family.top_node(self.trail[i])
            if top.label == UNREACHED and top.mate != NONE:
                self.family.nodes.prefetch(top.mate)
                self.graph.first.prefetch(top.mate)
                self.trail[kept] = top.mate
                kept += 1
        self.trail.resize(kept)

    @hot
    def _prefetch_neighbours(self, v: Index) -> Void:
        block: Index = self.graph.first[v]
        arc: Index
        for arc in range(block, self.graph.block_end(v, block)):
            self.family.nodes.prefetch(self.graph.head[arc])
