"""Masks that NumPy's conversions would lose."""

from typing import Any

import numpy as np

from .rows import Values


def mask_of_rows(rows: Any, shape: tuple[int, ...]) -> Values | None:
    """The mask of a list of masked rows, which NumPy drops when it joins them."""
    if not isinstance(rows, list | tuple) or len(shape) != 2:
        return None
    if np.ma.MaskedArray not in set(map(type, rows)):
        return None
    mask = np.zeros(shape, bool)
    for i, row in enumerate(rows):
        mask[i] = np.ma.getmask(row)
    return mask
