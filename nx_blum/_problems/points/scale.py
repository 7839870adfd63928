"""Distances as exact integers, before all of them are known."""

import math
from fractions import Fraction
from typing import Any, Final, NamedTuple

from ..._graph.compiled import graph_kernel
from ..._graph.csr import IntegerWeights
from ..._graph.points.metrics import Doubles
from ..._native.loader import load
from ..matching.weighted import WIDTHS, Gains

_SPARE_BITS: Final = 7  # for the sign, and for the sums of the solver and the searches


class DistanceRange(NamedTuple):
    """The range of the distances that count. A pair gains `shift` less its distance."""

    low: float  # at most 0, and at most every distance
    shift: Fraction
    limit: float  # the shift, if the caller's limit sets it; else infinity

    @staticmethod
    def of(low: float, high: float, limit: float, steps: int = 1) -> "DistanceRange":
        """Put size first, unless the `limit` is lower than that needs.

        `steps` is the number of new pairs in a shortest augmenting path, at most.
        If no pair is forbidden it is 1, as any two single points can be paired.
        """
        low = min(low, 0.0)
        most = steps * Fraction(max(high, 0.0)) - (steps - 1) * Fraction(low)
        power = most.numerator.bit_length() - most.denominator.bit_length() + 1
        if limit < Fraction(2) ** power:
            return DistanceRange(low, Fraction(max(limit, low)), limit)
        return DistanceRange(low, Fraction(2) ** power, math.inf)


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
        digits = max(digits, span.shift.denominator.bit_length() - 1)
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
