"""Tests of a given matching, with NetworkX's answers and exceptions.

They need no conversion: each takes time for the nodes that it names alone.
"""

from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeAlias, TypeGuard

import networkx as nx

from .._graph.names import Graph, Node
from .._graph.snapshot import neighbours

# Pairs of nodes, or a dict from node to partner in one direction or both.
Matching: TypeAlias = Iterable[Any] | Mapping[Node, Node]


def is_matching(G: Graph, matching: Matching) -> bool:
    """Whether the pairs are edges of `G` that share no node."""
    return not isinstance(partners(G, matching), str)


def is_perfect_matching(G: Graph, matching: Matching) -> bool:
    """Whether the pairs are a matching that covers every node."""
    partner = partners(G, matching)
    return not isinstance(partner, str) and len(partner) == len(G)


def is_maximal_matching(G: Graph, matching: Matching) -> bool:
    """Whether the pairs are a matching to which no edge can be added."""
    partner = partners(G, matching)
    if isinstance(partner, str):
        return False
    rows = neighbours(G)
    in_order = [node for node in rows if node not in partner]
    single, directed = set(in_order), G.is_directed()
    # As in ``G.edges``, an undirected edge counts if its earlier end lists it.
    for u in in_order:
        single.remove(u)
        if not single.isdisjoint(rows[u]):
            return False
        if directed:
            single.add(u)
    return True


def is_dict_of_mates(matching: Matching) -> TypeGuard[Mapping[Node, Node]]:
    """False for ``M.edges``, which is a mapping too, but from pairs to their data."""
    return isinstance(matching, Mapping) and not isinstance(matching, Set)


def partners(G: Graph, matching: Matching) -> dict[Node, Node] | str:
    """Each matched node's partner, or the reason why the pairs are not a matching."""
    if is_dict_of_mates(matching):
        matching = _pairs_of(matching)
    rows = neighbours(G)
    partner: dict[Node, Node] = {}
    for pair in matching:
        if len(pair) != 2:
            raise nx.NetworkXError(f"matching has non-2-tuple edge {pair}")
        u, v = pair
        try:
            is_edge = v in rows[u]
        except (KeyError, TypeError):
            is_edge = False
        if not is_edge and (u not in G or v not in G):
            raise nx.NetworkXError(f"matching contains edge {pair} with node not in G")
        if u == v:
            return f"{pair!r} is a self-loop"
        if u in partner or v in partner:
            return f"node {u if u in partner else v!r} is in two pairs"
        if not is_edge:
            return f"{pair!r} is not an edge"
        partner[u], partner[v] = v, u
    return partner


def _pairs_of(mates: Mapping[Node, Node]) -> list[tuple[Node, Node]]:
    pairs: dict[tuple[Node, Node], None] = {}
    for u, v in mates.items():
        if u == v:
            raise nx.NetworkXError(f"Selfloops cannot appear in matchings {(u, v)}")
        if (v, u) not in pairs:
            pairs[u, v] = None
    return list(pairs)
