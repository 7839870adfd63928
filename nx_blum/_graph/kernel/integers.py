"""The range of an array of Python integers."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import Long, Objects


def scan_integers(values: Any) -> tuple[int, int] | None:
    """The least and the greatest of some objects, or None unless all are ``int``."""
    objects: Objects = Objects(values)
    low = high = objects.get(0)
    e: Long
    for e in range(len(values)):
        value = objects.get(e)
        if type(value) is not int:
            return None
        if value < low:
            low = value
        elif value > high:
            high = value
    return low, high
