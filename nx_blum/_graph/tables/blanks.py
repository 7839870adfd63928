"""The cells that have no value: NaN, None, and the ``NA`` of pandas."""

from typing import Any

import numpy as np

from ..rows import Values
from ..weights.values import plain_number


def is_blank(value: Any) -> bool:
    if value is None or type(value).__name__ == "NAType":
        return True
    number = plain_number(value)
    return number != number


def are_blank(cells: Values) -> Values:
    """`is_blank` for each cell of an array of any type."""
    if cells.dtype.kind == "f":
        return np.asarray(np.isnan(cells))
    if cells.dtype != object:
        return np.zeros(cells.shape, bool)
    blank = np.fromiter(map(is_blank, cells.flat), bool, cells.size)
    return blank.reshape(cells.shape)
