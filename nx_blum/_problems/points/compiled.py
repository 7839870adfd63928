"""The compiled part that needs no exact weights. `DistanceScale` picks the other."""

from typing import TYPE_CHECKING

from ..._native.loader import load

if TYPE_CHECKING:
    from . import _ordering as ordering
else:
    ordering = load("nx_blum._problems.points._ordering")

__all__ = ["ordering"]
