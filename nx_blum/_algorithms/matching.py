"""The functions that return a matching of a NetworkX graph as a set of pairs."""

from typing import Any

import networkx as nx

from .._graph.counts import read_size
from .._graph.graphs.reader import from_networkx, require_simple
from .._graph.names import Graph, Node, Objective, Pairs, WeightSpec
from .._graph.node_values import of_nodes
from .._graph.snapshot import neighbours
from .._graph.warn import read_flag
from .._problems.constrained.graphs import Keywords, best_mates, heaviest_objective
from .._problems.matching import cardinality
from .._problems.matching.cardinality import METHODS, Method
from .._problems.matching.objectives import largest_mates, optimal_mates, pose
from .._problems.matching.shuffled import draw
from .predicates import Matching
from .structure import mate_array


def best_pairs(
    G: Graph,
    weight: WeightSpec,
    objective: Objective,
    seed: Any,
    unmatched: Any,
    size: Any,
    bottleneck: Any,
) -> Pairs:
    """`max_weight_matching` or `min_weight_matching`, on any input."""
    bottleneck = read_flag(bottleneck, "bottleneck")
    is_heaviest = objective != "min_weight_max_cardinality"
    if is_heaviest:
        objective = heaviest_objective(objective != "max_weight", size, bottleneck)
    graph = from_networkx(G, weight)
    if unmatched is None and size is None and not bottleneck:
        if is_heaviest and graph.values is None:
            objective = "max_cardinality"
        return graph.pairs(optimal_mates(pose(graph, objective), seed=draw(seed)))
    if unmatched is not None:
        unmatched = of_nodes(G, graph.nodes, unmatched, "unmatched")
    keywords = Keywords(unmatched, read_size(size), bottleneck)
    return graph.pairs(best_mates(graph, objective, keywords, draw(seed)))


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
