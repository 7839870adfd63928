"""The type of exact weights, as mypy and the interpreter see it.

Each build of a solver gives it another width: ``weight_*.pxi``. All have ``+``, ``-``,
shifts, comparisons and ``&`` with a small mask, and none needs the GIL.
"""

from typing import TypeAlias

from .prelude import Double, Long

Weight: TypeAlias = int


def from_python(number: int) -> Weight:
    """Take an ``int`` that is known to fit."""
    return number


def to_python(number: Weight) -> int:
    return number


def to_long(number: Weight) -> Long:
    """Narrow a number that is known to fit."""
    return number


def leading(number: Weight, places: int) -> int:
    """Return ``number >> places``, which must fit 64 bits."""
    return number >> places


def to_double(number: Weight, places: int) -> Double:
    """Return ``number / 2**places`` to some 50 bits, however small the number is."""
    return number / (1 << places)
