"""Pricing through a k-d tree, which rules out whole boxes."""

from typing import Any

import cython

if not cython.compiled:
    from ...._graph.kernel.records import EUCLIDEAN, SQEUCLIDEAN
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
    from .distances import TreeDistances
    from .planes import Planes
    from .pricing import PricingRound
    from .records import Box


@hot
class TreeSearch:
    """Fills a `PricingRound`, depth first and the box of greater bound first."""

    pricing: PricingRound
    distances: TreeDistances
    planes: Planes  # without a height unless they were fitted
    root: Index  # of the targets' tree; box 0 is that of the other, or of all
    # For each node of the tree of box 0, a distance within which the solver has all
    # its pairs.
    listed_within_array: object
    listed_within: View[Double]
    waiting: Array[Index]  # a stack of boxes
    waiting_bound: Array[Weight]  # the greatest violation in each of those

    def __init__(
        self, pricing: PricingRound, kind: Index, trees: Any, listed_within: Any
    ) -> None:
        self.pricing = pricing
        self.distances = TreeDistances(kind, trees)
        self.planes = Planes(self.distances)
        self.root = trees.last_root
        self.listed_within_array = listed_within
        self.listed_within = double_view(listed_within)
        self.waiting = Array[Index]()
        self.waiting_bound = Array[Weight]()

    def fit_planes(self) -> None:
        """Bound the boxes by `Planes` too, if they hold for the metric."""
        if self.distances.kind in (EUCLIDEAN, SQEUCLIDEAN):
            with cython.nogil:
                guarded(self._fit_planes())

    def find_neighbours(self) -> None:
        """List the nearest targets, given equal radii, and set `listed_within`."""
        with cython.nogil:
            guarded(self._find_neighbours())

    def find_uncovered(self) -> None:
        with cython.nogil:
            guarded(self._find_uncovered())

    @hot
    def _fit_planes(self) -> Index:
        radii: View[Double] = self.pricing.rough_radius.view()
        self.planes.fit(self.pricing.bounds.boxes.view(), radii, self.pricing.pulse)
        return 0

    @hot
    def _find_neighbours(self) -> Index:
        u: Index
        for u in range(self.listed_within.size()):
            self._search(u, self.root)
            self.listed_within[u] = self.pricing.listed_within()
            self.pricing.next_query()
        return 0

    @hot
    def _find_uncovered(self) -> Index:
        centre: Index = self.pricing.bounds.sets.find_centre()
        u: Index
        for u in range(self.listed_within.size()):
            if self._may_lack_pairs(u, centre):
                self._search(u, self.root)
            self.pricing.next_query()
        # A target that ran out of room got the first pairs, and needs its best.
        for u in range(self.listed_within.size(), self.pricing.bounds.room.size()):
            if self.pricing.bounds.room[u] == 0:
                self._search(u, 0)
            self.pricing.next_query()
        return 0

    @hot
    def _may_lack_pairs(self, u: Index, centre: Index) -> Bool:
        """Within one set of points, a pair is left to the end whose part is greater."""
        part: Weight = self.pricing.bounds.radius[u]
        part = part - self.pricing.bounds.sets.half_shared(u, centre)
        other: Weight = part
        if self.root:  # between two sides there are no odd sets
            v: Index = self.pricing.bounds.largest[self.root]
            if v == NONE:
                return False
            other = self.pricing.bounds.radius[v]
        radii: Double = self.pricing.units.above(part + other)
        return min(radii, self.pricing.limit) > self.listed_within[u]

    @hot
    def _search(self, u: Index, root: Index) -> Void:
        # Each query breaks ties in its own way, so that equal points share the load.
        turns: Long = u
        turns = (2 * turns + 1) * 0x61C88647 & 0x7FFFFFFF
        self._push(root, self.pricing.bound(root, 0))
        while self.waiting.size():
            b: Index = self.waiting.pop()
            if self.waiting_bound.pop() <= self.pricing.threshold:
                continue
            child: Index = self.pricing.bounds.boxes[b].child
            turns = turns * 0x2C9277B5 & 0x7FFFFFFF
            if child == NONE:
                self._scan(u, b, turns)
            else:
                self._push_both(u, child + (turns >> 30), child + 1 - (turns >> 30))

    @hot
    def _push_both(self, u: Index, a: Index, b: Index) -> Void:
        of_a: Weight = self._bound(u, a)
        of_b: Weight = self._bound(u, b)
        if of_a < of_b:
            self._push(a, of_a)
            self._push(b, of_b)
        else:
            self._push(b, of_b)
            self._push(a, of_a)
        self.pricing.pulse.tick(self.distances.width)

    @hot
    def _bound(self, u: Index, b: Index) -> Weight:
        """Return at least the greatest violation in a box, or 0 if none can enter."""
        if not self.planes.height.size():
            return self.pricing.bound(b, self.distances.to_box(u, b))
        excess: Double = self.planes.least_excess(u, b)
        largest: Index = self.pricing.bounds.largest[b]
        if largest == NONE or excess > self.pricing.rough_lead:
            return 0
        distance: Double = self.distances.to_box(u, b)
        is_better: Bool = excess > distance - self.pricing.rough_radius[largest]
        if is_better and distance < self.pricing.limit:
            return self.pricing.bounds.radius[u] - self.pricing.units.floor(excess)
        return self.pricing.bound(b, distance)

    @hot
    def _push(self, b: Index, bound: Weight) -> Void:
        if bound > self.pricing.threshold:
            self.waiting.append(b)
            self.waiting_bound.append(bound)

    @hot
    def _scan(self, u: Index, b: Index, turns: Long) -> Void:
        box: Box = self.pricing.bounds.boxes[b]
        size: Index = box.end - box.start
        self.distances.to_leaf(u, box.start, size)
        middle: Index = (turns * size) >> 31
        cutoff: Double = self.distances.total_above(self.pricing.cutoff(b))
        self._offer(b, 0, middle, self._offer(b, middle, size, cutoff))
        self.pricing.pulse.tick(size * self.distances.width)

    @hot
    def _offer(self, b: Index, first: Index, end: Index, cutoff: Double) -> Double:
        """Offer those of a leaf's points that are within `cutoff`, and return it."""
        totals: View[Double] = self.distances.totals.view()
        start: Index = self.pricing.bounds.boxes[b].start
        i: Index
        for i in range(first, end):
            if totals[i] <= cutoff:
                own: Double = self.pricing.rough_cutoff(start + i)
                if totals[i] <= self.distances.total_above(own):
                    distance: Double = self.distances.distance(totals[i])
                    if self.pricing.offer(start + i, b, distance):
                        cutoff = self.distances.total_above(self.pricing.cutoff(b))
        return cutoff
