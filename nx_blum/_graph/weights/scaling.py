"""Exact scaling of plain values to integers by one common factor."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Any, Final

import numpy as np

from .. import limits
from ..compiled import graph_kernel
from ..csr import Csr, IntegerWeights
from ..rows import Values, compress, contiguous, ends, keep_entries, slices
from .values import Number, not_finite, refuse_nan

ONE: Final = Fraction(1)


def scale(
    csr: Csr, values: Values | None, nodes: Sequence[Any], *, minimise: bool
) -> tuple[Csr, IntegerWeights]:
    """The graph without its forbidden edges, and its weights as integers.

    No `values` means weight 1. `nodes` only serves to name an edge that is refused.
    """
    if values is None:
        values = np.ones(len(csr.indices), np.int64)
    weights = _scale_finite(values)
    if weights is None:
        keep = _allowed(csr, values, nodes, minimise)
        csr, weights = keep_entries(csr, keep), _scale_finite(compress(values, keep))
        assert weights is not None
    return csr, weights


def _allowed(csr: Csr, values: Values, nodes: Sequence[Any], minimise: bool) -> Any:
    """Where values are finite; the others must be the infinity that forbids an edge."""

    def edge_at(entry: int) -> tuple[Any, Any]:
        u, v = ends(csr, entry)
        return nodes[u], nodes[v]

    refuse_nan(values, edge_at)
    infinite = not_finite(values)
    forbidding = math.inf if minimise else -math.inf
    wrong = np.flatnonzero(infinite)[values[infinite] != forbidding]
    if len(wrong):
        raise ValueError(
            f"edge {edge_at(int(wrong[0]))!r} has the weight {-forbidding}, which "
            f"leaves no {'minimum' if minimise else 'maximum'}; use a finite weight, "
            f"or {forbidding} to forbid the edge"
        )
    return ~infinite


def _scale_finite(values: Values) -> IntegerWeights | None:
    """The integers, or None if a value is not finite."""
    if not len(values):
        return IntegerWeights(np.empty(0, np.int64), 0, ONE, 0, 0)
    kind = values.dtype.kind
    if kind == "i":
        low, high = graph_kernel.scan_longs(values)
        return IntegerWeights(values, 0, ONE, low, high)
    if kind == "f":
        return _scale_doubles(values)
    if weights := _integers(values, ONE):
        return weights
    numbers: list[Any] = []
    types: set[type] = set()
    for part in slices(len(values)):
        numbers += values[part].tolist()
        types.update(map(type, numbers[part]))
    if float in types and not_finite(values).any():
        return None
    if Decimal in types:
        _check_decimals(numbers)
    return _scale_ratios([number.as_integer_ratio() for number in numbers])


def _scale_doubles(values: Values) -> IntegerWeights | None:
    """Doubles stay as they are, so the limit on scaled weights is not for them."""
    scan = graph_kernel.scan_doubles(values)
    if scan is None:
        return None
    exponent = scan[2]
    low, high = shifted(scan[0], exponent), shifted(scan[1], exponent)
    return IntegerWeights(values, exponent, _half_to_the(exponent), low, high)


@cache  # of at most 2,100 exponents
def _half_to_the(exponent: int) -> Fraction:
    return Fraction(1, 1 << exponent) if exponent > 0 else Fraction(1 << -exponent)


def shifted(value: float, exponent: int) -> int:
    """``value * 2**exponent``, which must be an integer."""
    numerator, denominator = value.as_integer_ratio()
    shift = exponent - (denominator.bit_length() - 1)
    return numerator << shift if shift >= 0 else numerator >> -shift


def exact(count: int, unit: Fraction) -> int | Fraction:
    """``count * unit``, as an int if it is whole: the way back from scaling."""
    top = count * unit.numerator
    whole, rest = divmod(top, unit.denominator)
    return Fraction(top, unit.denominator) if rest else whole


def _integers(objects: Values, unit: Fraction) -> IntegerWeights | None:
    """The objects in the narrowest form, or None unless all are ``int``."""
    objects = contiguous(objects, object)
    if (scan := graph_kernel.scan_integers(objects)) is None:
        return None
    low, high = scan
    widest = max(low.bit_length(), high.bit_length())
    if widest < 64:
        return IntegerWeights(contiguous(objects, np.int64), 0, unit, low, high)
    if not limits.weights_fit(widest * len(objects), widest):
        limits.check_weights(sum(value.bit_length() for value in objects), widest)
    return IntegerWeights(objects, 0, unit, low, high)


def _check_decimals(numbers: list[Number]) -> None:
    """Apply the limit by exponents alone, as a short Decimal can be a vast integer."""
    digits = [number.adjusted() for number in numbers if type(number) is Decimal]
    factor = max(0, -min(digits) - 1)
    others = sum(1 for number in numbers if type(number) is not Decimal and number)
    total = sum(digits) + factor * (len(digits) + others)
    widest = factor + max(0, max(digits))
    limits.check_weights(total * 332 // 100, widest * 332 // 100)


def _scale_ratios(ratios: list[tuple[int, int]]) -> IntegerWeights | None:
    factor = _common_denominator(ratios)
    integers = (top * (factor // bottom) for top, bottom in ratios)
    return _integers(np.fromiter(integers, object, len(ratios)), Fraction(1, factor))


def _common_denominator(ratios: list[tuple[int, int]]) -> int:
    """The least one, given up as soon as a divisor of it breaks the limit."""
    sizes = [top.bit_length() - bottom.bit_length() for top, bottom in ratios if top]
    total, widest = sum(sizes), max(sizes, default=0)
    denominators = list({bottom for _, bottom in ratios})
    factor = 1
    # In groups, because each step takes time in proportion to the factor so far.
    for part in slices(len(denominators), 64):
        factor = math.lcm(factor, math.lcm(*denominators[part]))
        bits = factor.bit_length() - 1
        limits.check_weights(total + bits * len(sizes), widest + bits)
    return factor


def written_out(weights: IntegerWeights, dtype: type) -> Values:
    """The weights written out, as int64 if that holds them, or as objects."""
    values, exponent = weights.values, weights.exponent
    if values.dtype != np.float64:
        return contiguous(values, dtype)
    result: Values = np.empty(len(values), dtype)
    bits = max(-weights.low, weights.high).bit_length()
    for part in slices(len(values), 1 << 16):
        if bits < 64:
            result[part] = np.ldexp(values[part], exponent).astype(np.int64)
        elif bits < 1024:
            result[part] = list(map(int, np.ldexp(values[part], exponent).tolist()))
        else:
            result[part] = [shifted(x, exponent) for x in values[part].tolist()]
    return result
