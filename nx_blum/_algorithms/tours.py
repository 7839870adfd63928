"""Round trips through nodes: NetworkX's two functions for Christofides' method."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import networkx as nx
import numpy as np

from .._graph.graphs.edge_list import EdgeList, read_edges
from .._graph.graphs.reader import from_networkx
from .._graph.names import Graph, Node, WeightSpec
from .._graph.rows import Values
from .._graph.snapshot import Snapshot
from .._graph.unreadable import unreadable
from .._graph.weights.lengths import Lengths, scale_reluctantly
from .._problems.routes import joins, tours
from .routes import refuse_negative


class _UnknownStop(nx.NodeNotFound, KeyError):  # type: ignore[misc]
    """NetworkX raises a bare KeyError, which its callers may catch."""

    __str__ = Exception.__str__


class _UnreachableStop(nx.NetworkXNoPath, KeyError):  # type: ignore[misc]
    """As `_UnknownStop`."""

    __str__ = Exception.__str__


def christofides(
    G: Graph, weight: WeightSpec = "weight", tree: Any = None
) -> list[Node]:
    """A closed tour of a complete graph, from its first node."""
    if G.is_multigraph():
        _require_complete(len(G), sum(len(G[v]) - (v in G[v]) for v in G))
    if callable(weight) and not isinstance(G, Snapshot):
        weight = _hiding_nothing(weight)
    graph = from_networkx(G, weight)
    _require_complete(len(graph), len(graph.csr.indices))
    _require_two(graph.nodes)
    edges = None if tree is None else _tree_edges(tree, graph.numbers)
    weights = scale_reluctantly(graph.csr, graph.values, graph.nodes)
    try:
        return [graph.nodes[v] for v in tours.complete_tour(graph.csr, weights, edges)]
    except tours.Scattered:
        raise _not_a_tree() from None


def traveling_salesman_problem(
    G: Graph,
    weight: WeightSpec = "weight",
    nodes: Iterable[Node] | None = None,
    cycle: bool = True,
    method: Callable[..., Any] | None = None,
    **kwargs: Any,
) -> list[Node]:
    """A walk along the edges of `G` past all `nodes`, by Christofides' method."""
    other_method = method not in (None, nx.approximation.christofides)
    if G.is_directed() or other_method or kwargs.keys() - {"tree"}:
        raise NotImplementedError(
            "the backend has only Christofides' method, on undirected graphs"
        )
    edges = read_edges(G, weight, with_loops=False)
    lengths = edges.reluctant_lengths()
    refuse_negative(edges, lengths)
    stops = _stops(edges, lengths, nodes)
    tree = None if kwargs.get("tree") is None else _tree_edges(kwargs["tree"], stops)
    try:
        walk = tours.street_tour(lengths, [*stops.values()], tree, closed=bool(cycle))
    except tours.Scattered:
        raise _not_a_tree() from None
    return [edges.nodes[v] for v in walk]


def _hiding_nothing(function: Callable[..., Any]) -> Callable[..., Any]:
    """A tour may need any edge, so a hidden one counts as infinite."""

    def weight(u: Node, v: Node, data: Any) -> Any:
        value = function(u, v, data)
        return math.inf if value is None else value

    return weight


def _require_complete(n: int, entries: int) -> None:
    if entries != n * (n - 1):
        raise nx.NetworkXError("G must be a complete graph.")


def _require_two(stops: Sequence[Node]) -> None:
    if len(stops) < 2:
        raise nx.NetworkXPointlessConcept("a tour needs at least two nodes")


def _not_a_tree() -> Any:
    return nx.NetworkXError("G is not Eulerian: `tree` does not connect the nodes")


def _stops(
    edges: EdgeList, lengths: Lengths, nodes: Iterable[Node] | None
) -> dict[Node, int]:
    """The numbers of the nodes to visit, each once, in the order given."""
    stops = {node: v for v, node in enumerate(edges.nodes)}
    listed = list(stops if nodes is None else dict.fromkeys(nodes))
    _require_two(listed)
    for node in listed:
        if node not in stops:
            raise _UnknownStop(f"the node {node!r} is not in the graph")
    stops = {node: stops[node] for node in listed}
    roots = joins.components(lengths)[list(stops.values())]
    if (apart := roots != roots[0]).any():
        raise _UnreachableStop(
            f"no path leads from {listed[0]!r} to {listed[apart.argmax()]!r}; "
            "give the nodes of one component as `nodes`"
        )
    return stops


def _tree_edges(tree: Any, stops: dict[Node, int]) -> Values:
    """The edges of the caller's tree, as rows of two numbers."""
    if not isinstance(tree, nx.Graph) or stops.keys() != set(tree):
        message = "`tree` must be a NetworkX graph on exactly the nodes to visit"
        raise unreadable(ValueError(message))
    edges = [(stops[u], stops[v]) for u, v in tree.edges()]
    return np.array(edges, np.int32).reshape(-1, 2)
