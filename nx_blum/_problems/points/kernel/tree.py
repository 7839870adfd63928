"""Builds a k-d tree."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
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
    from .records import Box


@hot
class TreeBuilder:
    """Halves boxes across their widest side. O(d n) for each level, in d dimensions.

    Unlike the median, the middle of a side parts clusters and outliers from the rest,
    and keeps equal points together until they have a box to themselves.
    """

    points: View[Double]  # row by row
    width: Long  # the number of coordinates
    order: View[Index]  # the row at each position
    boxes: Array[Box]
    corners: Array[Double]  # of each box: the least coordinates, then the greatest
    pulse: Pulse

    def __init__(self, points: Any, order: Any, progress: Any) -> None:
        self.points = double_view(points.ravel())
        self.width = points.shape[1]
        self.order = index_view(order)
        self.boxes = Array[Box]()
        self.corners = Array[Double]()
        self.pulse = Pulse(progress)

    @hot
    def build(self, leaf_size: Index) -> Long:
        """Return the number of boxes."""
        self._add_box(0, self.order.size(), NONE)
        unsplit: Array[Index] = Array[Index]()
        unsplit.append(0)
        while unsplit.size():
            b: Index = unsplit.pop()
            box: Box = self.boxes[b]
            if box.end - box.start > leaf_size:
                middle: Index = self._split(b)
                child: Index = self.boxes.size()
                self.boxes[b].child = child
                self._add_box(box.start, middle, b)
                self._add_box(middle, box.end, b)
                unsplit.append(child + 1)
                unsplit.append(child)
        return self.boxes.size()

    @hot
    def _add_box(self, start: Index, end: Index, parent: Index) -> Void:
        box = self.boxes.append_blank()
        box.start, box.end, box.child, box.parent = start, end, NONE, parent
        low: Long = self.corners.size()
        high: Long = low + self.width
        k: Long
        for k in range(2 * self.width):
            self.corners.append(self._coordinate(start, k % self.width))
        i: Index
        for i in range(start + 1, end):
            for k in range(self.width):
                x: Double = self._coordinate(i, k)
                least: Double = min(x, self.corners[low + k])
                greatest: Double = max(x, self.corners[high + k])
                self.corners[low + k], self.corners[high + k] = least, greatest
            self.pulse.tick(self.width)

    @hot
    def _coordinate(self, position: Index, axis: Long) -> Double:
        return self.points[self.order[position] * self.width + axis]

    @hot
    def _widest_axis(self, b: Index) -> Long:
        low: Long = 2 * self.width * b
        axis: Long = 0
        widest: Double = 0
        k: Long
        for k in range(self.width):
            side: Double = self.corners[low + self.width + k] - self.corners[low + k]
            if side > widest:
                axis, widest = k, side
        return axis

    @hot
    def _split(self, b: Index) -> Index:
        """Put the points of a box's lower half first, and return where they end."""
        axis: Long = self._widest_axis(b)
        least: Double = self.corners[2 * self.width * b + axis]
        greatest: Double = self.corners[(2 * b + 1) * self.width + axis]
        box: Box = self.boxes[b]
        if least == greatest:
            return box.start + ((box.end - box.start) >> 1)
        cut: Double = 0.5 * least + 0.5 * greatest
        if not least < cut <= greatest:  # by rounding
            cut = greatest
        middle: Index = box.start
        i: Index
        for i in range(box.start, box.end):
            below: Index = self._coordinate(i, axis) < cut
            self.order[i], self.order[middle] = self.order[middle], self.order[i]
            middle += below
            self.pulse.tick(1)
        return middle

    @hot
    def export(
        self, boxes: View[Index], corners: View[Double], leaves: View[Double]
    ) -> Index:
        b: Long
        k: Long
        i: Index
        for b in range(self.boxes.size()):
            box: Box = self.boxes[b]
            boxes[4 * b], boxes[4 * b + 1] = box.start, box.end
            boxes[4 * b + 2], boxes[4 * b + 3] = box.child, box.parent
            for k in range(2 * self.width * b, 2 * self.width * (b + 1)):
                corners[k] = self.corners[k]
            if box.child == NONE:
                at: Long = box.start * self.width
                for k in range(self.width):
                    for i in range(box.start, box.end):
                        leaves[at] = self._coordinate(i, k)
                        at += 1
                self.pulse.tick((box.end - box.start) * self.width)
        return 0


def build_tree(points: Any, leaf_size: Index, progress: Any) -> tuple[Any, ...]:
    """Return the order, boxes, corners and leaves of `Trees`, for at least one row."""
    order = np.arange(len(points), dtype=np.int32)
    builder: TreeBuilder = TreeBuilder(points, order, progress)
    with cython.nogil:
        count: Long = guarded(builder.build(leaf_size))
    boxes = np.empty((count, 4), np.int32)
    corners, leaves = np.empty(2 * count * builder.width), np.empty(points.size)
    box_view: View[Index] = index_view(boxes.ravel())
    corner_view: View[Double] = double_view(corners)
    leaf_view: View[Double] = double_view(leaves)
    with cython.nogil:
        guarded(builder.export(box_view, corner_view, leaf_view))
    return order, boxes, corners, leaves
