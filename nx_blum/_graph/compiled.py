"""The converters' extension modules."""

from typing import TYPE_CHECKING

from .._native.loader import load

if TYPE_CHECKING:
    from . import _loops as loops
    from .graphs import _dicts as dicts
else:
    loops = load("nx_blum._graph._loops")
    dicts = load("nx_blum._graph.graphs._dicts")

__all__ = ["dicts", "loops"]
