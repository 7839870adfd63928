"""Alternating paths and the Gallai-Edmonds decomposition, on NetworkX graphs."""

from contextlib import suppress
from typing import NamedTuple

import networkx as nx

from .._graph.compiled import graph_kernel
from .._graph.csr import Indices
from .._graph.graphs.reader import from_networkx
from .._graph.names import Graph, Node
from .._graph.snapshot import Snapshot
from .._problems.matching import cardinality
from .._storage import store_as
from .predicates import Matching, is_dict_of_mates, partners


class InvalidMatching(nx.NetworkXError, ValueError):  # type: ignore[misc]
    """The given pairs are not a matching of the graph."""


class GallaiEdmonds(NamedTuple):
    """The three sets of the decomposition, called D, A and C in the literature."""

    missable: set[Node]
    barrier: set[Node]
    covered: set[Node]


store_as("invalid matching", InvalidMatching, lambda error: error.args)
store_as("gallai-edmonds", GallaiEdmonds, tuple)


def mate_array(graph: Snapshot, matching: Matching) -> Indices:
    """The caller's matching by node numbers, checked in linear time."""
    try:
        if is_dict_of_mates(matching):
            pairs = list(matching.items())
        else:
            pairs = matching = list(matching)
        with suppress(TypeError):  # as from a node without a hash; `partners` tells
            mate = graph_kernel.mates_of(graph, pairs, pairs is not matching)
            if mate is not None:
                return mate
        reason = partners(graph, matching)
    except nx.NetworkXError as error:
        reason = str(error)
    except TypeError as error:
        raise TypeError(
            "a matching must be an iterable of pairs, or a dict from node to partner"
        ) from error
    raise InvalidMatching(f"not a matching of the graph: {reason}")


def augmenting_path(G: Graph, matching: Matching) -> list[Node] | None:
    """Find a path along which a matching can grow, by Blum's depth-first search (MDFS).

    The path joins two unmatched nodes, and every second edge of it is matched. There
    is one exactly if the matching is not maximum. It need not be a shortest one.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph.
    matching : iterable of pairs or dict
        A matching of `G`.

    Returns
    -------
    list of nodes, or None

    Raises
    ------
    networkx.NetworkXError
        If `matching` is not a matching of `G`. The error is a ValueError too.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.path_graph(4)
    >>> nx_blum.augmenting_path(G, {(1, 2)}) in ([0, 1, 2, 3], [3, 2, 1, 0])
    True
    >>> nx_blum.augmenting_path(G, {(0, 1), (2, 3)}) is None
    True
    """
    graph = from_networkx(G, None)
    path = cardinality.augmenting_path(graph.csr, mate_array(graph, matching))
    return None if path is None else [graph.nodes[v] for v in path]


def alternating_levels(
    G: Graph, matching: Matching
) -> dict[Node, tuple[int | None, int | None]]:
    """Measure the shortest alternating paths, by Blum's breadth-first search (MBFS).

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph.
    matching : iterable of pairs or dict
        A matching of `G`.

    Returns
    -------
    dict
        For each node ``(even, odd)``: the number of edges on a shortest simple
        alternating path of that parity from an unmatched node, or None for no path.

    Raises
    ------
    networkx.NetworkXError
        If `matching` is not a matching of `G`. The error is a ValueError too.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> nx_blum.alternating_levels(nx.cycle_graph(3), {(1, 2)})
    {0: (0, None), 1: (2, 1), 2: (2, 1)}
    """
    graph = from_networkx(G, None)
    evens, odds = cardinality.alternating_levels(graph.csr, mate_array(graph, matching))
    return {
        node: (None if even < 0 else even, None if odd < 0 else odd)
        for node, even, odd in zip(graph.nodes, evens.data, odds.data, strict=True)
    }


def shortest_augmenting_paths(G: Graph, matching: Matching) -> list[list[Node]]:
    """Find a maximal set of disjoint shortest augmenting paths: one phase.

    After augmenting along all of them, every augmenting path is longer than these.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph.
    matching : iterable of pairs or dict
        A matching of `G`.

    Returns
    -------
    list of lists of nodes
        Empty exactly if the matching is maximum.

    Raises
    ------
    networkx.NetworkXError
        If `matching` is not a matching of `G`. The error is a ValueError too.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph([(0, 1), (1, 2), (2, 3), (4, 5)])
    >>> [sorted(path) for path in nx_blum.shortest_augmenting_paths(G, {(1, 2)})]
    [[4, 5]]
    """
    graph = from_networkx(G, None)
    mate = mate_array(graph, matching)
    paths = cardinality.shortest_augmenting_paths(graph.csr, mate)
    return [[graph.nodes[v] for v in path] for path in paths]


def gallai_edmonds(G: Graph) -> GallaiEdmonds:
    """Sort the nodes by their role in all maximum matchings.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph.

    Returns
    -------
    missable : set
        The nodes that some maximum matching leaves single (D in the literature).
    barrier : set
        Their other neighbours (A), which every maximum matching pairs with missable
        nodes. This is a Tutte-Berge set.
    covered : set
        The rest (C), which every maximum matching pairs among themselves.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> nx_blum.gallai_edmonds(nx.Graph([(0, 1), (1, 2), (3, 4)]))
    GallaiEdmonds(missable={0, 2}, barrier={1}, covered={3, 4})
    """
    graph = from_networkx(G, None)
    _, part = cardinality.gallai_edmonds(graph.csr)
    kinds = cardinality.MISSABLE, cardinality.BARRIER, cardinality.COVERED
    return GallaiEdmonds(*(graph.node_set(part == kind) for kind in kinds))
