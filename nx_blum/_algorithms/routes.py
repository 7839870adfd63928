"""Routes over edges: T-joins, the postman's walk, and NetworkX's `eulerize`."""

import reprlib
from collections.abc import Iterable
from typing import Any

import networkx as nx
import numpy as np

from .._graph.graphs.edge_list import Edge, EdgeList, read_edges
from .._graph.graphs.reader import to_networkx
from .._graph.names import Graph, Node, WeightSpec
from .._graph.rows import slices
from .._graph.snapshot import Snapshot
from .._graph.warn import read_flag
from .._graph.weights.lengths import Lengths
from .._problems.progress import ProgressOrBar, RisingProgress, read_progress
from .._problems.routes import joins
from .._problems.routes.network import Mask, odd_nodes
from .._problems.routes.postman import postman_walk


def t_join(
    G: Graph,
    terminals: Iterable[Node],
    weight: WeightSpec = "weight",
    *,
    progress: ProgressOrBar | None = None,
) -> set[Edge]:
    """Find the lightest set of edges in which exactly the terminals have odd degree.

    If no weight is negative, these are paths that join the terminals in pairs. The
    memory is linear in the size of `G`: there is no table of distances.

    Parameters
    ----------
    G : NetworkX graph, multigraph or snapshot
        Undirected. A self-loop is in the join if its weight is negative; in a
        snapshot, each weighs 1.
    terminals : iterable of nodes
        An even number in each component. A node that is given twice counts once.
    weight : hashable, callable or None
        As in `min_weight_matching`: weights may be negative, and ``inf`` forbids an
        edge. In a multigraph, a function gets the attributes of one edge at a time.
        An edge without the attribute weighs 1, with a warning unless the graph has no
        numbers at all.
    progress : callable or tqdm bar, optional
        As in `solve`.

    Returns
    -------
    set of tuples
        The edges as ``(u, v)``, or in a multigraph as ``(u, v, key)``. The node that
        comes earlier in `G` is first.

    Raises
    ------
    networkx.NodeNotFound
        If a terminal is not in `G`.
    networkx.NetworkXUnfeasible
        If a component has an odd number of terminals.
    networkx.NetworkXNotImplemented
        If `G` is directed.
    TypeError, ValueError
        For the weights that `min_weight_matching` refuses.

    See Also
    --------
    chinese_postman : Walks the T-join of the nodes of odd degree twice.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> nx.add_cycle(G, range(7), weight=1)
    >>> sorted(nx_blum.t_join(G, [0, 2, 3, 4]))
    [(0, 1), (1, 2), (3, 4)]
    >>> G[0][1]["weight"] = 5
    >>> sorted(nx_blum.t_join(G, [0, 2, 3, 4]))
    [(0, 6), (2, 3), (4, 5), (5, 6)]
    """
    _require_undirected(G)
    callback = read_progress(progress)
    edges, lengths = read_edges(G, weight).allowed()
    report = RisingProgress(callback, len(edges.u))
    if not isinstance(terminals, Iterable):
        raise TypeError(f"terminals must be an iterable of nodes, not {terminals!r}")
    mask = _marked(edges, terminals, "terminal")
    try:
        join = joins.t_join(lengths, mask, progress=report.in_proportion)
    except joins.OddComponent as error:
        stranded = [edges.nodes[v] for v in np.flatnonzero(mask & error.args[0]).data]
        raise nx.NetworkXUnfeasible(
            "no T-join exists: a component of the usable edges has an odd number of "
            f"terminals, {len(stranded)}: {reprlib.repr(stranded)}"
        ) from None
    report.finish()
    return {edge for batch in edges.labels(2 * np.flatnonzero(join)) for edge in batch}


def chinese_postman(
    G: Graph,
    weight: WeightSpec = "weight",
    source: Node | None = None,
    *,
    target: Node | None = None,
    cycle: bool = True,
    progress: ProgressOrBar | None = None,
) -> list[Edge]:
    """Find a shortest walk that passes along every edge.

    By default the walk is closed. No edge is walked more than twice, and the walk turns
    back on an edge only at a dead end. The memory is linear in the size of `G`.

    Parameters
    ----------
    G : NetworkX graph, multigraph or snapshot
        Undirected, with all edges in one component. Self-loops are walked too, and
        isolated nodes are ignored.
    weight : hashable, callable or None
        The lengths, as in `t_join`, but none may be negative. An edge that is hidden,
        or forbidden by ``inf``, is a closed street: the walk leaves it out.
    source : node, optional
        Where the walk starts.
    target : node, optional
        Where it ends.
    cycle : bool
        What becomes of an end that is not given. If true, it is the same as the other,
        and both are by default the first node with an edge. If false, it is chosen so
        that the walk is shortest.
    progress : callable or tqdm bar, optional
        As in `solve`.

    Returns
    -------
    list of tuples
        The steps in walking order, each from ``u`` to ``v``: ``(u, v)``, or in a
        multigraph ``(u, v, key)``. Empty if there are no edges.

    Raises
    ------
    networkx.NodeNotFound
        If `source` or `target` is not in `G`.
    networkx.NetworkXError
        If an edge cannot be reached from `source` or `target`.
    networkx.NetworkXNotImplemented
        If `G` is directed. One-way streets are another problem.
    TypeError, ValueError
        For a negative length, and the weights that `min_weight_matching` refuses.

    See Also
    --------
    t_join : The edges that are walked twice.

    Examples
    --------
    The long edge is walked once, and the way back is by the two short ones.

    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_edge("a", "b", weight=100)
    >>> nx.add_path(G, "acb", weight=1)
    >>> nx.add_path(G, "adb", weight=2)
    >>> walk = nx_blum.chinese_postman(G)
    >>> walk[0], len(walk), sum(G.edges[edge]["weight"] for edge in walk)
    (('a', 'b'), 7, 108)

    A walk that need not return repeats nothing here:

    >>> len(nx_blum.chinese_postman(G, cycle=False))
    5
    """
    _require_undirected(G)
    callback, cycle = read_progress(progress), read_flag(cycle, "cycle")
    edges, lengths = read_edges(G, weight).allowed()
    refuse_negative(edges, lengths)
    start, end = _number(edges, source, "source"), _number(edges, target, "target")
    _require_connected(edges, lengths, start, end)
    report, walk = RisingProgress(callback, len(edges.u)), []
    if len(edges.u):
        if cycle and (start is None or end is None):
            start = end = next(v for v in (start, end, edges.u[0]) if v is not None)
        steps = postman_walk(lengths, start, end, report.in_proportion)
        for batch in edges.labels(steps):
            walk += batch
    report.finish()
    return walk


def eulerize(G: Graph) -> Any:
    """A multigraph copy of `G` with the fewest edges repeated to make it Eulerian."""
    if not len(G):
        raise nx.NetworkXPointlessConcept("Cannot Eulerize null graph")
    edges, lengths = read_edges(G, None).allowed()
    if joins.components(lengths).any():
        raise nx.NetworkXError("G is not connected")
    join = joins.t_join(lengths, odd_nodes(lengths.n, lengths.u, lengths.v))
    result = nx.MultiGraph(to_networkx(G) if isinstance(G, Snapshot) else G)
    for batch in edges.labels(2 * np.flatnonzero(join)):
        result.add_edges_from(edge[:2] for edge in batch)
    return result


def refuse_negative(edges: EdgeList, lengths: Lengths) -> None:
    """Raise if an edge has a negative length."""
    for part in slices(len(lengths.u)):
        negative = lengths.length[part] < 0
        if negative.any():
            edge = _label(edges, part.start + int(negative.argmax()))
            raise ValueError(
                f"edge {edge!r} has a negative length, so no walk is shortest: going "
                "back and forth on it would shorten any"
            )


def _require_undirected(G: Graph) -> None:
    if isinstance(G, nx.Graph) and G.is_directed():
        raise nx.NetworkXNotImplemented(
            "not implemented for directed type: one-way streets are another problem. "
            "If every street may be used both ways, convert the graph: one from OSMnx "
            "with osmnx.convert.to_undirected(G), which keeps distinct streets between "
            "two corners apart (then pass weight='length'), and any other with "
            "G.to_undirected()"
        )


def _require_connected(
    edges: EdgeList, lengths: Lengths, start: int | None, end: int | None
) -> None:
    roots = joins.components(lengths)
    ends = [
        (v, verb) for v, verb in ((start, "starts"), (end, "ends")) if v is not None
    ]
    for v, verb in ends or [(v, "starts") for v in edges.u[:1]]:
        if (apart := roots[edges.u] != roots[v]).any():
            edge = _label(edges, int(apart.argmax()))
            raise nx.NetworkXError(
                f"no walk covers all edges: edge {edge!r} is not connected to node "
                f"{edges.nodes[v]!r}, where the walk {verb}; take one component at a "
                "time, as nx.connected_components gives them"
            )
    if start is not None and end is not None and roots[start] != roots[end]:
        raise nx.NetworkXError(
            f"no walk leads from {edges.nodes[start]!r} to {edges.nodes[end]!r}, as "
            "there is no usable edge"
        )


def _number(edges: EdgeList, node: Node | None, role: str) -> int | None:
    return None if node is None else int(_marked(edges, [node], role).argmax())


def _label(edges: EdgeList, edge: int) -> Edge:
    return next(edges.labels(np.array([2 * edge])))[0]


def _marked(edges: EdgeList, given: Iterable[Node], role: str) -> Mask:
    """A mask of the `given` nodes, which must all be in the graph."""
    wanted: dict[Node, None] = {}
    for node in given:
        try:
            wanted[node] = None
        except TypeError:
            raise _not_found(role, node) from None
    mask = np.empty(len(edges.nodes), bool)
    found = map(wanted.__contains__, edges.nodes)
    for part in slices(len(mask)):
        mask[part] = np.fromiter(found, bool, len(mask[part]))
    if np.count_nonzero(mask) < len(wanted):
        known = set(edges.nodes)
        raise _not_found(role, next(node for node in wanted if node not in known))
    return mask


def _not_found(role: str, node: Node) -> nx.NodeNotFound:
    return nx.NodeNotFound(f"the {role} {node!r} is not in the graph")
