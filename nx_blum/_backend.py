"""The hooks of NetworkX's dispatcher, and the functions that it may call."""

from collections.abc import Mapping, Sequence
from typing import Any, Final

from ._bipartite import (
    eppstein_matching,
    hopcroft_karp_matching,
    minimum_weight_full_matching,
)
from ._covering import bipartite_min_edge_cover, min_edge_cover
from ._graph.graphs import to_networkx
from ._graph.snapshot import Snapshot
from ._matching import max_weight_matching, maximal_matching, min_weight_matching
from ._predicates import is_matching, is_maximal_matching, is_perfect_matching

__all__ = [
    "bipartite_min_edge_cover",
    "eppstein_matching",
    "hopcroft_karp_matching",
    "is_matching",
    "is_maximal_matching",
    "is_perfect_matching",
    "max_weight_matching",
    "maximal_matching",
    "min_edge_cover",
    "min_weight_matching",
    "minimum_weight_full_matching",
]

# With fewer nodes than this, NetworkX is done before dispatch and conversion have paid.
_LEAST_NODES: Final = {
    "bipartite_min_edge_cover": 100,
    "eppstein_matching": 100,
    "hopcroft_karp_matching": 100,
    "is_maximal_matching": 100,
    "maximal_matching": 200,
}


def convert_from_nx(G: Any, *args: Any, **kwargs: Any) -> Any:
    """Pass the live graph on: each call reads it afresh, so no answer is stale.

    The dispatcher has just made a place for the result in the graph's cache. Detaching
    that place spares the user a warning about stale data on the next call.
    """
    cache = getattr(G, "__networkx_cache__", None)
    if cache:
        cache.get("backends", {}).pop("blum", None)
    return G


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    """Turn a snapshot into a NetworkX graph, and leave anything else as it is."""
    return to_networkx(result) if isinstance(result, Snapshot) else result


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or the reason why NetworkX's own function is the better choice."""
    if name in ("is_matching", "is_perfect_matching"):
        return "NetworkX checks a matching just as fast"
    G = args[0] if args else kwargs["G"]
    if name in _LEAST_NODES and _is_small(G, _LEAST_NODES[name]):
        return "NetworkX is faster on a graph this small"
    if name.endswith("min_edge_cover") and _own_algorithm(args, kwargs) is not None:
        return "the work is in the caller's matching_algorithm"
    return True


def _is_small(G: Any, nodes: int) -> bool:
    return len(G) < nodes


def _own_algorithm(args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
    return args[1] if len(args) > 1 else kwargs.get("matching_algorithm")
