"""The caller's numbers of pairs: a size, and the bounds at each node."""

import math
import reprlib
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import numpy as np

from .rows import Values
from .weights.values import plain_number


def is_count(number: Any) -> bool:
    """Whether a plain number is whole or infinite, and not negative."""
    if number != number or number < 0:
        return False
    if isinstance(number, Decimal):  # whose ratio may be too vast to write out
        return number == number.to_integral_value()
    return bool(number == math.inf or number == int(number))


def read_size(size: Any) -> int | None:
    if size is None:
        return None
    number = None if isinstance(size, bool | np.bool_) else plain_number(size)
    if number is None or not is_count(number) or number >= 2**63:
        raise (TypeError if number is None else ValueError)(
            "size must be a whole number of pairs that is not negative, or None, but "
            f"it is {reprlib.repr(size)}"
        )
    return int(number)


def check_counts(values: Values, name: str, whose: Callable[[int], str]) -> None:
    """Refuse plain values that are no bound on a number of pairs."""
    if values.dtype == object:
        valid = np.array([is_count(value) for value in values], bool)
    else:
        valid = (values >= 0) & (np.floor(values) == values)
    for v in np.flatnonzero(~valid)[:1].tolist():
        raise ValueError(
            f"{name} is {values[v]} for {whose(v)}, but must be a whole number that is "
            "not negative"
        )


def check_at_least(
    least: Values, capacity: Values, whose: Callable[[int], str]
) -> None:
    """Refuse valid counts that are above the capacity, or that no input could meet."""
    for v in np.flatnonzero(least > capacity)[:1].tolist():
        raise ValueError(
            f"at_least is {least[v]} for {whose(v)}, which is above its capacity of "
            f"{capacity[v]}"
        )
    for v in np.flatnonzero(least >= 2**31)[:1].tolist():
        raise ValueError(
            f"at_least is {least[v]} for {whose(v)}, but must be below 2**31"
        )
