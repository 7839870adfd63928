"""Pricing through a k-d tree, which rules out whole boxes."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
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
    from ...._native.weight import Weight
    from .distances import Ruler
    from .pricing import Shortlist
    from .records import Box


@hot
class TreeSearch:
    """Fills a `Shortlist`, depth first and the more promising box first."""

    shortlist: Shortlist
    ruler: Ruler
    root: Index  # of the larger side's tree; box 0 is that of the other, or of all
    # For each node of the tree of box 0, a distance within which the solver has all
    # its pairs.
    horizon_array: object
    horizon: View[Double]
    waiting: Array[Index]  # a stack of boxes
    promise: Array[Weight]  # the greatest merit in each of those

    def __init__(
        self, shortlist: Shortlist, kind: Index, trees: Any, horizon: Any
    ) -> None:
        self.shortlist = shortlist
        self.ruler = Ruler(kind, trees)
        self.root = trees.last_root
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
            self._search(u, self.root)
            self.horizon[u] = self.shortlist.horizon()
            self.shortlist.next_query()
        return 0

    @hot
    def _find_uncovered(self) -> Index:
        centre: Index = self.shortlist.reach.sets.find_centre()
        u: Index
        for u in range(self.horizon.size()):
            if self._reaches_past_horizon(u, centre):
                self._search(u, self.root)
            self.shortlist.next_query()
        # A target that ran out of room got the first pairs, and needs its best.
        for u in range(self.horizon.size(), self.shortlist.reach.room.size()):
            if self.shortlist.reach.room[u] == 0:
                self._search(u, 0)
            self.shortlist.next_query()
        return 0

    @hot
    def _reaches_past_horizon(self, u: Index, centre: Index) -> Bool:
        """Within one set of points, a pair is left to the end whose part is greater."""
        part: Weight = self.shortlist.reach.radius[u]
        part = part - self.shortlist.reach.sets.half_shared(u, centre)
        other: Weight = part
        if self.root:  # between two sides there are no odd sets
            v: Index = self.shortlist.reach.leader[self.root]
            if v == NONE:
                return False
            other = self.shortlist.reach.radius[v]
        reach: Double = self.shortlist.units.above(part + other)
        return min(reach, self.shortlist.limit) > self.horizon[u]

    @hot
    def _search(self, u: Index, root: Index) -> Void:
        # Each query breaks ties in its own way, so that equal points share the load.
        turns: Long = u
        turns = (2 * turns + 1) * 0x61C88647 & 0x7FFFFFFF
        self._push(root, self.shortlist.bound(root, 0))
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
        of_a: Weight = self.shortlist.bound(a, self.ruler.to_box(u, a))
        of_b: Weight = self.shortlist.bound(b, self.ruler.to_box(u, b))
        if of_a < of_b:
            self._push(a, of_a)
            self._push(b, of_b)
        else:
            self._push(b, of_b)
            self._push(a, of_a)
        self.shortlist.pulse.tick(self.ruler.width)

    @hot
    def _push(self, b: Index, promise: Weight) -> Void:
        if promise > self.shortlist.bar:
            self.waiting.append(b)
            self.promise.append(promise)

    @hot
    def _scan(self, u: Index, b: Index, turns: Long) -> Void:
        box: Box = self.shortlist.reach.boxes[b]
        size: Index = box.end - box.start
        self.ruler.to_leaf(u, box.start, size)
        middle: Index = (turns * size) >> 31
        cutoff: Double = self.ruler.total_above(self.shortlist.cutoff(b))
        self._offer(b, 0, middle, self._offer(b, middle, size, cutoff))
        self.shortlist.pulse.tick(size * self.ruler.width)

    @hot
    def _offer(self, b: Index, first: Index, end: Index, cutoff: Double) -> Double:
        """Offer those of a leaf's points that are within `cutoff`, and return it."""
        totals: View[Double] = self.ruler.totals.view()
        i: Index
        for i in range(first, end):
            if totals[i] <= cutoff:
                v: Index = self.shortlist.reach.boxes[b].start + i
                if self.shortlist.offer(v, b, self.ruler.distance(totals[i])):
                    cutoff = self.ruler.total_above(self.shortlist.cutoff(b))
        return cutoff
