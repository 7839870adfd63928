"""Sets of edges in which a node may have several partners."""

import math
import operator
from typing import Any, Final, Literal, get_args

import networkx as nx
import numpy as np

from .._graph.counts import check_at_least, check_counts
from .._graph.graphs.reader import from_networkx, require_simple, to_networkx
from .._graph.names import Graph, Objective, Pairs, WeightSpec
from .._graph.node_values import of_nodes
from .._graph.rows import Values
from .._graph.snapshot import Snapshot, neighbours
from .._graph.warn import read_flag
from .._problems.capacities.b_matching import best_edges
from .._problems.constrained.at_least import bounded_edges, lightest, shortfalls
from .._problems.constrained.errors import competitors, listed, short_of_pairs
from .._problems.matching.objectives import pose
from .._problems.progress import ProgressOrBar, RisingProgress, read_progress
from .._proofs.solve import read_graph

OBJECTIVES: Final = (*get_args(Objective), "min_weight")


def b_matching(
    G: Graph,
    capacity: Any = math.inf,
    objective: Objective | Literal["min_weight"] = "max_weight",
    *,
    weight: WeightSpec = "weight",
    at_least: Any = None,
    partial: bool = False,
    progress: ProgressOrBar | None = None,
) -> Pairs:
    """Find the best set of edges with at most `capacity` of them at each node, exactly.

    Each edge is used at most once, which copying the nodes would not ensure.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    capacity : int, mapping from nodes, or str
        One number for all nodes, a number for each, or the node attribute that holds
        it. A whole number that is not negative, or ``inf``, the default, for no bound.
    objective : str
        As in `solve`, or ``"min_weight"`` for the lightest set of any size. The size of
        a set is its number of edges.
    weight : hashable, callable or None
        As in `solve`.
    at_least : int, mapping from nodes, or str, optional
        The fewest edges at each node. The objective decides among the sets that have
        so many.
    partial : bool
        If `at_least` cannot be met, make the total shortfall as small as it can be,
        instead of raising an error.
    progress : callable or tqdm bar, optional
        As in `solve`.

    Returns
    -------
    set of 2-tuples
        The chosen edges, in each the node that comes earlier in `G` first.

    Raises
    ------
    TypeError, ValueError
        If a node has no bound or an invalid one, and for weights as in `solve`.
    networkx.NetworkXUnfeasible
        If `at_least` cannot be met. The error is a ValueError too, and names nodes
        that compete.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from(
    ...     [("a", "b", 5), ("b", "c", 4), ("a", "c", 3), ("c", "d", 6)]
    ... )
    >>> sorted(nx_blum.b_matching(G, 2))
    [('a', 'b'), ('b', 'c'), ('c', 'd')]
    >>> sorted(nx_blum.b_matching(G, {"a": 1, "b": 0, "c": 2, "d": 1}))
    [('a', 'c'), ('c', 'd')]

    The cheapest edge cover:

    >>> sorted(nx_blum.b_matching(G, objective="min_weight", at_least=1))
    [('a', 'b'), ('c', 'd')]
    """
    if objective not in OBJECTIVES:
        raise ValueError(f"objective must be one of {OBJECTIVES}, not {objective!r}")
    if read_flag(partial, "partial") and at_least is None:
        raise ValueError("partial has no meaning without at_least")
    posed = "min_weight_max_cardinality" if objective == "min_weight" else objective
    callback = read_progress(progress)
    graph = read_graph(G, posed, weight)
    room, least = _read_bounds(G, graph, capacity, at_least)
    problem = pose(graph, posed)
    if objective == "min_weight":
        problem = lightest(problem)
    report = RisingProgress(callback, len(graph))
    edges = bounded_edges(problem, room, least, report.in_proportion)
    if not partial and (lack := shortfalls(edges, least)).any():
        crowd, partners = competitors(problem.csr, edges, lack > 0)
        raise short_of_pairs(
            int(lack.sum()), crowd, partners, lambda v: listed("node", graph.nodes, v)
        )
    report.finish()
    return set(edges.labelled(graph.nodes))


def _read_bounds(
    G: Graph, graph: Snapshot, capacity: Any, at_least: Any
) -> tuple[Values, Values]:
    """Both as int64, with no capacity above the number of nodes."""

    def whose(v: int) -> str:
        return f"node {graph.nodes[v]!r}"

    most, least = of_nodes(G, graph.nodes, capacity, "capacity"), np.zeros(len(graph))
    check_counts(most, "capacity", whose)
    if at_least is not None:
        least = of_nodes(G, graph.nodes, at_least, "at_least")
        check_counts(least, "at_least", whose)
        check_at_least(least, most, whose)
    return np.minimum(most, len(graph)).astype(np.int64), least.astype(np.int64)


def k_factor(G: Graph, k: int, matching_weight: WeightSpec = "weight") -> Graph:
    """The heaviest spanning subgraph in which every node has degree `k`."""
    require_simple(G)
    source = to_networkx(G) if isinstance(G, Snapshot) else G
    if any(degree < k for _, degree in source.degree):
        raise nx.NetworkXUnfeasible("Graph contains a vertex with degree less than k")
    graph = from_networkx(G, matching_weight)
    k = max(operator.index(k), 0) if len(graph) else 0  # as in NetworkX
    problem = pose(graph, "max_weight_max_cardinality")
    edges = best_edges(problem, np.full(len(graph), k, np.int64))
    if 2 * len(edges.u) < k * len(graph):
        raise nx.NetworkXUnfeasible(
            "Cannot find k-factor because no perfect matching exists"
        )
    factor = source.__class__()
    factor.graph.update(source.graph)
    factor.add_nodes_from((node, data.copy()) for node, data in source.nodes.items())
    rows = neighbours(source)
    pairs = edges.labelled(graph.nodes)
    factor.add_edges_from((u, v, rows[u][v]) for u, v in pairs)
    return factor
