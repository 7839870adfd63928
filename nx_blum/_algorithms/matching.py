"""The functions that return a matching of a NetworkX graph as a set of pairs."""

from typing import Any

import networkx as nx

from .._graph.counts import read_size
from .._graph.csr import Objective
from .._graph.graphs.reader import from_networkx, require_simple
from .._graph.node_values import of_nodes
from .._graph.snapshot import Graph, Node, Pairs, Snapshot, WeightSpec, neighbours
from .._graph.warn import read_flag
from .._problems.constrained.graphs import Keywords, best_mates, heaviest_objective
from .._problems.matching import cardinality
from .._problems.matching.cardinality import METHODS, Method
from .._problems.matching.objectives import largest_mates, optimal_mates, pose
from .._problems.matching.shuffled import draw
from .predicates import Matching
from .small import small_pairs
from .structure import mate_array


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
    is_plain = seed is unmatched is size is None and bottleneck is False
    objective: Objective = (
        "max_weight_max_cardinality" if maxcardinality else "max_weight"
    )
    if is_plain and (pairs := small_pairs(G, weight, objective)) is not None:
        return pairs
    bottleneck = read_flag(bottleneck, "bottleneck")
    objective = heaviest_objective(maxcardinality, size, bottleneck)
    graph = from_networkx(G, weight)
    if graph.values is None and unmatched is None and size is None and not bottleneck:
        objective = "max_cardinality"
    return _best_pairs(G, graph, objective, seed, unmatched, size, bottleneck)


def _best_pairs(
    G: Graph,
    graph: Snapshot,
    objective: Objective,
    seed: Any,
    unmatched: Any,
    size: Any,
    bottleneck: Any,
) -> Pairs:
    if unmatched is None and size is None and bottleneck is False:
        return graph.pairs(optimal_mates(pose(graph, objective), seed=draw(seed)))
    if unmatched is not None:
        unmatched = of_nodes(G, graph.nodes, unmatched, "unmatched")
    keywords = Keywords(unmatched, read_size(size), read_flag(bottleneck, "bottleneck"))
    return graph.pairs(best_mates(graph, objective, keywords, draw(seed)))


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
    is_plain = seed is unmatched is size is None and bottleneck is False
    if is_plain and (pairs := small_pairs(G, weight, objective)) is not None:
        return pairs
    graph = from_networkx(G, weight)
    return _best_pairs(G, graph, objective, seed, unmatched, size, bottleneck)


def min_weight_perfect_matching(
    G: Graph, weight: WeightSpec = "weight", *, seed: Any = None
) -> Pairs:
    """Find the lightest matching that covers every node, or say why there is none.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    weight : hashable, callable or None
        As in `min_weight_matching`.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `max_weight_matching`.

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    Raises
    ------
    networkx.NetworkXUnfeasible
        If there is no perfect matching. Its attribute ``unmatched`` is the least number
        of nodes that stay single. Its ``tutte_set`` is the reason: without these nodes
        (and the forbidden and hidden edges), the graph has
        ``len(tutte_set) + unmatched`` components of odd size, each of which needs a
        partner from the set.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> sorted(nx_blum.min_weight_perfect_matching(nx.path_graph(4)))
    [(0, 1), (2, 3)]
    >>> try:
    ...     nx_blum.min_weight_perfect_matching(nx.star_graph(3))
    ... except nx.NetworkXUnfeasible as error:
    ...     print(error.unmatched, error.tutte_set)
    2 {0}
    """
    drawn = draw(seed)
    graph = from_networkx(G, weight)
    problem = pose(graph, "min_weight_max_cardinality")
    parts = cardinality.gallai_edmonds(problem.csr)
    if unmatched := parts.singles:
        raise _no_perfect_matching(len(graph), unmatched, graph.node_set(parts.barrier))
    return graph.pairs(optimal_mates(problem, parts, seed=drawn))


def _no_perfect_matching(n: int, unmatched: int, tutte_set: set[Node]) -> Exception:
    components = f"{len(tutte_set) + unmatched} component(s) of odd size"
    if tutte_set:
        cause = (
            f"removing the {len(tutte_set)} node(s) of tutte_set leaves {components}"
        )
    else:
        cause = f"the usable edges form {components}"
    error = nx.NetworkXUnfeasible(
        f"no perfect matching exists: at least {unmatched} of the {n} nodes stay "
        f"single, because {cause}"
    )
    error.unmatched, error.tutte_set = unmatched, tutte_set
    return error  # type: ignore[no-any-return]


def maximum_matching(
    G: Graph,
    *,
    initial: Matching | None = None,
    method: Method = "auto",
    seed: Any = None,
) -> Pairs:
    """Find a matching with as many pairs as possible. Weights are not read.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    initial : iterable of pairs or dict, optional
        A matching to start from. Its nodes stay matched, perhaps to other partners.
    method : {"auto", "mdfs", "phases"}
        ``"mdfs"`` augments along paths from Blum's depth-first search. ``"phases"``
        augments along shortest paths, in O(sqrt n) phases. ``"auto"`` is the fastest,
        and keeps the bound of ``"phases"``.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `max_weight_matching`.

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    Raises
    ------
    networkx.NetworkXError
        If `initial` is not a matching of `G`. The error is a ValueError too.

    See Also
    --------
    maximal_matching : Merely cannot be extended, and may have half as many pairs.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> sorted(nx_blum.maximum_matching(nx.path_graph(4), initial={(1, 2)}))
    [(0, 1), (2, 3)]
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {METHODS}, not {method!r}")
    graph = from_networkx(G, None)
    start = None if initial is None else mate_array(graph, initial)
    return graph.pairs(largest_mates(graph.csr, start, method, draw(seed)))


def maximal_matching(G: Graph) -> Pairs:
    """Find a matching to which no edge can be added, greedily and in linear time.

    Edges are taken in the order of ``G.edges()``, so the result equals NetworkX's.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    See Also
    --------
    maximum_matching : Has as many pairs as possible.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph([(1, 2), (0, 1), (2, 3)])
    >>> nx_blum.maximal_matching(G)
    {(1, 2)}
    >>> len(nx_blum.maximum_matching(G))
    2
    """
    require_simple(G)
    rows = neighbours(G)
    pairs = set()
    done = set()  # matched, or left with matched neighbours only
    # Most edges are never looked at, so this takes less time than a conversion would.
    for u in rows:
        if u not in done:
            done.add(u)
            for v in rows[u]:
                if v not in done:
                    done.add(v)
                    pairs.add((u, v))
                    break
    return pairs
