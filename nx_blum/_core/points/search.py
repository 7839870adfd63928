"""Pricing through a k-d tree, which rules out whole boxes."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
        Double,
        Index,
        Long,
        View,
        Void,
        double_view,
        guarded,
        hot,
    )
    from ..._native.weight import Weight
    from .metric import Metric
    from .records import Box
    from .shortlist import Shortlist


@hot
class TreeSearch:
    """Fills a `Shortlist`, depth first and the more promising box first."""

    shortlist: Shortlist
    metric: Metric
    first_target: Index
    # For each query, a distance below which the solver has all its pairs.
    horizon_array: object
    horizon: View[Double]
    waiting: Array[Index]  # a stack of boxes
    promise: Array[Weight]  # the greatest merit in each of those

    def __init__(
        self, shortlist: Shortlist, kind: Index, queries: Any, tree: Any, horizon: Any
    ) -> None:
        self.shortlist = shortlist
        self.metric = Metric(kind, queries, tree)
        self.first_target = shortlist.reach.boxes[0].start
        self.horizon_array = horizon
        self.horizon = double_view(horizon)
        self.waiting = Array[Index]()
        self.promise = Array[Weight]()

    def find_neighbours(self) -> None:
        """List the nearest targets, given equal radii, and set the horizons."""
        with cython.nogil:
            guarded(self._find_neighbours())

    def find_uncovered(self) -> None:
        with cython.nogil:
            guarded(self._find_uncovered())

    @hot
    def _find_neighbours(self) -> Index:
        u: Index
        for u in range(self.horizon.size()):
            self._search(u)
            self.horizon[u] = self.shortlist.horizon()
            self.shortlist.next_query()
        return 0

    @hot
    def _find_uncovered(self) -> Index:
        shared: Weight = self.shortlist.reach.sets.shared_by_all()
        u: Index
        for u in range(self.horizon.size()):
            if self._reaches_past_horizon(u, shared):
                self._search(u)
            self.shortlist.next_query()
        return 0

    @hot
    def _reaches_past_horizon(self, u: Index, shared: Weight) -> Bool:
        """Within one set of points, a pair is left to its end of greater radius."""
        v: Index = self.shortlist.reach.leader[0] if self.first_target else u
        if v == NONE:
            return False
        radii: Weight = self.shortlist.reach.radius[u] + self.shortlist.reach.radius[v]
        reach: Double = self.shortlist.units.above(radii - shared)
        return min(reach, self.shortlist.limit) > self.horizon[u]

    @hot
    def _search(self, u: Index) -> Void:
        # Each query breaks ties in its own way, so that equal points share the load.
        turns: Long = u
        turns = (2 * turns + 1) * 0x61C88647 & 0x7FFFFFFF
        self._push(0, self.shortlist.bound(0, 0))
        while self.waiting.size():
            b: Index = self.waiting.pop()
            if self.promise.pop() <= self.shortlist.bar:
                continue
            child: Index = self.shortlist.reach.boxes[b].child
            turns = turns * 0x2C9277B5 & 0x7FFFFFFF
            if child == NONE:
                self._scan(u, b, turns)
            else:
                self._push_both(u, child + (turns >> 30), child + 1 - (turns >> 30))

    @hot
    def _push_both(self, u: Index, a: Index, b: Index) -> Void:
        of_a: Weight = self.shortlist.bound(a, self.metric.to_box(u, a))
        of_b: Weight = self.shortlist.bound(b, self.metric.to_box(u, b))
        if of_a < of_b:
            self._push(a, of_a)
            self._push(b, of_b)
        else:
            self._push(b, of_b)
            self._push(a, of_a)
        self.shortlist.pulse.tick(self.metric.width)

    @hot
    def _push(self, b: Index, promise: Weight) -> Void:
        if promise > self.shortlist.bar:
            self.waiting.append(b)
            self.promise.append(promise)

    @hot
    def _scan(self, u: Index, b: Index, turns: Long) -> Void:
        box: Box = self.shortlist.reach.boxes[b]
        size: Index = box.end - box.start
        self.metric.to_leaf(u, box.start - self.first_target, size)
        middle: Index = (turns * size) >> 31
        cutoff: Double = self.metric.total_above(self.shortlist.cutoff(b))
        self._offer(b, 0, middle, self._offer(b, middle, size, cutoff))
        self.shortlist.pulse.tick(size * self.metric.width)

    @hot
    def _offer(self, b: Index, first: Index, end: Index, cutoff: Double) -> Double:
        """Offer those of a leaf's points that are within `cutoff`, and return it."""
        totals: View[Double] = self.metric.totals.view()
        i: Index
        for i in range(first, end):
            if totals[i] <= cutoff:
                v: Index = self.shortlist.reach.boxes[b].start + i
                if self.shortlist.offer(v, b, self.metric.distance(totals[i])):
                    cutoff = self.metric.total_above(self.shortlist.cutoff(b))
        return cutoff
