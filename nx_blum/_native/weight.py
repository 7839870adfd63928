"""The type of exact weights, as mypy and the interpreter see it.

Each build of a solver gives it another width: see ``_core/_weighted_*.pyx``.
"""

from typing import Final, TypeAlias

from .prelude import Long

Weight: TypeAlias = int
NOGIL: Final = False  # true in the fixed-width builds


def from_python(number: int) -> Weight:
    return number


def to_python(number: Weight) -> int:
    return number


def to_long(number: Weight) -> Long:
    """Narrow a number that is known to fit."""
    return number
