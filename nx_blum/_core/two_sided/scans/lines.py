"""The scans of a dense matrix, as mypy and the interpreter see them.

The ``.hpp`` files hold the compiled forms. A *key* is a cost plus the price of its
column. No sum of finite terms may overflow.
"""

import math
from fractions import Fraction
from typing import Any, Final, NamedTuple

from ...._native.prelude import NONE, Bool, Double, Index, Long, View

INF: Final = math.inf
LANES: Final = 16


class Extent:
    """What `Line.widen` has seen."""

    least: Double = INF  # of the magnitudes that are not 0
    greatest: Double = 0.0  # of the finite magnitudes
    valid: Bool = True  # whether no cost is NaN or -inf


class Choice(NamedTuple):
    """A row's two least keys, rounded, and the column of the first, or NONE."""

    key: Double
    second: Double
    column: Index


class Line:
    """The costs of one row, as doubles. It dies when the next is read."""

    def __init__(self, costs: list[Double]) -> None:
        self._costs = costs

    def cost(self, j: Long) -> Double:
        return self._costs[j]

    def part(self, first: Long, count: Long) -> "Line":
        return Line(self._costs[first : first + count])

    def choose(self, prices: View[Double]) -> Choice:
        keys = [cost + prices[j] for j, cost in enumerate(self._costs)]
        key, second = sorted([*keys, INF, INF])[:2]
        return Choice(key, second, keys.index(key) if key < INF else NONE)

    def least_excess(
        self, prices: View[Double], rests: View[Double], level: Double, bound: Double
    ) -> Index:
        """Return the column of the least excess if that is below `bound`, or NONE."""
        excesses = [
            c + (prices[j] - level) + rests[j] for j, c in enumerate(self._costs)
        ]
        least = min(excesses, default=INF)
        return excesses.index(least) if least < bound else NONE

    def lower(self, least: View[Double], offset: Double) -> None:
        """Lower each of `least` to its column's cost minus `offset`."""
        for j, cost in enumerate(self._costs):
            least[j] = min(least[j], cost - offset)

    def widen(self, extent: Extent) -> None:
        for cost in self._costs:
            extent.valid &= cost > -INF
            if 0 < abs(cost) < INF:
                extent.least = min(extent.least, abs(cost))
                extent.greatest = max(extent.greatest, abs(cost))

    def threshold(self, prices: View[Double], rank: Long) -> Double:
        """Return a rounded key that more than `rank` reach, and seldom many more.

        The columns are dealt into lanes. Each group of lanes ranks their least keys.
        """
        groups = -(-2 * rank // LANES)
        lanes = groups * LANES
        keys = [cost + prices[j] for j, cost in enumerate(self._costs)]
        least = [min(keys[k::lanes], default=INF) for k in range(lanes)]
        starts = range(0, lanes, LANES)
        return max(sorted(least[k : k + LANES])[rank // groups] for k in starts)

    def below(self, prices: View[Double], bound: Double, found: View[Index]) -> Long:
        """List and count the columns whose exact key is less than `bound`."""
        columns = [j for j in range(len(self._costs)) if self._key(prices, j) < bound]
        for k, j in enumerate(columns):
            found[k] = j
        return len(columns)

    def next_tie(self, prices: View[Double], key: Double, j: Long, end: Long) -> Long:
        """Return the first column from `j` whose key rounds down to `key`, or `end`."""
        for k in range(j, end):
            if self._costs[k] + prices[k] == key <= self._key(prices, k):
                return k
        return end

    def _key(self, prices: View[Double], j: Long) -> Fraction | Double:
        terms = self._costs[j], prices[j]
        return INF if INF in terms else Fraction(terms[0]) + Fraction(terms[1])


class Matrix:
    """A borrowed two-dimensional array of machine numbers, with any strides."""

    def borrow(self, array: Any, mask: Any, negate: Bool) -> None:
        """The cells that a `mask` marks cost `INF`; the others may be negated."""
        self._array, self._mask, self._sign = array, mask, -1 if negate else 1

    def rows(self) -> Long:
        return len(self._array)

    def columns(self) -> Long:
        return int(self._array.shape[1])

    def is_whole(self) -> Bool:
        """Whether the type is one of integers."""
        return bool(self._array.dtype.kind != "f")

    def is_rounded(self, cost: Double) -> Bool:
        """Whether this cost of a line may be only a lower bound of a long integer."""
        return self.is_whole() and abs(cost) >= 2**52

    def line(self, i: Long, in_turn: Bool) -> Line:
        """Read a row. `in_turn` says that the next rows will be wanted soon."""
        costs = [self._sign * float(value) for value in self._array[i]]
        for j, cost in enumerate(costs):
            if self._mask is not None and self._mask[i, j]:
                costs[j] = INF
            elif self.is_whole() and abs(cost) >= 2**53:
                costs[j] -= abs(cost) / 2**52
        return Line(costs)

    def keep_rows(self) -> None:
        """Convert all rows at once and keep them, unless they are read in place."""

    def all_rows(self) -> Line:
        """Return the rows one after the other, as one line."""
        lines = [self.line(i, True) for i in range(self.rows())]
        return Line([line.cost(j) for line in lines for j in range(self.columns())])

    def half(self, i: Long, j: Long, upper: Bool) -> Long:
        """A rounded cost is exactly ``2**32`` times its upper half plus the lower."""
        return self._sign * divmod(int(self._array[i, j]), 2**32)[not upper]


def allow_avx2(allow: Bool) -> None:
    """Choose between AVX2, if the processor has it, and the vectors that all have."""


def result_view(array: Any) -> View[Long]:
    """`long_view` for a new array of int64, without the time to check its type."""
    return View(array)
