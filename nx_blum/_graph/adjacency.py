"""Where a NetworkX graph keeps its edges: in ``_adj``, unless its class says not."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, Final

import networkx as nx

_CLASSES: Final = (nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph)
# The public ways to learn the nodes and edges.
_METHODS: Final = (
    "__contains__",
    "__getitem__",
    "__iter__",
    "__len__",
    "adj",
    "adjacency",
    "degree",
    "edges",
    "get_edge_data",
    "has_edge",
    "neighbors",
    "nodes",
)


def is_standard(G: Any) -> bool:
    """Whether `G` is a NetworkX graph whose public methods all show ``_adj``."""
    cls: Any = type(G)
    return cls is nx.Graph or _is_standard(cls)


@lru_cache(64)
def _is_standard(cls: type) -> bool:
    return issubclass(cls, nx.Graph) and all(
        any(getattr(cls, name) is getattr(base, name) for base in _CLASSES)
        for name in _METHODS
    )


def adjacency(G: Any) -> Mapping[Any, Any]:
    """Node -> neighbour -> attributes, in constant time."""
    rows: Mapping[Any, Any] = G._adj if is_standard(G) else _PublicRows(G)
    return rows


class _PublicRows(Mapping[Any, dict[Any, Any]]):
    """The rows by ``G.neighbors(u)`` and ``G[u]``, as NetworkX's solver reads them."""

    def __init__(self, G: Any) -> None:
        self._graph = G

    def __getitem__(self, node: Any) -> dict[Any, Any]:
        if node not in self._graph:
            raise KeyError(node)
        row = self._graph[node]
        return {v: row[v] for v in self._graph.neighbors(node) if v in row}

    def __iter__(self) -> Iterator[Any]:
        yield from self._graph

    def __len__(self) -> int:
        return len(self._graph)
