"""`solve`: an optimal matching with its proof."""

from typing import Any, get_args

from .._graph.graphs.reader import from_networkx
from .._graph.names import Graph, WeightSpec
from .._graph.snapshot import Snapshot
from .._problems.matching.objectives import pose, prove
from .._problems.matching.shuffled import draw
from .._problems.progress import ProgressOrBar, RisingProgress, read_progress
from .labelling import label
from .solution import Objective, Solution


def solve(
    G: Graph,
    objective: Objective = "max_weight",
    *,
    weight: WeightSpec = "weight",
    progress: ProgressOrBar | None = None,
    seed: Any = None,
) -> Solution:
    """Find an optimal matching together with a proof that `verify` can check.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Undirected, and not a multigraph. Self-loops are ignored.
    objective : str
        ``"max_weight"``; ``"max_cardinality"``, the most pairs; or
        ``"max_weight_max_cardinality"`` or ``"min_weight_max_cardinality"``, the
        heaviest or lightest of the matchings with the most pairs.
    weight : hashable, callable or None
        As in `max_weight_matching`. ``"max_cardinality"`` reads no attribute, but a
        function can still hide edges.
    progress : callable or tqdm bar, optional
        Called as ``progress(done, total)`` about every 40 ms while the solver runs, and
        at the end with ``done == total``. An exception that it raises ends the solve.
        A bar is moved to these counts, and left open.
    seed : int, random.Random, or NumPy Generator or RandomState, optional
        Breaks ties at random, as in `max_weight_matching`.

    Returns
    -------
    Solution
        With ``pairs``, their exact ``weight``, and the ``certificate``.

    Raises
    ------
    TypeError, ValueError
        As in `max_weight_matching` and `min_weight_matching`.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_weighted_edges_from([(0, 1, 6), (1, 2, 7), (2, 0, 6), (2, 3, 2)])
    >>> solution = nx_blum.solve(G)
    >>> sorted(solution.pairs), solution.weight
    ([(0, 1), (2, 3)], 8)
    >>> nx_blum.verify(G, solution)
    """
    check_objective(objective)
    progress = read_progress(progress)
    drawn = draw(seed)
    graph = read_graph(G, objective, weight)
    problem = pose(graph, objective)
    if progress is None:
        return label(graph, objective, prove(problem, None, drawn))
    report = RisingProgress(progress, len(graph))
    solution = label(graph, objective, prove(problem, report.in_proportion, drawn))
    report.finish()
    return solution


def check_objective(objective: str) -> None:
    """Refuse an unknown one, before any work is done."""
    if objective not in (known := get_args(Objective)):
        raise ValueError(f"objective must be one of {known}, not {objective!r}")


def read_graph(G: Graph, objective: Objective, weight: WeightSpec) -> Snapshot:
    """The snapshot, with weights only if they matter."""
    if objective == "max_cardinality" and not callable(weight):
        return G if isinstance(G, Snapshot) else from_networkx(G, None)
    return from_networkx(G, weight)
