"""Distances from one point to the boxes and the leaves of a k-d tree."""

from typing import Any

import cython

if not cython.compiled:
    from math import sqrt

    from ...._graph.kernel.gaps import with_gap
    from ...._graph.kernel.records import CHEBYSHEV, CITYBLOCK, EUCLIDEAN, SQEUCLIDEAN
    from ...._native.prelude import (
        Array,
        Bool,
        Double,
        Index,
        Long,
        View,
        Void,
        double_view,
        hot,
    )


@hot
class TreeDistances:
    """Computes as `write_distances` does, to the last bit.

    The distance to a box takes the same steps on gaps that are no larger. Rounding
    keeps order, so it never exceeds the computed distance to a point in the box.
    A *total* is a distance before the square root, if the metric takes one.
    """

    arrays: object
    kind: Index
    width: Long
    points: View[Double]  # these three as in `Trees`
    corners: View[Double]
    leaves: View[Double]
    totals: Array[Double]  # to each point of the leaf last measured

    def __init__(self, kind: Index, trees: Any) -> None:
        self.arrays = trees
        self.kind = kind
        self.width = trees.points.shape[1]
        self.points = double_view(trees.points.ravel())
        self.corners = double_view(trees.corners)
        self.leaves = double_view(trees.leaves)
        self.totals = Array[Double]()

    @hot
    def distance(self, total: Double) -> Double:
        return sqrt(total) if self.kind == EUCLIDEAN else total

    @hot
    def total_above(self, distance: Double) -> Double:
        """Return at least the total of any pair that is this close."""
        if self.kind == EUCLIDEAN:
            return distance * distance * (1 + 1e-15) + 1e-307
        return distance

    @hot
    def to_box(self, u: Index, b: Index) -> Double:
        low: Long = 2 * self.width * b
        total: Double = 0
        k: Long
        for k in range(self.width):
            x: Double = self.points[u * self.width + k]
            least: Double = self.corners[low + k]
            greatest: Double = self.corners[low + self.width + k]
            total = with_gap(self.kind, total, x - min(max(x, least), greatest))
        return self.distance(total)

    @hot
    def to_leaf(self, u: Index, start: Index, size: Index) -> Void:
        """Fill `totals` for the leaf that starts at this node."""
        self.totals.allocate(size)
        # With a constant metric, each loop compiles to vector instructions.
        if self.kind == CITYBLOCK:
            self._add_gaps(CITYBLOCK, u * self.width, start * self.width, size)
        elif self.kind == CHEBYSHEV:
            self._add_gaps(CHEBYSHEV, u * self.width, start * self.width, size)
        else:
            self._add_gaps(SQEUCLIDEAN, u * self.width, start * self.width, size)

    @hot
    def _add_gaps(self, kind: Index, row: Long, at: Long, size: Long) -> Void:
        """Take four coordinates at each visit to a total, and the odd ones first."""
        done: Long = ((self.width - 1) & 3) + 1
        self._add_some(kind, row, at, size, done, True)
        while done < self.width:
            self._add_some(kind, row + done, at + done * size, size, 4, False)
            done += 4

    @hot
    def _add_some(
        self, kind: Index, row: Long, at: Long, size: Long, count: Long, first: Bool
    ) -> Void:
        totals: View[Double] = self.totals.view()
        leaves: View[Double] = self.leaves
        w: Double = self.points[row]
        x: Double = self.points[row + (count > 1)]
        y: Double = self.points[row + 2 * (count > 2)]
        z: Double = self.points[row + count - 1]
        i: Long
        for i in range(size):
            total: Double = 0 if first else totals[i]
            total = with_gap(kind, total, w - leaves[at + i])
            if count > 1:
                total = with_gap(kind, total, x - leaves[at + size + i])
                if count > 2:
                    total = with_gap(kind, total, y - leaves[at + 2 * size + i])
                    if count > 3:
                        total = with_gap(kind, total, z - leaves[at + 3 * size + i])
            totals[i] = total
