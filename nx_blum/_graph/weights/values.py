"""The caller's weights as plain numbers, with nothing rounded.

*Plain values* are an array of int64, of float64, or of objects that are each an
``int``, a ``float``, a ``Fraction`` or a finite ``Decimal``.
"""

import math
import numbers
import operator
import reprlib
from collections.abc import Callable
from contextlib import suppress
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, Final, TypeAlias

import numpy as np

from .. import limits
from ..compiled import graph_kernel
from ..rows import Values, contiguous, slices
from ..unreadable import unreadable

Number: TypeAlias = int | float | Fraction | Decimal
# The two nodes of the edge at a position, for error messages.
EdgeAt: TypeAlias = Callable[[int], tuple[Any, Any]]

# The commonest types, spared the slow tests of `plain_number`.
_CONVERTERS: Final[dict[type, Callable[[Any], Number]]] = {
    int: int,
    float: float,
    Fraction: lambda value: value,
    np.int64: int,
    np.int32: int,
    np.float64: float,
    np.float32: float,
}


def plain_number(value: Any) -> Number | None:
    """`value` exactly, or None unless it is a real number that states its value."""
    if convert := _CONVERTERS.get(type(value)):
        return convert(value)
    if type(value) is np.ndarray and value.ndim == 0 and value.dtype != object:
        value = value[()]
    if isinstance(value, Decimal):
        if value.is_finite():
            return Decimal(value) if value else 0
        return math.nan if value.is_nan() else float(value)
    if isinstance(value, np.timedelta64):  # which NumPy counts among its integers
        return None
    if isinstance(value, np.bool_ | numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational):
        return Fraction(*map(operator.index, (value.numerator, value.denominator)))
    if isinstance(value, float | np.float16):
        return float(value)
    if isinstance(value, np.floating):
        finite = np.isfinite(value)
        return Fraction(*value.as_integer_ratio()) if finite else float(value)
    return _foreign_number(value)


def _foreign_number(value: Any) -> Number | None:
    """A number of another library, such as mpmath, SymPy or gmpy2.

    The type is asked, since a quantity with a unit may lend its magnitude's methods.
    """
    if hasattr(type(value), "_mpf_"):
        sign, mantissa, exponent, _ = map(int, value._mpf_)
        if mantissa or not exponent:  # else it is infinite or NaN
            return _binary(-mantissa if sign else mantissa, exponent)
    elif hasattr(type(value), "as_integer_ratio"):
        with suppress(OverflowError, ValueError):
            return Fraction(*map(operator.index, value.as_integer_ratio()))
    if issubclass(type(value), numbers.Number) and not np.iscomplexobj(value):
        with suppress(TypeError, OverflowError):
            rounded = float(value)
            if math.isnan(rounded) or (math.isinf(rounded) and value == rounded):
                return rounded
    return None


def _binary(mantissa: int, exponent: int) -> Number:
    """``mantissa * 2**exponent``, as a float if that is exact."""
    if mantissa.bit_length() <= 53 and -1074 <= exponent <= 1024 - 53:
        return math.ldexp(mantissa, exponent)
    limits.check_weights(abs(exponent), abs(exponent))
    return mantissa << exponent if exponent >= 0 else Fraction(mantissa, 1 << -exponent)


def remedy_for(value: Any) -> str:
    """What to do about a weight that `plain_number` refuses."""
    if isinstance(value, str | bytes):
        return "convert the weights to numbers, with int or float, after reading them"
    if isinstance(value, complex | np.complexfloating):
        return "use its real part or its absolute value"
    if isinstance(value, tuple | list):
        return "to compare by one criterion and then another, use nx_blum.ranked"
    if isinstance(value, np.timedelta64 | timedelta):
        return "divide the weights by a unit of time"
    if isinstance(value, np.ndarray) and value.size == 1 and value.ndim:
        return "take the number out of the array with its method item"
    return "give the edge an int, float, Fraction or Decimal, or remove it"


def not_a_number(edge: tuple[Any, Any], value: Any) -> TypeError:
    """The error for such a weight."""
    message = (
        f"edge {edge!r} has the weight {reprlib.repr(value)} of type "
        f"{type(value).__name__}, which is not a real number; {remedy_for(value)}"
    )
    return unreadable(TypeError(message))


def from_objects(weights: list[Any], edge_at: EdgeAt) -> Values:
    """Plain values in the narrowest form that holds all `weights` exactly."""
    values = graph_kernel.pack(weights)
    if values is not None:
        return values
    plain = []
    for position, weight in enumerate(weights):
        number = plain_number(weight)
        if number is None:
            raise not_a_number(edge_at(position), weight)
        plain.append(number)
    values = graph_kernel.pack(plain)
    return np.fromiter(plain, object, len(plain)) if values is None else values


def machine_values(data: Values) -> Values | None:
    """`data` as int64 or float64, copied only if need be; None if neither holds it."""
    kind, size = data.dtype.kind, data.dtype.itemsize
    if kind == "f" and size <= 8:
        return contiguous(data, np.float64)
    if kind in "bi" or (kind == "u" and int(data.max(initial=0)) < 2**63):
        return contiguous(data, np.int64)
    return None


def plain_values(data: Values, edge_at: EdgeAt) -> Values:
    """Plain values for an array of any type."""
    values = machine_values(data)
    if values is None:
        return from_objects([item for item in data], edge_at)  # noqa: C416 (Ctrl-C)
    return values


def not_finite(values: Values) -> Any:
    """Where plain values are infinite or NaN."""
    if values.dtype != object:
        finite = np.empty(len(values), bool)
        for part in slices(len(values)):
            np.isfinite(values[part], out=finite[part])
        return ~finite
    flags = (type(value) is float and not math.isfinite(value) for value in values)
    return np.fromiter(flags, bool, len(values))


def refuse_nan(values: Values, edge_at: EdgeAt, advice: str = "") -> None:
    """Raise if one of the plain values is NaN."""
    if values.dtype == np.int64:
        return
    for part in slices(len(values)):
        some = values[part]
        if some.dtype.kind == "f" and not math.isnan(some[some.argmin()]):
            continue  # NaN would count as the least
        nan = some != some
        if nan.any():
            raise ValueError(
                f"edge {edge_at(part.start + int(nan.argmax()))!r} has the weight nan; "
                f"give the edge a number, or remove it{advice and '; '}{advice}"
            )
