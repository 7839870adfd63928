"""The extension module that ``kernel/`` compiles to."""

from typing import TYPE_CHECKING

from .._native.loader import load

if TYPE_CHECKING:
    from . import _kernel as graph_kernel
else:
    graph_kernel = load("nx_blum._graph._kernel")

__all__ = ["graph_kernel"]
