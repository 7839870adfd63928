"""Every edge of a NetworkX graph, with the loops and parallel edges that routes use."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .. import limits
from ..adjacency import adjacency
from ..compiled import graph_kernel
from ..csr import Csr, Indices
from ..names import Graph, Node, WeightSpec
from ..rows import Values, compress, gather, slices
from ..snapshot import Snapshot
from ..unreadable import unreadable
from ..weights.lengths import Lengths, scale_reluctantly, whole_numbers
from ..weights.scaling import scale
from ..weights.values import from_objects, not_finite
from .defaults import Defaults
from .reader import from_networkx

# (u, v), or (u, v, key) in a multigraph.
Edge = tuple[Any, ...]


class EdgeList(NamedTuple):
    """Edges sorted by `u`, with ``u <= v``. Parallel ones stand together."""

    nodes: Sequence[Node]
    u: Indices
    v: Indices
    keys: Values | None  # objects, for a multigraph
    values: Values | None  # plain values, or None for weight 1

    def take(self, edges: Values) -> "EdgeList":
        """The edges with these numbers."""
        columns: list[Any] = [c if c is None else gather(c, edges) for c in self[1:]]
        return EdgeList(self.nodes, *columns)

    def allowed(self) -> tuple["EdgeList", Lengths]:
        """The edges that ``inf`` does not forbid, and their exact lengths."""
        _, weights = scale(self._rows(), self.values, self.nodes, minimise=True)
        kept = self
        if self.values is not None and len(weights.values) < len(self.values):
            kept = self.take(np.flatnonzero(~not_finite(self.values)))
        return kept, Lengths(len(self.nodes), kept.u, kept.v, whole_numbers(weights))

    def reluctant_lengths(self) -> Lengths:
        """The exact lengths of all edges, with ``inf`` as a last resort."""
        weights = scale_reluctantly(self._rows(), self.values, self.nodes)
        return Lengths(len(self.nodes), self.u, self.v, whole_numbers(weights))

    def labels(self, ends: Values) -> Iterator[list[Edge]]:
        """Name edges, in batches: ``2e`` is edge e from `u`, ``2e + 1`` from `v`."""
        nodes = np.fromiter(self.nodes, object, len(self.nodes))
        for part in slices(len(ends), 1 << 15):
            edge, backwards = ends[part] >> 1, ends[part] & 1
            u, v = self.u[edge], self.v[edge]
            columns = [
                nodes[np.where(backwards, v, u)],
                nodes[np.where(backwards, u, v)],
            ]
            if self.keys is not None:
                columns.append(self.keys[edge])
            yield list(zip(*(column.tolist() for column in columns), strict=True))

    def _rows(self) -> Csr:
        """Each edge in the row of `u` alone, which is enough for scaling."""
        indptr = np.zeros(len(self.nodes) + 1, np.int32)
        indptr[1:] = np.bincount(self.u, minlength=len(self.nodes)).cumsum()
        return Csr(indptr, self.v)


def read_edges(G: Graph, weight: WeightSpec, *, with_loops: bool = True) -> EdgeList:
    """The edges of an undirected graph that `weight` does not hide. Linear time."""
    if isinstance(G, nx.Graph) and G.is_multigraph():
        return _read_multigraph(G, weight, with_loops)
    graph = from_networkx(G, weight)
    rows = graph_kernel.entry_rows(graph.csr.indptr)
    upper = rows < graph.csr.indices
    values = None if graph.values is None else compress(graph.values, upper)
    u, v = compress(rows, upper), compress(graph.csr.indices, upper)
    edges = EdgeList(graph.nodes, u, v, None, values)
    if graph.defaults is not None:
        graph.defaults.warn_of_lengths(lambda e: (graph.nodes[u[e]], graph.nodes[v[e]]))
    if not (with_loops and graph.loops):
        return edges
    if isinstance(G, Snapshot):  # which keeps no weights of loops
        return _with_loops(edges, dict.fromkeys(graph.loops, 1))
    looped = [(v, graph.nodes[v]) for v in graph.loops]
    weights = {v: weigh(weight, x, x, adjacency(G)[x][x]) for v, x in looped}
    if callable(weight):
        weights = {v: value for v, value in weights.items() if value is not None}
    return _with_loops(edges, weights)


def weigh(weight: WeightSpec, u: Node, v: Node, data: Any) -> Any:
    """One edge's weight, as given."""
    if callable(weight):
        return weight(u, v, data)
    return 1 if weight is None else data.get(weight, 1)


def _with_loops(edges: EdgeList, weights: dict[int, Any]) -> EdgeList:
    """Add loops of these `weights`, which are in the order of the nodes."""
    nodes, count = edges.nodes, len(edges.u)
    at = np.fromiter(weights, np.int32, len(weights))
    u, v, values = np.r_[edges.u, at], np.r_[edges.v, at], edges.values
    if values is not None:
        listed = [value for part in slices(count) for value in values[part].tolist()]
        listed += weights.values()
        values = from_objects(listed, lambda e: (nodes[u[e]], nodes[v[e]]))
    places = np.searchsorted(edges.u, at)
    order = np.insert(np.arange(count), places, np.arange(count, len(u)))
    return EdgeList(nodes, u, v, None, values).take(order)


class _Parallels(NamedTuple):
    """A multigraph's nodes, and a list for each property of its edges."""

    nodes: list[Node]
    u: list[int]
    v: list[int]
    keys: list[Any]
    attributes: list[Any]


def _read_multigraph(G: Any, weight: WeightSpec, with_loops: bool) -> EdgeList:
    from_networkx(nx.Graph(), weight)  # refuses a `weight` that is of no use
    nodes, us, vs, keys, attributes = _list_parallels(G, with_loops)
    limits.check_size(len(nodes), 2 * len(us))
    weights = [
        weigh(weight, nodes[u], nodes[v], data)
        for u, v, data in zip(us, vs, attributes, strict=True)
    ]
    shown = None
    if callable(weight):
        if _list_parallels(G, with_loops)[:4] != (nodes, us, vs, keys):
            raise RuntimeError("the graph changed while it was being read")
        shown = np.flatnonzero([value is not None for value in weights])
        weights = [0 if value is None else value for value in weights]

    def edge_at(e: int) -> tuple[Node, Node]:
        return nodes[us[e]], nodes[vs[e]]

    values = from_objects(weights, edge_at)
    may_lack = weight is not None and not callable(weight) and (values == 1).any()
    if may_lack and (defaults := Defaults.among(attributes, weight)):
        defaults.warn_of_unknown_name()
        defaults.warn_of_lengths(edge_at)
    u, v = np.array(us, np.int32), np.array(vs, np.int32)
    edges = EdgeList(nodes, u, v, np.fromiter(keys, object, len(keys)), values)
    return edges if shown is None else edges.take(shown)


def _list_parallels(G: Any, with_loops: bool) -> _Parallels:
    rows = adjacency(G)
    if type(rows) is not dict:  # a view would filter each row again and again
        rows = {node: dict(row.items()) for node, row in rows.items()}
    number = {node: v for v, node in enumerate(rows)}
    _, us, vs, keys, attributes = listed = _Parallels(list(rows), [], [], [], [])
    for u, (node, row) in enumerate(rows.items()):
        for other, parallels in row.items():
            mirror = rows[other].get(node, ())
            if mirror is not parallels and set(mirror) != set(parallels):
                message = (
                    f"the adjacency of the graph is not symmetric at node {node!r}: "
                    "an edge filter must give the same answer in both directions"
                )
                raise unreadable(ValueError(message))
            if (v := number[other]) > u or (v == u and with_loops):
                for key, data in parallels.items():
                    us.append(u)
                    vs.append(v)
                    keys.append(key)
                    attributes.append(data)
    return listed
