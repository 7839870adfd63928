"""The heaviest and the lightest matching of a NetworkX graph.

A small, plain graph takes a short way, on which not even NumPy is imported.
"""

from typing import TYPE_CHECKING, Any

import networkx as nx

from .._graph.names import Graph, Objective, Pairs, WeightSpec
from .._graph.warn import read_flag
from .._native.loader import load
from .._problems.matching.small import small_mates

if TYPE_CHECKING:
    from .._graph.graphs._dicts import read_small
else:
    read_small = load("nx_blum._graph.graphs._dicts").read_small


def max_weight_matching(
    G: Graph,
    maxcardinality: bool = False,
    weight: WeightSpec = "weight",
    *,
    seed: Any = None,
    unmatched: Any = None,
    size: int | None = None,
    bottleneck: bool = False,
) -> Pairs:
    """Find a matching of the greatest total weight, exactly.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    maxcardinality : bool
        Whether to choose among the matchings with the most pairs only.
    weight : hashable, callable or None
        The edge attribute that holds the weight; an edge without it weighs 1, and with
        None all do. A function ``weight(u, v, data)`` is called once per edge and may
        return None to hide the edge. Weights are ints of any size, floats (at their
        exact binary value), Fractions, Decimals or NumPy scalars, in any mix.
        ``-inf`` forbids an edge.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, and repeatably. Nodes that are alike fare alike, but the
        optima need not be equally likely. Without it, the order of `G` decides.
    unmatched : number, mapping from nodes, or str, optional
        What each node that stays single adds to the total: one number for all, a
        number for each node, or the node attribute that holds it. ``-inf`` means that
        the node must be matched.
    size : int, optional
        Makes exactly so many pairs, at the best total.
    bottleneck : bool
        Whether the lightest pair comes first: it is as heavy as the number of pairs
        allows, and only then does the total count. Needs `maxcardinality` or `size`.

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    Raises
    ------
    TypeError
        If a weight or a value of `unmatched` is not a real number.
    ValueError
        If one is NaN or ``inf``, `unmatched` has none for a node, or the weights would
        take more than 2 GiB when scaled to integers.
    networkx.NetworkXUnfeasible
        If no matching covers all the nodes that must be matched, or has `size` pairs.
        The latter error is a ValueError too, and says how many are possible.

    Warns
    -----
    UserWarning
        If no edge has the attribute that the caller named, or `maxcardinality` is a
        string.

    See Also
    --------
    solve : The same with a proof of optimality.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 2), ("b", "c", 5), ("c", "d", 2)])
    >>> nx_blum.max_weight_matching(G)
    {('b', 'c')}
    >>> sorted(nx_blum.max_weight_matching(G, maxcardinality=True))
    [('a', 'b'), ('c', 'd')]
    >>> sorted(nx_blum.max_weight_matching(G, unmatched=-1))
    [('a', 'b'), ('c', 'd')]
    >>> sorted(nx_blum.max_weight_matching(G, size=2))
    [('a', 'b'), ('c', 'd')]
    """
    if type(maxcardinality) is not bool:
        remedy = f"if that names the weights, pass weight={maxcardinality!r}"
        maxcardinality = read_flag(maxcardinality, "maxcardinality", remedy)
    objective: Objective = (
        "max_weight_max_cardinality" if maxcardinality else "max_weight"
    )
    return _pairs(G, weight, objective, seed, unmatched, size, bottleneck)


def min_weight_matching(
    G: Graph,
    weight: WeightSpec = "weight",
    *,
    seed: Any = None,
    unmatched: Any = None,
    size: int | None = None,
    bottleneck: bool = False,
) -> Pairs:
    """Find the lightest of the matchings with the most pairs, exactly.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    weight : hashable, callable or None
        As in `max_weight_matching`, but here ``inf`` forbids an edge.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `max_weight_matching`.
    unmatched : number, mapping from nodes, or str, optional
        As in `max_weight_matching`, but here ``inf`` means that the node must be
        matched. Size still comes first, so it decides which nodes stay single, and not
        how many.
    size : int, optional
        Makes exactly so many pairs, at the best total.
    bottleneck : bool
        Whether the heaviest pair comes first: it is as light as the number of pairs
        allows, and only then does the total count.

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    Raises
    ------
    TypeError, ValueError, networkx.NetworkXUnfeasible
        As in `max_weight_matching`, with ``-inf`` refused in place of ``inf``.

    See Also
    --------
    min_weight_perfect_matching : Refuses to leave a node single.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 9.0), (1, 2, 1.0), (2, 0, 1e18)])
    >>> nx_blum.min_weight_matching(G)
    {(1, 2)}

    Give the bye to the player for whom it costs least:

    >>> prices = {"a": 5, "b": 0, "c": 5}
    >>> nx_blum.min_weight_matching(nx.complete_graph("abc"), unmatched=prices)
    {('a', 'c')}

    Nobody fares very badly, though 1 + 9 is less than 6 + 6:

    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 1), (1, 2, 6), (2, 3, 9), (3, 0, 6)])
    >>> sorted(nx_blum.min_weight_matching(G, bottleneck=True))
    [(0, 3), (1, 2)]
    """
    objective: Objective = "min_weight_max_cardinality"
    return _pairs(G, weight, objective, seed, unmatched, size, bottleneck)


def _pairs(
    G: Graph,
    weight: WeightSpec,
    objective: Objective,
    seed: Any,
    unmatched: Any,
    size: Any,
    bottleneck: Any,
) -> Pairs:
    is_plain = seed is unmatched is size is None and bottleneck is False
    if is_plain and type(G) is nx.Graph and (read := read_small(G._adj, weight)):
        nodes, graph = read
        if graph is None:
            return set()
        mate = small_mates(graph, objective)
        return {(nodes[u], nodes[v]) for u, v in enumerate(mate) if u < v}
    from .matching import best_pairs

    return best_pairs(G, weight, objective, seed, unmatched, size, bottleneck)
