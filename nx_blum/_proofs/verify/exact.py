"""The caller's weights as exact numbers, and exact comparisons with them."""

import math
import numbers
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any, Final, TypeAlias

import numpy as np

from ..solution import InvalidSolution
from .graph import Array, EdgeBatch, Nodes, batches, objects

Weight: TypeAlias = int | float | Fraction | Decimal

_MAX_EXPONENT: Final = 2**31  # beyond which a binary number is too vast to write out


def rational(value: Any, what: str) -> int | Fraction:
    """A number of the certificate. Floats are refused, as sums of them would round."""
    if not isinstance(value, int | Fraction):
        raise InvalidSolution(f"{what} must be an int or a Fraction, not {value!r}")
    return value


def usable(edges: EdgeBatch, nodes: Nodes, forbidden: float) -> EdgeBatch:
    """The edges that are not `forbidden`; each weight is a `Weight`, or in 64 bits."""
    weight = edges.weight
    if weight.dtype == object:
        weight = _narrowed(weight)
    if weight.dtype == np.int64:
        return edges._replace(weight=weight)
    if weight.dtype == np.float64:
        finite = np.isfinite(weight)
    else:
        weight = objects([_exact(value) for value in weight])
        finite = np.array(
            [type(w) is not float or math.isfinite(w) for w in weight], bool
        )
    for e in np.flatnonzero(~finite)[weight[~finite] != forbidden]:
        raise InvalidSolution(
            f"edge {nodes.pair(edges.u[e], edges.v[e])} has the unusable weight "
            f"{edges.weight.item(e)!r}"
        )
    return edges._replace(weight=weight).only(finite)


def _narrowed(weight: Array) -> Array:
    """The objects as machine numbers, if they are all such of one kind."""
    types = set(map(type, weight))
    if types <= {float, np.float64, np.float32}:
        return weight.astype(np.float64)
    if types <= {int, np.int64, np.int32}:
        with suppress(OverflowError):
            return weight.astype(np.int64)
    return weight


def _exact(value: Any) -> Weight:
    """`value` exactly. An infinity is a float, and what is no real number is NaN."""
    if type(value) in (int, float, Fraction):
        return value  # type: ignore[no-any-return]
    if type(value) is np.ndarray and not value.ndim:
        value = value[()]
    if isinstance(value, np.timedelta64 | complex | np.complexfloating):
        return math.nan
    if isinstance(value, np.bool_ | numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if isinstance(value, Decimal):
        if value.is_finite():
            return Decimal(value) if value else 0
        return math.nan if value.is_nan() else float(value)
    with suppress(OverflowError, ValueError):  # if it is not finite
        if hasattr(type(value), "_mpf_"):  # of mpmath or SymPy
            sign, mantissa, exponent, _ = map(int, value._mpf_)
            if (mantissa or not exponent) and abs(exponent) <= _MAX_EXPONENT:
                return (-mantissa if sign else mantissa) * Fraction(2) ** exponent
        elif hasattr(type(value), "as_integer_ratio"):
            return Fraction(*map(int, value.as_integer_ratio()))
    if issubclass(type(value), numbers.Number) and value in (math.inf, -math.inf):
        return math.inf if value == math.inf else -math.inf
    return math.nan


def is_small(integers: Array, factor: int = 1) -> bool:
    """Whether four such integers, each times `factor`, add up safely in 64 bits."""
    parts = (integers[part] for part in batches(len(integers)))
    size = max((max(-int(part.min()), int(part.max())) for part in parts), default=0)
    return max(size, 1) * factor < 2**61


def compare(counts: Array, scale: int, weight: Array) -> Any:
    """Integers with the signs of ``counts / scale - weight``, for usable weights.

    Each of the `counts` is a Python integer, or a sum of three that are small.
    """
    if counts.dtype == weight.dtype == np.int64 and is_small(weight, scale):
        return counts - weight * scale
    counts = counts.astype(object, copy=False)
    if weight.dtype == np.int64:
        return counts - weight.astype(object) * scale
    if weight.dtype == object:
        pairs = zip(counts, weight, strict=True)
        return objects([_compare_one(count, scale, w) for count, w in pairs])
    # A double is ``top * 2**exponent``, and neither step to that rounds.
    fraction, exponent = np.frexp(weight)
    top, exponent = (fraction * 2.0**53).astype(np.int64), exponent - 53
    left = counts << np.maximum(-exponent, 0).astype(object)
    right = (top.astype(object) * scale) << np.maximum(exponent, 0).astype(object)
    return left - right


def _compare_one(count: int, scale: int, weight: Weight) -> int:
    if isinstance(weight, Decimal) and abs(weight.adjusted()) > 100:
        bound = Fraction(count, scale)  # the Decimal's ratio may be too vast to write
        return (weight < bound) - (weight > bound)
    top, bottom = weight.as_integer_ratio()
    return count * bottom - top * scale
