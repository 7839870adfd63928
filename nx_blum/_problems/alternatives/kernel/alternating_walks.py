"""Lower bounds on what an optimum loses without one of its pairs."""

from math import inf
from typing import Any

import cython

if not cython.compiled:
    from ...._native.heap import EventQueue
    from ...._native.prelude import (
        NONE,
        Array,
        Byte,
        Double,
        Index,
        Long,
        Pulse,
        View,
        Void,
        bits_of,
        byte_view,
        double_view,
        guarded,
        hot,
        index_view,
    )
    from ...._native.records import Event


@hot
class AlternatingWalks:
    """Finds the cheapest alternating walk through a pair, by Dijkstra's method.

    Another matching loses at least the slack of its new edges, and the duals of the
    nodes that it leaves single. So if it lacks a pair, it loses at least the cost of
    a cycle or a path through that pair. A walk may repeat nodes, so it costs no more.

    A pair is named by its smaller node. A walk avoids the pairs before its own.
    """

    arrays: object
    indptr: View[Index]
    indices: View[Index]
    mate: View[Index]
    slack: View[Double]  # by entry
    dual: View[Double]  # by node
    distance: Array[Double]  # to a node that has just lost its partner
    reached: Array[Index]  # where `distance` is finite
    queue: EventQueue  # by the bits of the distance, which order as it does
    far: Double
    pulse: Pulse

    def __init__(
        self, indptr: Any, indices: Any, mate: Any, slack: Any, dual: Any
    ) -> None:
        self.arrays = indptr, indices, mate, slack, dual
        self.indptr = index_view(indptr)
        self.indices = index_view(indices)
        self.mate = index_view(mate)
        self.slack = double_view(slack)
        self.dual = double_view(dual)
        self.far = inf
        self.distance = Array[Double](len(mate), self.far)
        self.reached = Array[Index]()
        self.queue = EventQueue()
        self.pulse = Pulse()

    def refine(self, bounds: Any, settled: Any, enough: Double, limit: Double) -> None:
        """Raise each of the `bounds`, by pair, to its walk's cost or beyond `limit`.

        The former marks it as `settled`. Stops after a cost of at most `enough`.
        """
        by_pair: View[Double] = double_view(bounds)
        marks: View[Byte] = byte_view(settled)
        with cython.nogil:
            guarded(self._refine(by_pair, marks, enough, limit))

    @hot
    def _refine(
        self, bounds: View[Double], settled: View[Byte], enough: Double, limit: Double
    ) -> Long:
        u: Index
        for u in range(bounds.size()):
            self.pulse.tick(1)
            if settled[u] or bounds[u] > limit:
                continue
            # The cheapest cycle or half of a path, to which the other half is added.
            cost: Double = self._walk(u, 0, limit)
            if cost <= limit:
                cost = self._walk(self.mate[u], cost, limit)
            bounds[u] = cost
            settled[u] = bounds[u] <= limit
            if bounds[u] <= enough:
                break
        return 0

    @hot
    def _walk(self, start: Index, ending: Double, limit: Double) -> Double:
        """Return the least cost from `start`, or a lower bound that exceeds `limit`.

        A walk costs `ending` more unless it comes round to the partner of `start`.
        """
        partner: Index = self.mate[start]
        pair: Index = min(start, partner)
        best: Double = self.far
        self._reach(start, 0)
        while self.queue.events.size():
            event: Event = self.queue.pop()
            v: Index = event.node
            cost: Double = self.distance[v]
            if event.time > bits_of(cost):
                continue
            if cost >= best or cost > limit:
                best = min(best, cost)
                break
            best = min(best, cost + self.dual[v] + ending)
            e: Index
            for e in range(self.indptr[v], self.indptr[v + 1]):
                w: Index = self.indices[e]
                further: Double = cost + self.slack[e]
                if further >= best or w == self.mate[v]:
                    continue
                if w == partner:
                    best = further
                elif self.mate[w] == NONE:
                    best = min(best, further + ending)
                elif min(w, self.mate[w]) > pair:
                    self._reach(self.mate[w], further)
            self.pulse.tick(1 + self.indptr[v + 1] - self.indptr[v])
        self._forget()
        return best

    @hot
    def _reach(self, v: Index, cost: Double) -> Void:
        if cost < self.distance[v]:
            self.distance[v] = cost
            self.reached.append(v)
            self.queue.push(bits_of(cost), v, NONE)

    @hot
    def _forget(self) -> Void:
        while self.reached.size():
            self.distance[self.reached.pop()] = self.far
        self.queue.events.clear()
