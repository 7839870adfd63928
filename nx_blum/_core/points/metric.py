"""Distances from one point to the boxes and the leaves of a k-d tree."""

from typing import Any

import cython

if not cython.compiled:
    from math import fabs, sqrt

    from ..._native.prelude import (
        Array,
        Double,
        Index,
        Long,
        View,
        Void,
        double_view,
        hot,
    )
    from .records import CHEBYSHEV, CITYBLOCK, EUCLIDEAN, SQEUCLIDEAN


@hot
def _with_gap(kind: Index, total: Double, gap: Double) -> Double:
    """Take one more coordinate into a total."""
    if kind == CITYBLOCK:
        return total + fabs(gap)
    if kind == CHEBYSHEV:
        return max(total, fabs(gap))
    return total + gap * gap


@hot
class Metric:
    """Computes as SciPy's ``cdist`` does, coordinate by coordinate, to the last bit.

    The distance to a box takes the same steps on gaps that are no larger. Rounding
    keeps order, so it never exceeds the computed distance to a point in the box.
    A *total* is a distance before the square root, if the metric takes one.
    """

    arrays: object
    kind: Index
    width: Long
    queries: View[Double]  # row by row
    corners: View[Double]  # as in `Tree`
    leaves: View[Double]
    totals: Array[Double]  # to each point of the leaf last measured

    def __init__(self, kind: Index, queries: Any, tree: Any) -> None:
        self.arrays = queries, tree
        self.kind = kind
        self.width = queries.shape[1]
        self.queries = double_view(queries.ravel())
        self.corners = double_view(tree.corners)
        self.leaves = double_view(tree.leaves)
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
            x: Double = self.queries[u * self.width + k]
            least: Double = self.corners[low + k]
            greatest: Double = self.corners[low + self.width + k]
            total = _with_gap(self.kind, total, x - min(max(x, least), greatest))
        return self.distance(total)

    @hot
    def to_leaf(self, u: Index, start: Index, size: Index) -> Void:
        """Fill `totals` for the leaf that starts at this position in the tree."""
        self.totals.assign(size, 0)
        # With a constant metric, each loop compiles to vector instructions.
        if self.kind == CITYBLOCK:
            self._add_gaps(CITYBLOCK, u * self.width, start * self.width, size)
        elif self.kind == CHEBYSHEV:
            self._add_gaps(CHEBYSHEV, u * self.width, start * self.width, size)
        else:
            self._add_gaps(SQEUCLIDEAN, u * self.width, start * self.width, size)

    @hot
    def _add_gaps(self, kind: Index, row: Long, at: Long, size: Long) -> Void:
        totals: View[Double] = self.totals.view()
        leaves: View[Double] = self.leaves
        end: Long = row + self.width
        i: Long
        while row + 4 <= end:  # four coordinates for each visit to a total
            w: Double = self.queries[row]
            x: Double = self.queries[row + 1]
            y: Double = self.queries[row + 2]
            z: Double = self.queries[row + 3]
            for i in range(size):
                total: Double = _with_gap(kind, totals[i], w - leaves[at + i])
                total = _with_gap(kind, total, x - leaves[at + size + i])
                total = _with_gap(kind, total, y - leaves[at + 2 * size + i])
                totals[i] = _with_gap(kind, total, z - leaves[at + 3 * size + i])
            row += 4
            at += 4 * size
        while row < end:
            w = self.queries[row]
            for i in range(size):
                totals[i] = _with_gap(kind, totals[i], w - leaves[at + i])
            row += 1
            at += size
