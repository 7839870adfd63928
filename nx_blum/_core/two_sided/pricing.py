"""Finds a violated cell for the simplex method, by scans in doubles that miss none.

Many matrices tie but for the rounding of their cells, so one double for each price is
too coarse. Prices and levels are cut at a *grid* of about 50 bits below the largest,
L. The upper parts are doubles whose differences are exact. For a cell that is nearly
tight, the cost cancels such a difference down to the size of the grid, so its excess
is right to far less than ``L / 2**96``.
"""

import cython

if not cython.compiled:
    from math import fabs, ldexp

    from ..._native.prelude import NONE, Bool, Double, Index, Long, Void, hot, power_of
    from ..._native.weight import Weight
    from .costs import Costs
    from .forest import Forest
    from .keys import Keys
    from .scans.lines import INF


@hot
class Pricing:
    keys: Keys
    costs: Costs
    forest: Forest
    largest: Double  # L: of the prices, and of the levels of the last sweep
    largest_level: Double  # of this sweep
    error: Double  # of an excess that is near 0
    grid: Long  # the bits of the exact integers that lie below it

    def __init__(self, keys: Keys, forest: Forest) -> None:
        self.keys = keys
        self.costs = keys.costs
        self.forest = forest
        self.largest_level = 0

    @hot
    def renew(self) -> Void:
        """Cut the prices anew, since `shift` keeps them up only roughly."""
        self.largest, self.largest_level = self.largest_level, 0
        j: Index
        for j in range(self.keys.prices.size()):
            if self.keys.prices[j] < INF:
                size: Double = fabs(self.costs.rough(self.forest.nodes[j].potential))
                self.largest = max(self.largest, size)
        self.error = ldexp(self.largest, -96) + 1e-307  # the latter for underflow
        self.grid = max(power_of(self.largest) + 3 + self.costs.exponent, 0)
        for j in range(self.keys.prices.size()):
            if self.keys.prices[j] < INF:
                price: Weight = self.forest.nodes[j].potential
                upper: Weight = price >> self.grid << self.grid
                self.keys.prices[j] = self.costs.rough(upper)
                self.keys.rests[j] = self.costs.rough(price - upper)
        self.keys.table.spend(8 * self.keys.prices.size())

    @hot
    def shift(self, top: Index, change: Weight) -> Void:
        """Add to the potentials of a subtree."""
        self.forest.shift(top, change, self.keys.rests.view(), self.costs.rough(change))

    @hot
    def best_place(self, i: Index, level: Weight, is_fresh: Bool) -> Index:
        """Return the place of a cell that may be violated, or NONE.

        If the prices are fresh, it is a violated one unless the row has none. Since
        a violation is at least one unit of the integers, ties need no second look
        where the unit exceeds the error.
        """
        upper: Weight = level >> self.grid << self.grid
        rough: Double = self.costs.rough(upper)
        self.largest_level = max(self.largest_level, fabs(rough))
        error: Double = self.error
        if fabs(rough) > 2 * self.largest:  # beyond the reach of the grid
            error += ldexp(fabs(rough), -48)
        bound: Double = self.costs.rough(level - upper) + (error - self.costs.unit / 2)
        place: Index = self.keys.least_excess(i, rough, bound)
        if place == NONE or not is_fresh or self._key(place) < level:
            return place
        k: Long
        for k in range(self.keys.excesses_below(i, rough, bound)):
            key: Weight = self._key(self.keys.found[k])
            if key < level:
                place, level = self.keys.found[k], key
        return place

    @hot
    def _key(self, place: Index) -> Weight:
        price: Weight = self.forest.nodes[self.keys.column(place)].potential
        return self.keys.cost(place) + price
