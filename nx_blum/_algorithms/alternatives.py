"""What else could have been chosen: the next best matchings, and the other optima."""

from collections.abc import Iterator
from typing import NamedTuple

from .._graph.compiled import graph_kernel
from .._graph.names import Graph, Objective, Pairs, WeightSpec
from .._problems.alternatives.optimal_edges import edges_of_optima
from .._problems.alternatives.ranking import ranking
from .._problems.matching.objectives import pose
from .._problems.progress import ProgressOrBar, RisingProgress, read_progress
from .._proofs.solve import check_objective, read_graph
from .._storage import store_as


class OptimalEdges(NamedTuple):
    """The edges that are in every optimum, and those that are in some but not all."""

    always: Pairs
    sometimes: Pairs


store_as("optimal edges", OptimalEdges, tuple)


def best_matchings(
    G: Graph, objective: Objective = "max_weight", *, weight: WeightSpec = "weight"
) -> Iterator[Pairs]:
    """Go through the matchings from the best down, each once.

    The graph is read at the call, so later changes to it do not count. The search
    goes only about as far as the matchings are asked for.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    objective : str
        As in `solve`. ``"max_weight"`` gives all matchings, the empty one too. The
        others give only those with the most pairs.
    weight : hashable, callable or None
        As in `solve`.

    Returns
    -------
    iterator of sets of 2-tuples
        In each pair, the node that comes earlier in `G` is first.

    Raises
    ------
    TypeError, ValueError
        As in `solve`, at the call.

    Notes
    -----
    The first matching takes one solve, and each later one usually a few, or far less on
    a small graph or among ties. Every matching that has been given keeps memory in
    proportion to the number of nodes. Their number can be exponential, so take what you
    need with ``itertools.islice``.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([("a", "b", 2), ("b", "c", 6), ("c", "d", 3)])
    >>> for pairs in nx_blum.best_matchings(G):
    ...     print(sorted(pairs))
    [('b', 'c')]
    [('a', 'b'), ('c', 'd')]
    [('c', 'd')]
    [('a', 'b')]
    []
    >>> len(list(nx_blum.best_matchings(nx.cycle_graph(6), "max_cardinality")))
    2
    """
    check_objective(objective)
    graph = read_graph(G, objective, weight)
    series = graph_kernel.PairSeries(graph.nodes)
    return (series.next(mate) for mate in ranking(pose(graph, objective)))


def optimal_edges(
    G: Graph,
    objective: Objective = "max_weight",
    *,
    weight: WeightSpec = "weight",
    progress: ProgressOrBar | None = None,
) -> OptimalEdges:
    """Find the edges that every optimal matching has, and those that only some have.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    objective : str
        As in `solve`.
    weight : hashable, callable or None
        As in `solve`.
    progress : callable or tqdm bar, optional
        As in `solve`.

    Returns
    -------
    always, sometimes : set of 2-tuples
        A named tuple of two disjoint sets. In each pair, the node that comes earlier
        in `G` is first. The optimum is unique exactly if `sometimes` is empty.

    Raises
    ------
    TypeError, ValueError
        As in `solve`.

    Notes
    -----
    This takes one solve, and then O(n m) at worst on the edges that the duals leave in
    question. Without ties, that second part is about linear.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> always, sometimes = nx_blum.optimal_edges(nx.path_graph(4))
    >>> sorted(always), sometimes
    ([(0, 1), (2, 3)], set())
    >>> sorted(nx_blum.optimal_edges(nx.cycle_graph(4)).sometimes)
    [(0, 1), (0, 3), (1, 2), (2, 3)]
    """
    check_objective(objective)
    callback = read_progress(progress)
    graph = read_graph(G, objective, weight)
    report = RisingProgress(callback, len(graph))
    both = edges_of_optima(pose(graph, objective), report.in_proportion)
    report.finish()
    return OptimalEdges(*(set(edges.labelled(graph.nodes)) for edges in both))
