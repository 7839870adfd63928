"""Fast, exact matching in general graphs, as a NetworkX backend.

This module runs within every ``import networkx``, so it imports nothing until one of
its names is used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import csgraph as csgraph
    from ._batch import solve_many as solve_many
    from ._certificate import Solution as Solution
    from ._graph.graphs import from_networkx as from_networkx
    from ._matching import max_weight_matching as max_weight_matching
    from ._matching import maximal_matching as maximal_matching
    from ._matching import maximum_matching as maximum_matching
    from ._matching import min_weight_matching as min_weight_matching
    from ._matching import min_weight_perfect_matching as min_weight_perfect_matching
    from ._solution import solve as solve
    from ._structure import alternating_levels as alternating_levels
    from ._structure import augmenting_path as augmenting_path
    from ._structure import gallai_edmonds as gallai_edmonds
    from ._structure import shortest_augmenting_paths as shortest_augmenting_paths
    from ._verify import verify as verify

_MODULES = {
    "Solution": "_certificate",
    "alternating_levels": "_structure",
    "augmenting_path": "_structure",
    "from_networkx": "_graph.graphs",
    "gallai_edmonds": "_structure",
    "max_weight_matching": "_matching",
    "maximal_matching": "_matching",
    "maximum_matching": "_matching",
    "min_weight_matching": "_matching",
    "min_weight_perfect_matching": "_matching",
    "shortest_augmenting_paths": "_structure",
    "solve": "_solution",
    "solve_many": "_batch",
    "verify": "_verify",
}

if not TYPE_CHECKING:  # so that type checkers still report a misspelt name
    __all__ = [*_MODULES, "csgraph"]

    def __getattr__(name: str) -> Any:
        if name == "csgraph":
            return import_module(".csgraph", __name__)
        if name == "__version__":
            return import_module("importlib.metadata").version("nx-blum")
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        value = getattr(import_module(f".{_MODULES[name]}", __name__), name)
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return sorted(__all__)
