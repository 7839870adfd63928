"""When two entries for one pair are the same weight, but for rounding."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np

from ..rows import Values, slices

TWO_SIDED: Final = (
    "if rows and columns stand for different things, such as workers and jobs, use "
    "nx_blum.csgraph.linear_sum_assignment (or, for the most pairs alone, "
    "nx_blum.csgraph.maximum_bipartite_matching)"
)


class Rounding:
    """The rule for the mirrored entries of one array.

    Two floats agree if they differ by at most the square root of their type's epsilon,
    times the larger of them. Cancellation leaves noise in entries near zero, so the
    `_typical` size of both rows may stand in for that. Integers must be equal, and so
    must whole floats too small for rounding to have moved them by 1.
    """

    def __init__(self, dtype: np.dtype[Any], row: Callable[[int], Values]) -> None:
        """`dtype` is the caller's, and `row` gives the plain values of a row."""
        self._all_floats = dtype.kind == "f"
        kind = np.finfo(dtype if self._all_floats else np.float64)
        self._epsilon, self._least_normal = float(kind.eps), float(kind.tiny)
        self._tolerance = self._epsilon**0.5
        self._row = row
        self._sizes: dict[int, float] = {}

    def first_conflict(
        self, a: Values, b: Values, ends: Callable[[Values], tuple[Values, Values]]
    ) -> int | None:
        """The first position at which two arrays of unequal plain values disagree.

        `ends` gives the rows and columns of some positions.
        """
        x, y = self._floats(a), self._floats(b)
        with np.errstate(all="ignore"):
            size = np.maximum(abs(x), abs(y)).clip(self._least_normal)
            gap = abs(x - y) / self._tolerance
            whole = (x == np.rint(x)) & (y == np.rint(y))
            gap[whole & (size * self._epsilon < 2**-10)] = np.inf
            doubtful = np.flatnonzero(~(np.isfinite(gap) & (gap <= size)))
        for part in slices(len(doubtful), 256):
            positions = doubtful[part]
            rows, columns = (map(self._typical, v.tolist()) for v in ends(positions))
            agree = gap[positions] <= list(map(min, rows, columns))
            if not agree.all():
                return int(positions[agree.argmin()])
        return None

    def _floats(self, values: Values) -> Values:
        """The values as floats, with NaN for those that the caller gave as others."""
        if values.dtype == np.float64:
            return values
        if self._all_floats:  # long doubles, whose plain values are fractions
            return np.array([_long_double(value) for value in values], np.longdouble)
        if values.dtype != object:
            return np.full(len(values), np.nan)
        return np.array([v if type(v) is float else np.nan for v in values], float)

    def _typical(self, i: int) -> float:
        """The lower median of a row's distinct sizes, so huge entries count as one."""
        if i not in self._sizes:
            sizes = abs(self._floats(self._row(i)))
            sizes = np.unique(sizes[np.isfinite(sizes) & (sizes > 0)])
            self._sizes[i] = sizes[(len(sizes) - 1) // 2] if len(sizes) else 0.0
        return self._sizes[i]


def _long_double(value: Any) -> Any:
    if type(value) is float:
        return value
    top, bottom = value.as_integer_ratio()
    zeros = max(top.bit_length() - 128, 0)
    return np.ldexp(np.longdouble(top >> zeros), zeros + 1 - bottom.bit_length())


def not_symmetric(pair: tuple[Any, Any], a: Any, b: Any, how: str | None) -> ValueError:
    """The error for the entries at `pair` and its mirror image.

    `how` is code that settles such conflicts and loses no edge, if any is known.
    """
    if a == 0 or b == 0:
        remedy = 'pass zeros="absent" if a zero is no edge, or else make the two equal'
    else:
        remedy = "give each pair one weight" + (f", as {how} does" if how else "")
    return ValueError(
        f"the array is not symmetric: entry {pair!r} is {a} but entry {pair[::-1]!r} "
        f"is {b}; {TWO_SIDED}; only if row i and column i are one node, {remedy}"
    )
