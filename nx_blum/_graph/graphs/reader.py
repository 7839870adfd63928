"""Between NetworkX graphs and snapshots."""

from collections.abc import Callable, Hashable, Mapping
from typing import TYPE_CHECKING, Any, Final

import networkx as nx
import numpy as np

from ..._native.loader import load
from .. import limits
from ..adjacency import adjacency
from ..compiled import graph_kernel
from ..csr import Csr, Indices
from ..names import Graph, Node, WeightSpec
from ..rows import Values, compress, ends, gather, keep_entries
from ..snapshot import Snapshot
from ..unreadable import unreadable
from ..weights.values import from_objects, refuse_nan
from .defaults import SAMPLES, Defaults

if TYPE_CHECKING:
    from . import _dicts as dicts
else:
    dicts = load("nx_blum._graph.graphs._dicts")

# Keys whose look-up runs none of the caller's code.
_PLAIN_KEYS: Final = (str, int, type(None))


def from_networkx(G: Graph, weight: WeightSpec = "weight") -> Snapshot:
    """Take an immutable snapshot of a graph, to convert it once for many calls.

    Every function of `nx_blum` takes the snapshot in place of `G`, and so do the
    NetworkX functions that the backend implements. Later changes to `G` do not reach
    it. It can be pickled and shared between threads.

    Parameters
    ----------
    G : NetworkX graph
        Undirected, and not a multigraph.
    weight : hashable, callable or None
        The weights to keep, as in `max_weight_matching`. A function that is given the
        snapshot uses these by default, and weight 1 with ``weight=None``. Edges that
        a callable hides are left out for good.

    Returns
    -------
    snapshot
        It supports ``len``, ``in`` and iteration over the nodes.

    Raises
    ------
    TypeError, ValueError
        If a weight is not a real number, or is NaN.

    Warns
    -----
    UserWarning
        If `weight` names another attribute than ``"weight"``, and no edge has it.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph([("a", "b", {"cost": 4}), ("b", "c", {"cost": 1})])
    >>> snapshot = nx_blum.from_networkx(G, weight="cost")
    >>> nx_blum.max_weight_matching(snapshot), nx_blum.min_weight_matching(snapshot)
    ({('a', 'b')}, {('b', 'c')})
    """
    if not (type(weight) is str or callable(weight) or isinstance(weight, Hashable)):
        message = (
            "weight must be the key of an edge attribute, a function of (u, v, data) "
            f"or None, not a {type(weight).__name__}"
        )
        raise unreadable(TypeError(message))
    if type(G) is not nx.Graph:
        if isinstance(G, Snapshot):
            return _reweighted(G, weight)
        require_simple(G)
    return _read(G, weight)


def require_simple(G: Graph) -> None:
    """Refuse all but snapshots and undirected NetworkX graphs without multi-edges."""
    if not isinstance(G, nx.Graph | Snapshot):
        raise TypeError(
            f"expected a NetworkX graph, not {type(G).__name__}; "
            "for arrays, use nx_blum.csgraph or nx_blum.from_array"
        )
    if G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    if G.is_multigraph():
        raise nx.NetworkXNotImplemented("not implemented for multigraph type")


def to_networkx(graph: Snapshot) -> Any:
    """The NetworkX graph with the snapshot's nodes, edges and weights."""
    G = nx.Graph()
    G.add_nodes_from(graph.nodes)
    rows = graph_kernel.entry_rows(graph.csr.indptr)
    upper = rows < graph.csr.indices
    us, vs = graph.labels(rows[upper]), graph.labels(graph.csr.indices[upper])
    if graph.values is None:
        G.add_edges_from(zip(us, vs, strict=True))
    else:
        # A snapshot answers to the default key as well as to its own.
        keys = ["weight"] if callable(graph.weight) else ["weight", graph.weight]
        data = (dict.fromkeys(keys, value) for value in graph.values[upper].tolist())
        G.add_edges_from(zip(us, vs, data, strict=True))
    G.add_edges_from((graph.nodes[v], graph.nodes[v]) for v in graph.loops)
    return G


def _reweighted(graph: Snapshot, weight: WeightSpec) -> Snapshot:
    if weight is None and graph.weight is not None:
        return Snapshot(graph.nodes, graph.csr, None, None, graph.loops)
    if weight in ("weight", graph.weight):
        return graph.with_infinities or graph
    if callable(graph.weight):
        raise ValueError(
            f"the snapshot holds the weights of a function, not {weight!r}; leave out "
            "`weight` to use them, or take another with from_networkx"
        )
    raise ValueError(
        f"the snapshot holds the weights {graph.weight!r}, not {weight!r}; "
        "take another with from_networkx"
    )


def _read(G: Any, weight: WeightSpec) -> Snapshot:
    """Convert in linear time, reading each edge's weight once."""
    live, calls_back = adjacency(G), not isinstance(weight, _PLAIN_KEYS)
    if type(live) is dict and (reader := dicts.Reader(live, calls_back)).has_plain_rows:
        has_changed = reader.has_changed
    else:
        reader, has_changed = _open_copy(live, calls_back)
    nodes = reader.nodes
    limits.check_size(len(nodes), reader.entries)
    key = None if callable(weight) else weight
    indptr, listed, weights = reader.read(weight is not None, key, SAMPLES)
    # The edges are numbered in the order of ``G.edges()``, as `weights` has them.
    indices, edge, fault = graph_kernel.number_edges(indptr, listed)
    csr, values, defaults = Csr(indptr, indices), None, None
    if weight is not None and fault < 0:
        if callable(weight):
            csr, values = _call(weight, nodes, csr, edge, weights)
        else:
            values = _spread(nodes, csr, edge, weights)
    if has_changed():
        raise RuntimeError("the graph changed while it was being read")
    if fault >= 0:
        message = (
            f"the adjacency of the graph is not symmetric at node {nodes[fault]!r}: "
            "an edge must be listed once from each end (and an edge filter must "
            "give the same answer in both directions)"
        )
        raise unreadable(ValueError(message))
    if reader.lacking:
        counts = reader.lacking, len(weights), reader.first_lacking
        defaults = Defaults(key, *counts, reader.samples)
        defaults.warn_of_unknown_name()
    return Snapshot(nodes, csr, values, weight, reader.loops, None, defaults)


def _open_copy(
    live: Mapping[Node, Any], calls_back: bool
) -> tuple["dicts.Reader", Callable[[], bool]]:
    """A reader for the rows of a view or a subclass, and a test of their change."""

    def copy() -> dict[Node, dict[Node, Any]]:
        return {node: dict(row.items()) for node, row in live.items()}

    def outline(rows: dict[Node, dict[Node, Any]]) -> list[Any]:
        return [(node, *row) for node, row in rows.items()]

    reader = dicts.Reader(rows := copy(), False)
    return reader, lambda: calls_back and outline(copy()) != outline(rows)


def _spread(nodes: list[Node], csr: Csr, edge: Indices, weights: list[Any]) -> Values:
    """Plain values by entry, from weights by edge. `edge` is that of each entry."""

    def edge_at(number: int) -> tuple[Node, Node]:
        u, v = ends(csr, int(np.argmax(edge == number)))
        return nodes[u], nodes[v]

    values = from_objects(weights, edge_at)
    kind = values.dtype.kind
    if kind != "i":
        refuse_nan(values, edge_at)
    if kind == "O":
        return gather(values, edge)
    spread: Values = graph_kernel.gather_words(values, edge)
    return spread


def _call(
    function: Callable[..., Any],
    nodes: list[Node],
    csr: Csr,
    edge: Indices,
    attributes: list[Any],
) -> tuple[Csr, Values]:
    """Weigh each edge by `function`, and drop those for which it gives None."""
    rows = graph_kernel.entry_rows(csr.indptr)
    upper = rows < csr.indices
    us, vs = compress(rows, upper).data, compress(csr.indices, upper).data
    weights = []
    shown = np.ones(len(attributes), bool)
    for number, (u, v, data) in enumerate(zip(us, vs, attributes, strict=True)):
        weight = function(nodes[u], nodes[v], data)
        if weight is None:
            weight, shown[number] = 0, False
        weights.append(weight)
    values = _spread(nodes, csr, edge, weights)
    if shown.all():
        return csr, values
    keep = gather(shown, edge)
    return keep_entries(csr, keep), compress(values, keep)
