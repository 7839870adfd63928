"""The extension module that ``kernel/`` compiles to."""

from typing import TYPE_CHECKING

from ..._native.loader import load

if TYPE_CHECKING:
    from . import _kernel as kernel
else:
    kernel = load("nx_blum._problems.capacities._kernel")

__all__ = ["kernel"]
