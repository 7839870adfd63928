"""Exact weights as whole numbers, as routes need them."""

from collections.abc import Sequence
from typing import Any, Final, NamedTuple

import numpy as np

from .. import limits
from ..csr import Csr, Indices, IntegerWeights
from ..rows import Values, slices
from .scaling import scale, written_out
from .values import not_finite

# The sum of two integers below this fits in 64 bits.
_NARROW: Final = 1 << 62
_DOUBLE_BITS: Final = 1023  # of the widest integers that doubles hold


class Lengths(NamedTuple):
    """A multigraph with loops. Parallel edges stand together, the same way round."""

    n: int
    u: Indices
    v: Indices
    length: Values  # as `whole_numbers` gives them


def whole_numbers(weights: IntegerWeights) -> Values:
    """The integers as int64 if that holds the sum of any two; else doubles or objects.

    Doubles are exact and far quicker than objects, but their sums need `addable`.
    """
    widest = max(-weights.low, weights.high)
    if widest < _NARROW:
        return written_out(weights, np.int64)
    if weights.values.dtype != np.float64:
        return written_out(weights, object)
    bits = widest.bit_length()
    limits.check_weights(len(weights.values) * bits, bits)
    if bits > _DOUBLE_BITS:
        return written_out(weights, object)
    doubles = np.empty(len(weights.values))
    for part in slices(len(doubles)):
        np.ldexp(weights.values[part], weights.exponent, out=doubles[part])
    return doubles


def addable(numbers: Values) -> Values:
    """The same `whole_numbers`, with objects in place of doubles."""
    if numbers.dtype != np.float64:
        return numbers
    objects = np.empty(len(numbers), object)
    for part in slices(len(numbers), 1 << 16):
        objects[part] = list(map(int, numbers[part].tolist()))
    return objects


def with_more(numbers: Values, least: int, count: int) -> Values:
    """`whole_numbers`, followed by `count` equal ones of `least` or a little more."""
    vast = 1 << least.bit_length()
    limit = 1 << _DOUBLE_BITS if numbers.dtype == np.float64 else _NARROW
    result = np.full(
        len(numbers) + count, vast, numbers.dtype if vast < limit else object
    )
    numbers = numbers if vast < limit else addable(numbers)
    for part in slices(len(numbers)):
        result[: len(numbers)][part] = numbers[part]
    return result


def scale_reluctantly(
    csr: Csr, values: Values | None, nodes: Sequence[Any]
) -> IntegerWeights:
    """Scale for a minimum in which ``inf`` is a last resort, and forbids nothing.

    It becomes more than any ``len(nodes)`` finite weights can make up for.
    """
    finite_part, weights = scale(csr, values, nodes, minimise=True)
    if values is None or len(finite_part.indices) == len(values):
        return weights
    vast = weights.high + len(nodes) * (weights.high - min(weights.low, 0)) + 1
    narrow = max(-weights.low, vast) < _NARROW
    result = np.full(len(values), vast, np.int64 if narrow else object)
    places, finite = (
        np.flatnonzero(~not_finite(values)),
        addable(whole_numbers(weights)),
    )
    for part in slices(len(places)):
        result[places[part]] = finite[part]
    return IntegerWeights(result, 0, weights.unit, weights.low, vast)
