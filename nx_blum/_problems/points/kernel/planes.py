"""A bound for boxes across which the radii rise nearly as the distances do."""

import cython

if not cython.compiled:
    from math import fabs, sqrt

    from ...._graph.kernel.records import EUCLIDEAN
    from ...._native.prelude import (
        NONE,
        Array,
        Double,
        Index,
        Long,
        Pulse,
        View,
        Void,
        hot,
    )
    from .distances import TreeDistances
    from .records import Axis, Box


@hot
class Planes:
    """Each box has a plane above its radii, and a tangent plane below its distances.

    Between clouds that lie apart, the nearest point of a box has its least radius. So
    the least distance and the greatest radius overrate it by its whole width, and the
    planes only by their curvature. This is for the Euclidean distance and its square.
    """

    tree: TreeDistances
    axes: Array[Axis]  # of each box in turn
    height: Array[Double]  # of each box's plane, at its centre
    residuals: Array[Double]  # of the points of one box: the radius less the slopes
    rounding: Double  # several times the relative error of a sum over the axes

    def __init__(self, tree: TreeDistances) -> None:
        self.tree = tree
        self.axes = Array[Axis]()
        self.height = Array[Double]()
        self.residuals = Array[Double]()
        self.rounding = (tree.width + 8) * 2.0**-49

    @hot
    def fit(self, boxes: View[Box], radii: View[Double], pulse: Pulse) -> Void:
        """Improve each parent's slopes by least squares, axis by axis. Any would do."""
        b: Index
        v: Index
        k: Long
        for b in range(boxes.size()):
            box: Box = boxes[b]
            self._add_axes(b, box.parent)
            self._find_residuals(b, box, radii, pulse)
            for k in range(self.tree.width):
                self._fit_axis(b, box, k)
                pulse.tick(box.end - box.start)
            self._find_residuals(b, box, radii, pulse)
            highest: Double = self.residuals[0]
            for v in range(self.residuals.size()):
                highest = max(highest, self.residuals[v])
            self.height.append(highest)

    @hot
    @cython.cdivision(True)
    def least_excess(self, u: Index, b: Index) -> Double:
        """Return at most any distance from `u` into a box, less its target's radius.

        After an overflow, that is minus infinity or NaN.
        """
        width: Long = self.tree.width
        distance: Double = 0
        k: Long
        for k in range(width):
            distance += self._offset(u, b, k) * self._offset(u, b, k)
        steepness: Double = 2  # the gradient, as a multiple of the way to the centre
        if distance < 1e-280:  # underflow may have spoilt it
            distance = steepness = 0
        elif self.tree.kind == EUCLIDEAN:
            distance = sqrt(distance)
            steepness = 1 / distance
        excess: Double = distance - self.height[b]
        size: Double = distance + fabs(self.height[b])
        for k in range(width):
            axis: Axis = self.axes[b * width + k]
            gradient: Double = -steepness * self._offset(u, b, k)
            excess -= fabs(gradient - axis.slope) * axis.half_side
            size += (fabs(gradient) + fabs(axis.slope)) * axis.half_side
        return excess - self.rounding * size - 1e-150

    @hot
    def _find_residuals(
        self, b: Index, box: Box, radii: View[Double], pulse: Pulse
    ) -> Void:
        self.residuals.clear()
        v: Index
        k: Long
        for v in range(box.start, box.end):
            residual: Double = radii[v]
            for k in range(self.tree.width):
                slope: Double = self.axes[b * self.tree.width + k].slope
                residual -= slope * self._offset(v, b, k)
            self.residuals.append(residual)
            pulse.tick(self.tree.width)

    @hot
    @cython.cdivision(True)
    def _fit_axis(self, b: Index, box: Box, k: Long) -> Void:
        mean: Double = 0
        v: Index
        for v in range(box.start, box.end):
            mean += self._offset(v, b, k)
        mean /= box.end - box.start
        variance: Double = 0
        covariance: Double = 0
        for v in range(box.start, box.end):
            x: Double = self._offset(v, b, k) - mean
            variance += x * x
            covariance += x * self.residuals[v - box.start]
        if variance > 0:
            change: Double = covariance / variance
            self.axes[b * self.tree.width + k].slope += change
            for v in range(box.start, box.end):
                self.residuals[v - box.start] -= change * self._offset(v, b, k)

    @hot
    def _offset(self, v: Index, b: Index, k: Long) -> Double:
        width: Long = self.tree.width
        return self.tree.points[v * width + k] - self.axes[b * width + k].centre

    @hot
    def _add_axes(self, b: Index, parent: Index) -> Void:
        """Start from the slopes of the parent."""
        width: Long = self.tree.width
        k: Long
        for k in range(width):
            least: Double = self.tree.corners[2 * b * width + k]
            greatest: Double = self.tree.corners[(2 * b + 1) * width + k]
            axis = self.axes.append_blank()
            axis.centre = 0.5 * least + 0.5 * greatest
            axis.half_side = max(axis.centre - least, greatest - axis.centre)
            axis.slope = 0
            if parent != NONE:
                axis.slope = self.axes[parent * width + k].slope
