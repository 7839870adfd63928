"""Sets of edges in which a node may have several partners."""

import math
import operator
from decimal import Decimal
from typing import Any

import networkx as nx
import numpy as np

from .._graph.csr import Objective
from .._graph.graphs.reader import from_networkx, require_simple, to_networkx
from .._graph.node_values import of_nodes
from .._graph.rows import Values
from .._graph.snapshot import Graph, Pairs, Snapshot, WeightSpec, neighbours
from .._problems.capacities.b_matching import best_edges
from .._problems.matching.objectives import pose
from .._proofs.solve import check_objective, read_graph


def b_matching(
    G: Graph,
    capacity: Any,
    objective: Objective = "max_weight",
    *,
    weight: WeightSpec = "weight",
) -> Pairs:
    """Find the best set of edges with at most `capacity` of them at each node, exactly.

    Each edge is used at most once, which copying the nodes would not ensure.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    capacity : int, mapping from nodes, or str
        One number for all nodes, a number for each, or the node attribute that holds
        it. A whole number that is not negative, or ``inf`` for no bound.
    objective : str
        As in `solve`. The size of a set is its number of edges.
    weight : hashable, callable or None
        As in `solve`.

    Returns
    -------
    set of 2-tuples
        The chosen edges, in each the node that comes earlier in `G` first.

    Raises
    ------
    TypeError, ValueError
        If a node has no capacity or an invalid one, and for weights as in `solve`.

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
    """
    check_objective(objective)
    graph = read_graph(G, objective, weight)
    room = _counts(graph, of_nodes(G, graph.nodes, capacity, "capacity"))
    return set(best_edges(pose(graph, objective), room).labelled(graph.nodes))


def _counts(graph: Snapshot, capacity: Values) -> Values:
    """The capacities as int64, none above the number of nodes."""
    n = len(graph)
    if capacity.dtype == object:
        valid = np.array([c == c and c >= 0 and _is_whole(c) for c in capacity], bool)
    else:
        valid = (capacity >= 0) & (np.floor(capacity) == capacity)
    for v in np.flatnonzero(~valid)[:1]:
        raise ValueError(
            f"capacity is {capacity[v]} for node {graph.nodes[v]!r}, but must be a "
            "whole number that is not negative"
        )
    counts: Values = np.minimum(capacity, n).astype(np.int64)
    return counts


def _is_whole(number: Any) -> bool:
    if isinstance(number, Decimal):  # whose ratio may be too vast to write out
        return number == number.to_integral_value()
    return bool(number == math.inf or number == int(number))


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
