"""The best pairs of sorted scores, where a pair costs its gap or the square of that.

Both costs are convex, also if they are infinite beyond a *reach*. So some optimum pairs
its points in their order, and none of its pairs spans a single point. It remains to
find the singles.
"""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        Array,
        Bool,
        Byte,
        Double,
        Index,
        Long,
        Pulse,
        View,
        Void,
        byte_view,
        double_view,
        guarded,
        hot,
        mantissa_of,
        power_of,
    )
    from ...._native.weight import Weight, from_python, to_python
    from .records import Stretch
    from .units import Units


@hot
class GapCosts:
    """The exact cost of a pair, as an integer."""

    units: Units
    squared: Bool

    def __init__(self, units: Units, squared: Bool) -> None:
        self.units = units
        self.squared = squared

    @hot
    def of(self, low: Double, high: Double) -> Weight:
        if not self.squared:
            return self.units.floor(high) - self.units.floor(low)
        squares: Weight = self.product(low, low) + self.product(high, high)
        return squares - (self.product(low, high) << 1)

    @hot
    def product(self, a: Double, b: Double) -> Weight:
        """Multiply the mantissas by halves, whose products fit a machine word."""
        a_high: Long = mantissa_of(a) >> 27
        a_low: Long = mantissa_of(a) - (a_high << 27)
        b_high: Long = mantissa_of(b) >> 27
        b_low: Long = mantissa_of(b) - (b_high << 27)
        value: Weight = a_high * b_high
        middle: Weight = a_high * b_low + a_low * b_high
        last: Weight = a_low * b_low
        value = (((value << 27) + middle) << 27) + last
        places: Long = self.units.exponent + power_of(a) + power_of(b)
        if (a < 0) != (b < 0):
            value = -value
        if places < 0:  # which drops only zeros
            return value >> min(-places, 127)
        return value << places


@hot
class PathMatching:
    """The heaviest matching of a path, by dynamic programming as the path grows.

    It has no edge that gains nothing.
    """

    advantage: Weight  # of the best matching over the best without the last node
    takes: Array[Byte]  # for each edge: whether the best matching up to it has it

    def __init__(self) -> None:
        self.takes = Array[Byte]()
        self.advantage = 0

    def __dealloc__(self) -> None:
        self.advantage = 0  # Cython does not know that a Weight can own memory

    @hot
    def clear(self) -> Void:
        self.takes.clear()
        self.advantage = 0

    @hot
    def extend(self, gain: Weight) -> Void:
        self.takes.append(gain > self.advantage)
        if gain > self.advantage:
            self.advantage = gain - self.advantage
        else:
            self.advantage = 0

    @hot
    def single_before(self, end: Index) -> Index:
        """Return the last single in the best matching of the first nodes, or -1."""
        node: Index = end - 1
        while node > 0 and self.takes[node - 1]:
            node -= 2
        return node


@hot
class LineSolver:
    """Finds the singles among the sorted scores of one set, or of two.

    Within one set, only neighbours pair: that is the matching of a path.

    For two sets, walk along the line: a step down at a point of X, and up at one of Y.
    A point's *level* is the lower end of its step, so the sets alternate on each level.
    The total is a sum over the levels, each of which is a path to match: an edge costs
    what its two ends add to the pairs between them. By convexity, the best matching of
    any one level is part of an optimum. Its singles cut the line into stretches, each
    with singles only above that level or only below. So levels are bisected.
    """

    arrays: object
    scores: View[Double]
    single: View[Byte]  # the result, by position in `scores`
    height: Array[Index]  # of the walk, before each position and after the last
    xs: Array[Double]  # the scores of each set
    ys: Array[Double]
    costs: GapCosts
    shift: Weight  # what a pair gains, less its cost
    reach: Weight  # the most that a pair may cost
    dearest: Weight  # of the pairs that `count_within` made
    next_cost: Weight  # the least of those that it refused
    path: PathMatching
    on_level: Array[Index]  # the position of each node of the path
    stretches: Array[Stretch]  # a stack of those that are left
    pulse: Pulse

    def __init__(
        self,
        scores: Any,
        single: Any,
        scale: Any,
        reach: Any,
        squared: Bool,
        progress: Any,
    ) -> None:
        self.arrays = scores, single
        self.scores = double_view(scores)
        self.single = byte_view(single)
        self.height = Array[Index]()
        self.xs = Array[Double]()
        self.ys = Array[Double]()
        self.costs = GapCosts(Units(scale.exponent, scale.bound), squared)
        self.shift = from_python(scale.shift)
        self.reach = from_python(reach)
        self.path = PathMatching()
        self.on_level = Array[Index]()
        self.stretches = Array[Stretch]()
        self.pulse = Pulse(progress, 1 + scale.bound.bit_length() // 128)

    def __dealloc__(self) -> None:
        # Cython does not know that a Weight can own memory.
        self.shift = self.reach = self.dearest = self.next_cost = 0

    def solve_one_set(self) -> None:
        """O(n)."""
        with cython.nogil:
            guarded(self._solve_one_set())

    def solve_two_sets(self, in_y: Any, size_first: Bool) -> None:
        """O(n log n). With `size_first`, every cost is in reach and below the shift."""
        steps_up: View[Byte] = byte_view(in_y)
        with cython.nogil:
            guarded(self._solve_two_sets(steps_up, size_first))

    def split(self, in_y: Any) -> None:
        """Make `count_within` count the pairs of two sets."""
        steps_up: View[Byte] = byte_view(in_y)
        with cython.nogil:
            guarded(self._walk(steps_up))

    def count_within(self, reach: Any) -> tuple[int, int, int]:
        """Return the most pairs within a reach, `dearest` and `next_cost`. O(n)."""
        count: Long
        self.reach = from_python(reach)
        with cython.nogil:
            count = guarded(self._count_greedily())
        return count, to_python(self.dearest), to_python(self.next_cost)

    @hot
    def _count_greedily(self) -> Long:
        """The lowest point that is left takes the next, if that is in reach."""
        self.dearest = 0
        self.next_cost = self.shift
        count: Long = 0
        i: Index = 0
        j: Index = 0
        while not self.height.size() and i + 1 < self.scores.size():
            if self._takes(self.scores[i], self.scores[i + 1]):
                count += 1
                i += 1
            i += 1
        while self.height.size() and i < self.xs.size() and j < self.ys.size():
            x: Double = self.xs[i]
            y: Double = self.ys[j]
            is_pair: Bool = self._takes(min(x, y), max(x, y))
            count += is_pair
            i += is_pair or x < y
            j += is_pair or y <= x
        return count

    @hot
    def _takes(self, low: Double, high: Double) -> Bool:
        cost: Weight = self.costs.of(low, high)
        self.pulse.tick(1)
        if self.reach < cost:
            if cost < self.next_cost:
                self.next_cost = cost
            return False
        if self.dearest < cost:
            self.dearest = cost
        return True

    @hot
    def _solve_one_set(self) -> Index:
        p: Index
        for p in range(1, self.scores.size()):
            cost: Weight = self.costs.of(self.scores[p - 1], self.scores[p])
            if self.reach < cost:
                cost = self.shift
            self.path.extend(self.shift - cost)
            self.pulse.tick(1)
        p = self.path.single_before(self.scores.size())
        while p >= 0:
            self.single[p] = True
            p = self.path.single_before(p)
        return 0

    @hot
    def _solve_two_sets(self, in_y: View[Byte], size_first: Bool) -> Index:
        n: Index = self.scores.size()
        self._walk(in_y)
        if size_first:  # a level that the walk crosses both ways has no single
            self._push(0, n, min(self.height[n], 0), max(self.height[n], 0))
        else:
            self._push(0, n, -self.xs.size(), self.ys.size())
        while self.stretches.size():
            stretch: Stretch = self.stretches.pop()
            level: Index = stretch.low + ((stretch.high - stretch.low) >> 1)
            self._match_level(stretch, level)
            self._cut_at_singles(stretch, level)
        return 0

    @hot
    def _walk(self, in_y: View[Byte]) -> Index:
        self.height.reserve(in_y.size() + 1)
        self.height.append(0)
        p: Index
        for p in range(in_y.size()):
            if in_y[p]:
                self.ys.append(self.scores[p])
            else:
                self.xs.append(self.scores[p])
            self.height.append(self.ys.size() - self.xs.size())
            self.pulse.tick(1)
        return 0

    @hot
    def _push(self, start: Index, end: Index, low: Index, high: Index) -> Void:
        """Keep a stretch if it may have singles. Its walk cannot leave these bounds."""
        low = max(low, self.height[start] - (end - start))
        high = min(high, self.height[start] + (end - start))
        if low < high:
            stretch = self.stretches.append_blank()
            stretch.start, stretch.end = start, end
            stretch.low, stretch.high = low, high

    @hot
    def _match_level(self, stretch: Stretch, level: Index) -> Void:
        """Takes time in proportion to the stretch."""
        self.on_level.clear()
        self.path.clear()
        p: Index
        for p in range(stretch.start, stretch.end):
            if min(self.height[p], self.height[p + 1]) == level:
                self.on_level.append(p)
        self.pulse.tick(1 + ((stretch.end - stretch.start) >> 2))
        for p in range(1, self.on_level.size()):
            cost: Weight = self._added_cost(self.on_level[p - 1], self.on_level[p])
            self.path.extend(self.shift - cost)
            self.pulse.tick(1)

    @hot
    def _added_cost(self, first: Index, last: Index) -> Weight:
        """Return by how much two neighbours on a level raise the cost between them.

        With them, each point between them moves on to the partner before its own.
        Gaps then add up to that of the two, and squares differ only in their products.
        The result is at least the cost of each new pair, so none reaches the limit.
        If one is out of reach the result is the shift, so that the edge gains nothing.
        """
        low: Double = self.scores[first]
        high: Double = self.scores[last]
        cost: Weight = self.costs.of(low, high)
        if not self.costs.squared and not self.reach < cost:
            return cost
        ys_before: Index = (first + self.height[first]) >> 1
        lows: View[Double] = self.xs.view()  # the set of `first`, from i on
        highs: View[Double] = self.ys.view()  # that of `last`, from j on
        i: Index = first - ys_before
        j: Index = ys_before
        if self.height[first] < self.height[first + 1]:
            lows, highs, i, j = self.ys.view(), self.xs.view(), j, i
        k: Index
        if self.reach < cost:
            for k in range((last - first + 1) >> 1):
                self.pulse.tick(1)
                if self.reach < self.costs.of(lows[i + k], highs[j + k]):
                    return self.shift
        if not self.costs.squared:
            return cost
        products: Weight = self.costs.product(low, highs[j])
        for k in range(1, (last - first + 1) >> 1):
            products = products + self.costs.product(lows[i + k], highs[j + k])
            products = products - self.costs.product(lows[i + k], highs[j + k - 1])
            self.pulse.tick(4)
        squares: Weight = self.costs.product(low, low) + self.costs.product(high, high)
        return squares - (products << 1)

    @hot
    def _cut_at_singles(self, stretch: Stretch, level: Index) -> Void:
        end: Index = stretch.end
        node: Index = self.on_level.size()
        while node >= 0:
            node = self.path.single_before(node)
            start: Index = stretch.start
            if node >= 0:
                self.single[self.on_level[node]] = True
                start = self.on_level[node] + 1
            if self.height[start] > level:
                self._push(start, end, level + 1, stretch.high)
            else:
                self._push(start, end, stretch.low, level)
            end = start - 1
