"""The functions that return a matching of a NetworkX graph as a set of pairs."""

import networkx as nx

from .._graph.graphs.reader import from_networkx, require_simple
from .._graph.snapshot import Graph, Node, Pairs, WeightSpec, neighbours
from .._problems import cardinality
from .._problems.cardinality import METHODS, Method
from .._problems.objectives import heaviest, optimal_mates, pose
from .predicates import Matching
from .structure import mate_array


def max_weight_matching(
    G: Graph, maxcardinality: bool = False, weight: WeightSpec = "weight"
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

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    Raises
    ------
    TypeError
        If a weight is not a real number.
    ValueError
        If a weight is NaN or ``inf``, or the weights would take more than 2 GiB
        when scaled to integers.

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
    """
    graph = from_networkx(G, weight)
    objective = "max_cardinality" if graph.values is None else heaviest(maxcardinality)
    return graph.pairs(optimal_mates(pose(graph, objective)))


def min_weight_matching(G: Graph, weight: WeightSpec = "weight") -> Pairs:
    """Find the lightest of the matchings with the most pairs, exactly.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    weight : hashable, callable or None
        As in `max_weight_matching`, but here ``inf`` forbids an edge.

    Returns
    -------
    set of 2-tuples
        The matched pairs, in each the node that comes earlier in `G` first.

    Raises
    ------
    TypeError, ValueError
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
    """
    graph = from_networkx(G, weight)
    return graph.pairs(optimal_mates(pose(graph, "min_weight_max_cardinality")))


def min_weight_perfect_matching(G: Graph, weight: WeightSpec = "weight") -> Pairs:
    """Find the lightest matching that covers every node, or say why there is none.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    weight : hashable, callable or None
        As in `min_weight_matching`.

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
    graph = from_networkx(G, weight)
    problem = pose(graph, "min_weight_max_cardinality")
    parts = cardinality.gallai_edmonds(problem.csr)
    if unmatched := parts.singles:
        raise _no_perfect_matching(len(graph), unmatched, graph.node_set(parts.barrier))
    return graph.pairs(optimal_mates(problem, parts))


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
    G: Graph, *, initial: Matching | None = None, method: Method = "auto"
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
    mate = cardinality.maximum_matching(graph.csr, initial=start, method=method)
    return graph.pairs(mate)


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
