"""The converters' extension modules."""

from typing import TYPE_CHECKING

from .._extensions import load

if TYPE_CHECKING:
    from . import _arrays as arrays
    from . import _dicts as dicts
else:
    arrays = load("nx_blum._graph._arrays")
    dicts = load("nx_blum._graph._dicts")

__all__ = ["arrays", "dicts"]
