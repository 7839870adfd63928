"""NetworkX's bipartite functions: matchings, and the vertex cover."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from .._graph.compiled import graph_kernel
from .._graph.csr import Indices
from .._graph.graphs.reader import from_networkx
from .._graph.names import Graph, Node, WeightSpec
from .._graph.rows import compress, gather, keep_entries
from .._graph.snapshot import Snapshot, neighbours
from .._graph.unreadable import unreadable
from .._graph.weights.values import not_a_number, plain_number
from .._problems.assignment.full import full_matching
from .._problems.matching import cardinality
from .._problems.matching.objectives import pose

# Each matched node's partner.
Mates: TypeAlias = dict[Node, Node]
# For each node, whether it is on the top side.
Sides: TypeAlias = NDArray[np.bool_]


def hopcroft_karp_matching(G: Graph, top_nodes: Iterable[Node] | None = None) -> Mates:
    """A maximum matching between the top nodes and the others."""
    top = None if top_nodes is None else set(top_nodes)
    graph, sides = _crossing_edges(G, top, None)
    if top is not None and len(top) > np.count_nonzero(sides):
        raise KeyError(next(node for node in top if node not in graph))
    return _mates(graph, sides, cardinality.maximum_matching(graph.csr))


def eppstein_matching(G: Graph, top_nodes: Iterable[Node] | None = None) -> Mates:
    """As `hopcroft_karp_matching`, but top nodes that `G` lacks are ignored."""
    graph, sides = _crossing_edges(
        G, None if top_nodes is None else set(top_nodes), None
    )
    return _mates(graph, sides, cardinality.maximum_matching(graph.csr))


def minimum_weight_full_matching(
    G: Graph, top_nodes: Iterable[Node] | None = None, weight: WeightSpec = "weight"
) -> Mates:
    """The lightest matching that covers the smaller side."""
    top = None if top_nodes is None else set(top_nodes)
    graph, sides = _crossing_edges(G, top, weight)
    present = int(np.count_nonzero(sides))
    rows = present if top is None else len(top)
    if not rows:
        raise nx.NetworkXError("row_order is empty list: there are no top nodes")
    mate, pairs = full_matching(pose(graph, "min_weight_max_cardinality"), sides)
    needed = min(rows, len(graph) - present)
    if pairs < needed:
        raise ValueError(
            f"cost matrix is infeasible: a full matching has {needed} pairs, "
            f"but the largest has {pairs}"
        )
    return _mates(graph, sides, mate)


def to_vertex_cover(
    G: Graph, matching: Mates, top_nodes: Iterable[Node] | None = None
) -> set[Node]:
    """Kőnig's cover: bottom nodes that free top nodes reach, and top ones they do not.

    The paths alternate. Which maximum matching is given does not change the cover. One
    search, in linear time, on the graph's own rows, as that is faster than converting.
    """
    if G.is_directed():
        raise unreadable(nx.NetworkXNotImplemented("not implemented for directed type"))
    rows = neighbours(G)
    top = _top_side(G) if top_nodes is None else set(top_nodes)
    _require_two_sides(rows, top)
    top_mate = _top_mates(rows, matching, top)
    reached = [u for u in rows if u in top and u not in matching]
    cover = set()
    for u in reached:
        for v in rows[u]:
            if v not in cover:
                cover.add(v)
                if v in top_mate:
                    reached.append(top_mate[v])
    return cover | top.difference(reached)


def _require_two_sides(rows: Mapping[Node, Any], top: set[Node]) -> None:
    for u, row in rows.items():
        if not (top.isdisjoint(row) if u in top else top.issuperset(row)):
            v = next(v for v in row if (u in top) == (v in top))
            message = f"edge {(u, v)!r} lies within one side; check top_nodes"
            raise unreadable(nx.NetworkXError(message))


def _top_mates(rows: Mapping[Node, Any], matching: Any, top: set[Node]) -> Mates:
    """The mate of each matched bottom node, which `matching` need not list."""
    if not isinstance(matching, Mapping):
        message = "matching must be a dict, as nx.bipartite.maximum_matching returns"
        raise unreadable(TypeError(f"{message}, not a {type(matching).__name__}"))
    top_mate = {v: u for u, v in matching.items() if u in top}
    for u, v in matching.items():
        upper, lower = (u, v) if u in top else (v, u)
        is_known = lower in top_mate and top_mate[lower] == upper
        if not (is_known and lower in rows.get(upper, ())):
            message = (
                f"matching maps {u!r} to {v!r}, but it must map each matched top node "
                "to a neighbour of its own, and may map that back"
            )
            raise unreadable(ValueError(message))
    return top_mate


def _mates(graph: Snapshot, sides: Sides, mate: Indices) -> Mates:
    """Both directions, the top nodes first. Only their mates are read."""
    top = np.flatnonzero(sides & (mate >= 0))
    us, vs = graph.labels(top), graph.labels(mate[top])
    return {u: v for u, v in zip(us + vs, vs + us, strict=True)}  # noqa: C416 (Ctrl-C)


def _crossing_edges(
    G: Graph, top: set[Node] | None, weight: WeightSpec
) -> tuple[Snapshot, Sides]:
    """The graph of the edges between the two sides, and the sides."""
    if G.is_directed() or G.is_multigraph():
        if top is None:
            top = _top_side(G)
        G, weight = _simplified(G, top, weight), None if weight is None else "weight"
    graph = from_networkx(G, weight)
    if top is None:
        return graph, _sides(graph)
    sides = np.fromiter((node in top for node in graph.nodes), bool, len(graph))
    csr, values = graph.csr, graph.values
    keep = np.repeat(sides, np.diff(csr.indptr)) != gather(sides, csr.indices)
    if not keep.all():
        values = None if values is None else compress(values, keep)
        graph = Snapshot(graph.nodes, keep_entries(csr, keep), values, graph.weight, ())
    return graph, sides


def _top_side(G: Graph) -> set[Node]:
    is_simple = not (G.is_directed() or G.is_multigraph())
    outline = from_networkx(G if is_simple else nx.Graph(G), None)
    return outline.node_set(_sides(outline))


def _sides(graph: Snapshot) -> Sides:
    """The sides as in NetworkX: the first node is on top, unless it is alone."""
    if not len(graph):
        raise nx.NetworkXPointlessConcept(
            "Connectivity is undefined for the null graph."
        )
    colours, proper = graph_kernel.two_colouring(*graph.csr)
    if colours.min() < 0:
        raise nx.AmbiguousSolution(
            "Disconnected graph: Ambiguous solution for bipartite sets."
        )
    if graph.loops or not proper:
        raise nx.NetworkXError("Graph is not bipartite.")
    sides: Sides = (colours == 1) & (len(graph) > 1)
    return sides


def _simplified(G: Any, top: set[Node], weight: WeightSpec) -> Any:
    """A plain graph of the edges that lead from top to bottom, the lightest of each."""
    simple = nx.Graph()
    simple.add_nodes_from(G)
    for u, v, data in G.edges([node for node in G if node in top], data=True):
        if v in top:
            continue
        if callable(weight):
            if (value := weight(u, v, data)) is None:
                continue
        else:
            value = 1 if weight is None else data.get(weight, 1)
        if (number := plain_number(value)) is None:
            raise not_a_number((u, v), value)
        known = simple.get_edge_data(u, v, {}).get("weight")
        # NaN must win, to be refused later.
        if known is None or number != number or (known == known and number < known):
            simple.add_edge(u, v, weight=number)
    return simple
