"""The checker of certificates.

It is meant to be read and trusted by itself, so it shares no code with the solvers,
the converters or the weight scaling. NumPy runs its loops, but weights and duals meet
only as integers: Python's, or 64-bit ones that are shown to be small enough.
"""

import math
from collections.abc import Iterable, Sequence
from typing import Any, get_args

import networkx as nx
import numpy as np

from ..._graph.snapshot import Snapshot
from ..solution import Certificate, InvalidSolution, Objective, Solution, brief
from .exact import rational, usable
from .graph import Array, Nodes, read_edges
from .size import SizeProof
from .weight import DualProof


def verify(G: Any, solution: Solution) -> None:
    """Check that a solution is an optimal matching of the graph as it is now.

    The check is independent of the solver and exact. It reads every edge once, and
    takes O((n + m) log n) arithmetic operations however deep the odd sets nest.

    Parameters
    ----------
    G : NetworkX graph or snapshot
        Its weights are read as the solution's ``weight_key`` says.
    solution : Solution
        From `solve` or `solve_many`.

    Raises
    ------
    ValueError
        Naming the condition that fails. It is a ``networkx.NetworkXError`` too.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> G = nx.path_graph(4)
    >>> solution = nx_blum.solve(G)
    >>> nx_blum.verify(G, solution)
    >>> G[1][2]["weight"] = 5
    >>> try:
    ...     nx_blum.verify(G, solution)
    ... except ValueError as error:
    ...     print(error)
    dual feasibility fails: the duals do not cover the weight of edge (1, 2)
    """
    if not isinstance(solution, Solution):
        raise TypeError(f"expected a Solution, not {type(solution).__name__}")
    if not isinstance(G, nx.Graph | Snapshot):
        hint = "; for an array, pass its snapshot from nx_blum.from_array"
        raise TypeError(
            f"expected a NetworkX graph, not {type(G).__name__}"
            + (hint if hasattr(G, "shape") or isinstance(G, list) else "")
        )
    if G.is_directed() or G.is_multigraph():
        raise nx.NetworkXNotImplemented(
            "not implemented for directed or multigraph type"
        )
    objective, certificate = solution.objective, solution.certificate
    if objective not in get_args(Objective):
        raise InvalidSolution(f"the objective {objective!r} is unknown")
    if not isinstance(certificate, Certificate):
        raise InvalidSolution(f"the certificate is a {type(certificate).__name__}")
    nodes = Nodes(G)
    mate = _mates(nodes, solution.pairs)
    size = None if objective == "max_weight" else SizeProof(nodes, certificate)
    duals = None if objective == "max_cardinality" else DualProof(nodes, solution, mate)
    forbidden = math.inf if objective.startswith("min") else -math.inf
    missing = mate > np.arange(len(mate))  # the pairs not yet seen, by their first node
    for edges in read_edges(G, nodes, solution.weight_key):
        if duals:
            edges = usable(edges, nodes, forbidden)
            duals.add_edges(edges)
        if size:
            size.add_edges(edges)
        missing[edges.u[mate[edges.u] == edges.v]] = False
    for u in np.flatnonzero(missing).tolist():
        raise InvalidSolution(
            f"the pair {nodes.pair(u, mate[u])} is not an edge, or is forbidden or "
            "hidden"
        )
    pairs = int(np.count_nonzero(mate >= 0)) // 2
    if size:
        size.finish(pairs)
    total = duals.finish() if duals else pairs
    if rational(solution.weight, "the stated weight") != total:
        raise InvalidSolution(f"the stated weight is not the total, {brief(total)}")


def _mates(nodes: Nodes, pairs: Iterable[Sequence[Any]]) -> Array:
    """Each node's partner, or -1."""
    named: list[Any] = []
    for pair in pairs:
        try:
            u, v = pair
        except (TypeError, ValueError):
            raise InvalidSolution(f"{pair!r} is not a pair") from None
        named.append(u)
        named.append(v)
    ends = nodes.numbers(named, "the pairs")
    for v in np.flatnonzero(np.bincount(ends) > 1):
        raise InvalidSolution(f"not a matching: node {nodes.labels[v]!r} is used twice")
    mate = np.full(len(nodes), -1)
    mate[ends[::2]], mate[ends[1::2]] = ends[1::2], ends[::2]
    return mate
