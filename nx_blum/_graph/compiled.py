"""The extension module that ``loops/`` compiles to."""

from typing import TYPE_CHECKING

from .._native.loader import load

if TYPE_CHECKING:
    from . import _loops as loops
else:
    loops = load("nx_blum._graph._loops")

__all__ = ["loops"]
