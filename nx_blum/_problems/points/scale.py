"""Distances as exact integers, before all of them are known."""

import math
import sys
from fractions import Fraction
from typing import Any, Final, NamedTuple

from ..._graph.compiled import graph_kernel
from ..._graph.csr import IntegerWeights
from ..._graph.points.metrics import Doubles
from ..._native.loader import load
from ..matching.gains import WIDTHS, Gains

_SPARE_BITS: Final = 7  # for the sign, and for the sums of the solver and the searches


class Limits(NamedTuple):
    """Which pairs count."""

    price: Fraction | None = None  # a pair counts as its distance less this, or first
    cutoff: float = math.inf  # pairs this far apart are forbidden
    has_bonus: bool = False  # whether some targets are served before all else


class DistanceRange(NamedTuple):
    """The range of the distances that count. A pair gains `shift` less its distance."""

    low: float  # at most 0, and at most every distance
    high: float  # at least every distance that is allowed
    shift: Fraction
    limit: float  # pairs this far apart are forbidden, or gain nothing
    bonus: Fraction = Fraction(0)  # the part of the shift that is not the price

    @staticmethod
    def of(
        low: float, high: float, limits: Limits, n: int, *, complete: bool = True
    ) -> "DistanceRange":
        """Put size first among `n` nodes, unless the price is lower than that needs.

        A shortest augmenting path has so many `steps`, or new pairs, at most. If no
        pair is forbidden it has 1, as any two single points can be paired.
        """
        price, cutoff, has_bonus = limits
        steps = 1 if complete and high < cutoff else max(n // 2, 1)
        low, high = min(low, 0.0), max(min(high, cutoff), 0.0)
        most = steps * (Fraction(high) - Fraction(low))
        power = most.numerator.bit_length() - most.denominator.bit_length() + 1
        vast = Fraction(2) ** power
        price = vast if price is None else min(price, vast)
        if has_bonus:
            return DistanceRange(
                low, high, 4 * vast, cutoff, 4 * vast - max(price, -vast)
            )
        if price < vast:
            price = max(price, Fraction(low))
            cutoff = min(cutoff, _rounded_up(price))
        return DistanceRange(low, high, price, cutoff)


def _rounded_up(number: Fraction) -> float:
    if number > sys.float_info.max:
        return math.inf
    nearest = float(number)
    return nearest if nearest >= number else math.nextafter(nearest, math.inf)


class DistanceScale(NamedTuple):
    """A `DistanceRange` in integers, of which a distance of 1 is ``2**exponent``."""

    exponent: int
    limit: float  # still a distance
    low: int
    shift: int
    bound: int  # as in `Gains`

    @staticmethod
    def of(
        span: DistanceRange, digits: int, headroom: int = 0, least_width: int = 0
    ) -> "DistanceScale":
        """Keep `digits` binary places, and all others that cost no wider integers."""
        finest = max(span.shift.denominator, span.bonus.denominator)
        digits = max(digits, finest.bit_length() - 1)
        low = Fraction(span.low)
        extent = max(span.shift - low, -low)
        bits = math.ceil(extent * Fraction(2) ** digits).bit_length()
        bits += _SPARE_BITS + headroom
        widths = (width for width in WIDTHS if width >= max(bits, least_width))
        exponent = digits + next(widths, bits + 64) - bits
        factor = Fraction(2) ** exponent
        least, shift = math.floor(low * factor), int(span.shift * factor)
        return DistanceScale(
            exponent, span.limit, least, shift, max(shift - least, -least)
        )

    def gains(self) -> Gains:
        return Gains(True, self.shift, self.shift - self.low, self.bound)

    def weights(self, distances: Doubles) -> IntegerWeights:
        unit = Fraction(2) ** -self.exponent
        return IntegerWeights(distances, self.exponent, unit, self.low, self.shift)

    def kernel(self) -> Any:
        """Return the narrowest build of the kernel that holds these integers."""
        bits = self.bound.bit_length() + _SPARE_BITS - 1
        width = next((width for width in WIDTHS[1:] if width >= bits), "unbounded")
        return load(f"nx_blum._problems.points._kernel_{width}")


def binary_places(distances: Doubles) -> int:
    """Return the least exponent, from 0 on, that makes integers of finite doubles."""
    scan = graph_kernel.scan_doubles(distances) if len(distances) else None
    return max(scan[2], 0) if scan else 0
