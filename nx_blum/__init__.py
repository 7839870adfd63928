"""Fast, exact matching in general graphs, as a NetworkX backend.

This module runs within every ``import networkx``, so it imports nothing until one of
its names is used.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import csgraph as csgraph
    from ._algorithms.alternatives import best_matchings as best_matchings
    from ._algorithms.alternatives import optimal_edges as optimal_edges
    from ._algorithms.capacities import b_matching as b_matching
    from ._algorithms.criteria import ranked as ranked
    from ._algorithms.matching import maximal_matching as maximal_matching
    from ._algorithms.matching import maximum_matching as maximum_matching
    from ._algorithms.matching import (
        min_weight_perfect_matching as min_weight_perfect_matching,
    )
    from ._algorithms.points import pair_points as pair_points
    from ._algorithms.routes import chinese_postman as chinese_postman
    from ._algorithms.routes import t_join as t_join
    from ._algorithms.structure import alternating_levels as alternating_levels
    from ._algorithms.structure import augmenting_path as augmenting_path
    from ._algorithms.structure import gallai_edmonds as gallai_edmonds
    from ._algorithms.structure import (
        shortest_augmenting_paths as shortest_augmenting_paths,
    )
    from ._algorithms.weighted import max_weight_matching as max_weight_matching
    from ._algorithms.weighted import min_weight_matching as min_weight_matching
    from ._graph.arrays.biadjacency import from_biadjacency as from_biadjacency
    from ._graph.arrays.square import from_array as from_array
    from ._graph.graphs.reader import from_networkx as from_networkx
    from ._proofs.batch import solve_many as solve_many
    from ._proofs.solution import Solution as Solution
    from ._proofs.solve import solve as solve
    from ._proofs.verify import verify as verify

# Where the modules that old pickles name are now found.
__path__.append(f"{__path__[0]}/_storage/format1")

_MODULES = {
    "Solution": "_proofs.solution",
    "alternating_levels": "_algorithms.structure",
    "augmenting_path": "_algorithms.structure",
    "b_matching": "_algorithms.capacities",
    "best_matchings": "_algorithms.alternatives",
    "chinese_postman": "_algorithms.routes",
    "from_array": "_graph.arrays.square",
    "from_biadjacency": "_graph.arrays.biadjacency",
    "from_networkx": "_graph.graphs.reader",
    "gallai_edmonds": "_algorithms.structure",
    "max_weight_matching": "_algorithms.weighted",
    "maximal_matching": "_algorithms.matching",
    "maximum_matching": "_algorithms.matching",
    "min_weight_matching": "_algorithms.weighted",
    "min_weight_perfect_matching": "_algorithms.matching",
    "optimal_edges": "_algorithms.alternatives",
    "pair_points": "_algorithms.points",
    "ranked": "_algorithms.criteria",
    "shortest_augmenting_paths": "_algorithms.structure",
    "solve": "_proofs.solve",
    "solve_many": "_proofs.batch",
    "t_join": "_algorithms.routes",
    "verify": "_proofs.verify",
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
