"""Minimum edge covers: a maximum matching, and an edge for each node it misses."""

from collections.abc import Callable
from typing import Any

import networkx as nx
import numpy as np

from .._graph.graphs.reader import from_networkx
from .._graph.names import Graph, Pairs
from .._graph.snapshot import Snapshot
from .bipartite import hopcroft_karp_matching
from .matching import maximum_matching
from .predicates import is_dict_of_mates

Algorithm = Callable[[Graph], Any]


def min_edge_cover(G: Graph, matching_algorithm: Algorithm | None = None) -> Pairs:
    """The fewest edges that touch all nodes; both ways round from a dict of mates."""
    graph = _without_isolates(G)
    if not len(graph):
        return set()
    if matching_algorithm is None:
        return _extend(graph, maximum_matching(graph))
    return _extend(graph, matching_algorithm(G))


def bipartite_min_edge_cover(
    G: Graph, matching_algorithm: Algorithm | None = None
) -> Pairs:
    """A minimum edge cover of a connected bipartite graph, both ways round."""
    if matching_algorithm is not None or not len(G):
        return min_edge_cover(G, matching_algorithm)
    graph = _without_isolates(G)
    return _extend(graph, hopcroft_karp_matching(graph))


def _without_isolates(G: Graph) -> Snapshot:
    graph = from_networkx(G, None)
    degree = np.diff(graph.csr.indptr)
    degree[list(graph.loops)] += 1
    if not degree.all():
        raise nx.NetworkXException(
            "Graph has a node with no edge incident on it, so no edge cover exists."
        )
    return graph


def _extend(graph: Snapshot, matching: Any) -> Pairs:
    """Add each single node's first edge, or its self-loop if it has no other."""
    both_ways = is_dict_of_mates(matching)
    cover = set(matching.items() if both_ways else matching)
    covered = {node for pair in cover for node in pair}
    nodes, indptr, indices = graph.nodes, graph.csr.indptr.data, graph.csr.indices.data
    for u, node in enumerate(nodes):
        if node not in covered:
            v = indices[indptr[u]] if indptr[u] < indptr[u + 1] else u
            first, second = nodes[min(u, v)], nodes[max(u, v)]
            cover.add((first, second))
            if both_ways:
                cover.add((second, first))
    return cover
