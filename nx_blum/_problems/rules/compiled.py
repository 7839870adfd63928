"""The extension module that ``loops/`` compiles to."""

from typing import TYPE_CHECKING

from ..._native.loader import load

if TYPE_CHECKING:
    from . import _loops as rule_loops
else:
    rule_loops = load("nx_blum._problems.rules._loops")

__all__ = ["rule_loops"]
