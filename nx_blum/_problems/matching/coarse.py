"""Doubles that stand for whole multiples of one step, such as prices or thirds.

Their sums tie, but for the last bits. The solver is quick on ties and slow on such near
ties, so where it gets stuck, it starts again from the duals for the whole multiples.
"""

from fractions import Fraction
from math import ldexp
from typing import Final

import numpy as np

from ..._graph.csr import IntegerWeights
from ..._graph.rows import slices

SAMPLE: Final = 64  # weights to guess the step from; a wrong one costs only time
ROUNDING: Final = 2.0**-48  # of the greatest weight: the error of a few operations
MOST_DECIMAL_STEPS: Final = 2**42  # up to the greatest weight
MOST_OTHER_STEPS: Final = 2**23  # as any double is close to a fraction with a few more


def common_step(weights: IntegerWeights) -> Fraction | None:
    """The step, counted like the integer weights, if they have one and are not it."""
    greatest = max(-weights.low, weights.high)
    if weights.values.dtype != np.float64 or greatest <= MOST_DECIMAL_STEPS:
        return None
    top = _greatest_value(weights)
    some = weights.values[:: len(weights.values) // SAMPLE + 1].tolist()
    sample = [value / top for value in some]
    steps = _decimal_steps(sample, top) or _other_steps(sample)
    return greatest / steps if steps else None


def in_steps(weights: IntegerWeights, step: Fraction) -> IntegerWeights:
    """The nearest whole multiples. Their range is a step wider at both ends."""
    top = _greatest_value(weights)
    steps = float(max(-weights.low, weights.high) / step)
    values = np.empty(len(weights.values), np.int64)
    for part in slices(len(values)):
        with np.errstate(under="ignore"):
            values[part] = np.rint(weights.values[part] / top * steps)
    low, high = round(weights.low / step) - 1, round(weights.high / step) + 1
    return IntegerWeights(values, 0, weights.unit * step, low, high)


def _greatest_value(weights: IntegerWeights) -> float:
    greatest = max(-weights.low, weights.high)
    zeros = max(0, greatest.bit_length() - 53)
    return ldexp(greatest >> zeros, zeros - weights.exponent)


def _is_whole(share: float, steps: float) -> bool:
    return abs(share * steps - round(share * steps)) <= steps * ROUNDING


def _decimal_steps(shares: list[float], top: float) -> Fraction | None:
    """How many of the greatest power of ten that divides all the weights make `top`."""
    if top * MOST_DECIMAL_STEPS < 1:
        return None
    scale = 1
    for share in [1.0, *shares]:
        while top * scale <= MOST_DECIMAL_STEPS and not _is_whole(share, top * scale):
            scale *= 10
    return Fraction(top) * scale if top * scale <= MOST_DECIMAL_STEPS else None


def _other_steps(shares: list[float]) -> Fraction | None:
    """The common denominator of the shares."""
    steps = 1
    for share in shares:
        if not _is_whole(share, steps):
            fraction = Fraction(share * steps)
            steps *= fraction.limit_denominator(MOST_OTHER_STEPS // steps).denominator
            if not _is_whole(share, steps):
                return None
    return Fraction(steps)
