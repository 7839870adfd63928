"""Grouping of the roots by connected component, for a graph that is not renumbered."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Pulse, View, Void, hot
    from ..graph import MatchedGraph
    from ..records import SPENT, UNSEEN, Root
    from ..tuning import LEAD
    from .passes import Passes


@hot
class Components:
    """Finds the roots that are alone in their component, in O(n + m).

    That is many times cheaper than letting MDFS fail on each such component.
    """

    graph: MatchedGraph
    pulse: Pulse
    passes: Passes
    ungrouped: Array[Root]
    queue: Array[Index]

    def __init__(self, passes: Passes) -> None:
        self.graph = passes.graph
        self.pulse = passes.pulse
        self.passes = passes
        self.ungrouped = Array[Root]()
        self.queue = Array[Index]()

    @hot
    def split_roots(self) -> Void:
        """Split the one group of roots. Settled vertices count as deleted.

        The last root stays last in its group, and starts no search of its own.
        """
        self.ungrouped.swap(self.passes.roots.items)
        self.passes.roots.items.reserve(self.ungrouped.size())
        self.queue.reserve(self.graph.n)
        last: Index = self.ungrouped.at(self.ungrouped.size() - 1).vertex
        i: Index
        for i in range(self.ungrouped.size() - 1):
            start: Index = self.ungrouped.at(i).vertex
            if self.passes.mdfs.place[start] == UNSEEN:
                self._visit(start)
                self._add_visited_roots(last)
            self.pulse.tick(1)
        self.queue.release()
        self.passes.finish()

    @hot
    def _visit(self, start: Index) -> Void:
        """Put a component into the queue, and mark it SPENT."""
        place: View[Index] = self.passes.mdfs.place.view()
        place[start] = SPENT
        self.queue.assign(1, start)
        head: Index = 0
        arc: Index
        while head < self.queue.size():
            if self.queue.size() - head > 4 * LEAD:
                self.graph.indptr.prefetch(self.queue[head + 4 * LEAD])
                self.graph.prefetch_row(self.queue[head + 2 * LEAD])
                self.graph.prefetch_neighbours(self.queue[head + LEAD], place)
            v: Index = self.queue[head]
            head += 1
            for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
                w: Index = self.graph.indices[arc]
                if place[w] == UNSEEN:
                    place[w] = SPENT
                    self.queue.append(w)
            self.pulse.tick(self.graph.degree(v))

    @hot
    def _add_visited_roots(self, last: Index) -> Void:
        has_last: Bool = False
        i: Index
        for i in range(self.queue.size()):
            v: Index = self.queue[i]
            if v == last:
                has_last = True
            elif self.graph.mate[v] == NONE:
                self.passes.roots.add(v, self.queue[0])
            self.pulse.tick(1)
        if has_last:
            self.passes.roots.add(last, self.queue[0])
