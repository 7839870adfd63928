"""Keeps each query's most violated pairs."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ...._native.prelude import (
        Array,
        Bool,
        Double,
        Index,
        Long,
        Pulse,
        View,
        Void,
        double_view,
        guarded,
        hot,
        index_view,
    )
    from ...._native.weight import Weight
    from .bounds import BoxBounds
    from .units import Units


@hot
class PricingRound:
    """One round of pricing: up to `quota` uncovered pairs for each query, in turn.

    A target takes part in `room` of them at most, or all queries might choose the
    same few. So a round may miss pairs, but it finds none only if there are none.
    """

    bounds: BoxBounds
    units: Units
    limit: Double  # pairs this far apart gain nothing
    quota: Index
    # The pairs found, as CSR rows. The row of the present query is still changing.
    arrays: object
    indptr: View[Index]
    targets: View[Index]
    distances: View[Double]
    query: Index
    count: Index  # in the present row, which is in falling order of violation
    violation: Array[Weight]
    leaf: Array[Index]
    threshold: Weight  # the violation that a pair must exceed to enter the row
    # Rounded up to distances, these two rule out most pairs without exact arithmetic.
    rough_radius: Array[Double]  # of each node
    rough_lead: Double  # the query's radius less the threshold
    pulse: Pulse

    def __init__(
        self,
        duals: Any,
        boxes: Any,
        scale: Any,
        quota: Index,
        room: Index,
        progress: Any,
    ) -> None:
        self.pulse = Pulse(progress, 1 + scale.bound.bit_length() // 256)
        self.bounds = BoxBounds(duals, boxes, scale.bound, self.pulse)
        self.units = Units(scale.exponent + 1, scale.bound)
        self.limit = scale.limit
        self.quota = quota
        indptr = np.zeros(len(duals.node_set) + 1, np.int32)
        size = len(duals.node_set) * quota
        targets, distances = np.empty(size, np.int32), np.empty(size)
        self.arrays = indptr, targets, distances
        self.indptr = index_view(indptr)
        self.targets = index_view(targets)
        self.distances = double_view(distances)
        self.query = self.count = 0
        self.violation = Array[Weight](quota)
        self.leaf = Array[Index](quota)
        self.rough_radius = Array[Double]()
        with cython.nogil:
            guarded(self.bounds.open_all(room))
            guarded(self._round_radii())

    def __dealloc__(self) -> None:
        self.threshold = 0  # Cython does not know that a Weight can own memory

    def rows(self) -> tuple[Any, Any, Any]:
        """Return the row pointers, targets and distances, with a row for each node."""
        arrays: Any = self.arrays
        indptr, targets, distances = arrays
        size: Index = self.indptr[self.query]
        indptr[self.query :] = size
        return indptr, targets[:size].copy(), distances[:size].copy()

    @hot
    def bound(self, b: Index, distance: Double) -> Weight:
        """Return the greatest violation in a box that is at least `distance` away."""
        if self.bounds.largest[b] < 0 or distance >= self.limit:
            return 0
        return self._radii(b) - self.units.floor(distance)

    @hot
    def cutoff(self, b: Index) -> Double:
        """Return a distance beyond which no target of a box with room can enter."""
        return min(self.units.above(self._radii(b) - self.threshold), self.limit)

    @hot
    def rough_cutoff(self, v: Index) -> Double:
        """As `cutoff`, for one target and without the odd sets."""
        return self.rough_lead + self.rough_radius[v]

    @hot
    def offer(self, v: Index, b: Index, distance: Double) -> Bool:
        """Consider target `v` of the leaf `b`, and tell whether the threshold rose."""
        if v == self.query or self.bounds.room[v] == 0 or distance >= self.limit:
            return False
        violation: Weight = self.bounds.radius[self.query] - self.units.floor(distance)
        violation = violation + self.bounds.of_target(self.query, v)
        if violation <= self.threshold:
            return False
        row: Long = self.indptr[self.query]
        self.count = min(self.count + 1, self.quota)
        i: Index = self.count - 1
        while i > 0 and self.violation[i - 1] < violation:
            self.violation[i] = self.violation[i - 1]
            self.leaf[i] = self.leaf[i - 1]
            self.targets[row + i] = self.targets[row + i - 1]
            self.distances[row + i] = self.distances[row + i - 1]
            i -= 1
        self.violation[i] = violation
        self.leaf[i] = b
        self.targets[row + i] = v
        self.distances[row + i] = distance
        if self.count < self.quota:
            return False
        self._set_threshold(self.violation[self.quota - 1])
        return True

    @hot
    def listed_within(self) -> Double:
        """If all radii are equal: a distance that no pair outside the row is below."""
        if self.count < self.quota:
            return self.limit
        return self.distances[self.indptr[self.query] + self.count - 1] - self.units.one

    @hot
    def next_query(self) -> Void:
        """Close the present row, without the pairs that earlier rows have."""
        row: Index = self.indptr[self.query]
        end: Index = row
        i: Index
        for i in range(self.count):
            v: Index = self.targets[row + i]
            if v > self.query or not self._has_chosen(v, self.query):
                self.targets[end] = v
                self.distances[end] = self.distances[row + i]
                self.bounds.take(v, self.leaf[i])
                end += 1
        self.query += 1
        self.indptr[self.query] = end
        self.count = 0
        if self.query < self.rough_radius.size():
            self._open_row()
        self.pulse.tick(1)

    @hot
    def _round_radii(self) -> Index:
        v: Index
        for v in range(self.bounds.radius.size()):
            self.rough_radius.append(self.units.above(self.bounds.radius[v]))
            self.pulse.tick(1)
        self._open_row()
        return 0

    @hot
    def _open_row(self) -> Void:
        zero: Weight = 0
        self._set_threshold(zero)

    @hot
    def _set_threshold(self, threshold: Weight) -> Void:
        self.threshold = threshold
        self.rough_lead = self.units.above(self.bounds.radius[self.query] - threshold)

    @hot
    def _radii(self, b: Index) -> Weight:
        """Return the greatest violation that a box would have at distance 0."""
        return self.bounds.radius[self.query] + self.bounds.of_box(self.query, b)

    @hot
    def _has_chosen(self, u: Index, v: Index) -> Bool:
        e: Index = self.indptr[u]
        while e < self.indptr[u + 1] and self.targets[e] != v:
            e += 1
        return e < self.indptr[u + 1]
