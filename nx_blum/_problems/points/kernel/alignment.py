"""The best pairs of two sets of sorted scores, if some points of Y have a bonus.

Pairs still keep their order, but may now span a single point of Y. So the two lists are
aligned by dynamic programming, of whose table one row is kept.
"""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Byte,
        Double,
        Index,
        Pulse,
        View,
        Void,
        byte_view,
        double_view,
        guarded,
        hot,
        index_view,
    )
    from ...._native.weight import Weight, from_python
    from .line import GapCosts
    from .units import Units


@hot
class Alignment:
    """Adds the points of Y in turn. Each takes time by the pairs that it displaces.

    One more point of X leaves no point of Y single that was paired. So each point of Y
    is paired once the points of X up to some `first` one are there. It then takes the
    latest of them, as no pair spans a single one, but none after some `last` one.
    """

    arrays: object
    xs: View[Double]
    ys: View[Double]
    has_bonus: View[Byte]
    costs: GapCosts
    shift: Weight  # what a pair gains, less its cost
    bonus: Weight
    reach: Weight  # the most that a pair may cost
    best: Array[Weight]  # the gain so far with the i lowest points of X, for i <= top
    top: Index  # more of them add nothing
    first: Array[Index]  # by point of Y, or NONE if it is never paired
    last: Array[Index]
    pulse: Pulse

    def __init__(
        self,
        sides: Any,
        scale: Any,
        reach: Any,
        bonus: Any,
        squared: Bool,
        progress: Any,
    ) -> None:
        """`sides` are the scores of X and of Y, and a mask of Y for the bonus."""
        self.arrays = sides
        self.xs, self.ys = double_view(sides[0]), double_view(sides[1])
        self.has_bonus = byte_view(sides[2])
        self.costs = GapCosts(Units(scale.exponent, scale.bound), squared)
        self.shift = from_python(scale.shift)
        self.bonus = from_python(bonus)
        self.reach = from_python(reach)
        self.best = Array[Weight](self.xs.size() + 1)
        self.top = 0
        self.first = Array[Index](self.ys.size(), NONE)
        self.last = Array[Index](self.ys.size(), NONE)
        self.pulse = Pulse(progress, 1 + scale.bound.bit_length() // 128)

    def __dealloc__(self) -> None:
        # Cython does not know that a Weight can own memory.
        self.shift = self.bonus = self.reach = 0

    def solve(self, partners: Any) -> None:
        """Write the partner of each point of Y that has one."""
        partner: View[Index] = index_view(partners)
        with cython.nogil:
            guarded(self._solve(partner))

    @hot
    def _solve(self, partner: View[Index]) -> Index:
        below: Index = 0  # the points of X that are not above the present one
        j: Index
        for j in range(self.ys.size()):
            while below < self.xs.size() and self.xs[below] <= self.ys[j]:
                below += 1
            while self.top < below:
                self.best[self.top + 1] = self.best[self.top]
                self.top += 1
            self._add(j, below)
        i: Index = self.xs.size() - 1
        for j in range(self.ys.size() - 1, -1, -1):
            if self.first[j] != NONE and self.first[j] <= i:
                partner[j] = min(i, self.last[j])
                i = partner[j] - 1
        return 0

    @hot
    def _add(self, j: Index, below: Index) -> Void:
        gain: Weight = self.shift
        if self.has_bonus[j]:
            gain = gain + self.bonus
        i: Index = self._first_below(j, gain, below)
        before: Weight = self.best[i]  # without this point, as `old` is for i + 1
        while i < self.xs.size():
            cost: Weight = self._cost(i, j)
            old: Weight = before
            if i < self.top:
                old = self.best[i + 1]
            new: Weight = before + gain - cost
            if not old < new:
                new = old
            if self.reach < cost or (i >= below and not self.best[i] < new):
                break
            if self.first[j] == NONE and old < new:
                self.first[j] = i
            self.best[i + 1] = new
            before = old
            i += 1
            self.pulse.tick(1)
        self.last[j], self.top = i - 1, i

    @hot
    def _first_below(self, j: Index, gain: Weight, below: Index) -> Index:
        """Bisect for `first` among the points `below`, or else return that number."""
        low: Index = 0
        high: Index = below
        while low < high:
            i: Index = low + ((high - low) >> 1)
            cost: Weight = self._cost(i, j)
            if self.reach < cost or not self.best[i + 1] + cost < self.best[i] + gain:
                low = i + 1
            else:
                high = i
            self.pulse.tick(1)
        return low

    @hot
    def _cost(self, i: Index, j: Index) -> Weight:
        return self.costs.of(min(self.xs[i], self.ys[j]), max(self.xs[i], self.ys[j]))
