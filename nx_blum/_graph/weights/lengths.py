"""Exact weights in a form that can be added up, as routes need them."""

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


class Lengths(NamedTuple):
    """A multigraph with loops. Parallel edges stand together, the same way round."""

    n: int
    u: Indices
    v: Indices
    length: Values  # as `integers` gives them


def integers(weights: IntegerWeights) -> Values:
    """The integers as int64, if that holds the sum of any two, or else as objects."""
    widest = max(-weights.low, weights.high)
    if widest < _NARROW:
        return written_out(weights, np.int64)
    if weights.values.dtype == np.float64:
        bits = widest.bit_length()
        limits.check_weights(len(weights.values) * bits, bits)
    return written_out(weights, object)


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
    places, finite = np.flatnonzero(~not_finite(values)), integers(weights)
    for part in slices(len(places)):
        result[places[part]] = finite[part]
    return IntegerWeights(result, 0, weights.unit, weights.low, vast)
