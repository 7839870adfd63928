"""The hooks of NetworkX's dispatcher, and the functions that it may call."""

from collections.abc import Mapping, Sequence, Sized
from typing import Any, Final

from .._algorithms.bipartite import (
    eppstein_matching,
    hopcroft_karp_matching,
    minimum_weight_full_matching,
)
from .._algorithms.covering import bipartite_min_edge_cover, min_edge_cover
from .._algorithms.matching import (
    max_weight_matching,
    maximal_matching,
    min_weight_matching,
)
from .._algorithms.predicates import (
    is_matching,
    is_maximal_matching,
    is_perfect_matching,
)
from .._graph.graphs.reader import to_networkx
from .._graph.snapshot import Snapshot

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

# With fewer of these, NetworkX is done before dispatch and conversion have paid.
_CHECKED_PAIRS: Final = 100
_GREEDY_NODES: Final = 30
_HOPCROFT_KARP_NODES: Final = 100  # with top_nodes; without, finding the sides pays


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
        matching = args[1] if len(args) > 1 else kwargs.get("matching")
        is_short = isinstance(matching, Sized) and len(matching) < _CHECKED_PAIRS
        return not is_short or "NetworkX is faster on a matching this small"
    if name in ("max_weight_matching", "min_weight_matching"):
        return True
    G = args[0] if args else kwargs["G"]
    if name in ("maximal_matching", "is_maximal_matching"):
        return len(G) >= _GREEDY_NODES or "NetworkX is faster on a graph this small"
    if G.is_directed() or G.is_multigraph():
        return "a directed graph or a multigraph would have to be copied first"
    if name.endswith("min_edge_cover"):
        algorithm = args[1] if len(args) > 1 else kwargs.get("matching_algorithm")
        return algorithm is None or "the work is in the caller's matching_algorithm"
    if name == "hopcroft_karp_matching" and len(G) < _HOPCROFT_KARP_NODES:
        top_nodes = args[1] if len(args) > 1 else kwargs.get("top_nodes")
        return top_nodes is None or "NetworkX is faster on a graph this small"
    return True
