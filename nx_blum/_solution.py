"""Solving with a proof: first on node numbers, then put into the caller's terms."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeAlias, get_args

import numpy as np

from ._certificate import Certificate, Exact, Objective, OddSet, Solution
from ._graph.compiled import arrays
from ._graph.csr import Csr, Indices, IntegerWeights
from ._graph.graphs import from_networkx
from ._graph.rows import Values, gather, slices
from ._graph.scaling import ONE, scale, shifted
from ._graph.snapshot import Graph, Node, Snapshot, WeightSpec
from ._problems import cardinality, weighted

Progress: TypeAlias = Callable[[int, int], object]


def solve(
    G: Graph,
    objective: Objective = "max_weight",
    *,
    weight: WeightSpec = "weight",
    progress: Progress | None = None,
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
    progress : callable, optional
        Called as ``progress(done, total)`` about every 40 ms while the solver runs, and
        at the end with ``done == total``. An exception that it raises ends the solve.

    Returns
    -------
    Solution
        With ``pairs``, their exact ``weight``, and the ``certificate``.

    Raises
    ------
    TypeError, ValueError
        As in `max_weight_matching` and `min_weight_matching`.

    Notes
    -----
    To show a progress bar with tqdm::

        with tqdm() as bar:

            def report(done, total):
                bar.total = total
                bar.update(done - bar.n)

            solution = nx_blum.solve(G, progress=report)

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
    check_arguments(objective, progress)
    graph = read_graph(G, objective, weight)
    problem = pose(graph, objective)
    if progress is None:
        return label(graph, objective, prove(problem, None))
    last_total = max(len(graph), 1)

    def report(done: int, total: int) -> None:
        nonlocal last_total
        if total:  # the solver may not have counted its work yet
            last_total = total
            progress(done, total)

    solution = label(graph, objective, prove(problem, report))
    progress(last_total, last_total)
    return solution


class Problem(NamedTuple):
    """All that the solvers need. It holds no nodes, so it is cheap to send away."""

    csr: Csr
    weights: IntegerWeights | None  # None for "max_cardinality"
    objective: Objective


class Proof(NamedTuple):
    """The answer to a `Problem`, on node numbers."""

    mate: Indices
    weight: Exact
    duals: weighted.Duals | None
    dual_unit: Fraction  # what 1 is worth in `duals`, which count in halves
    barrier: Values | None  # a mask of the Tutte-Berge set


def check_arguments(objective: str, progress: object) -> None:
    """Refuse what `solve` and `solve_many` cannot use, before any work is done."""
    if objective not in (known := get_args(Objective)):
        raise ValueError(f"objective must be one of {known}, not {objective!r}")
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable or None, not {progress!r}")


def read_graph(G: Graph, objective: Objective, weight: WeightSpec) -> Snapshot:
    """The snapshot, with weights only if they matter."""
    if objective == "max_cardinality" and not callable(weight):
        return G if isinstance(G, Snapshot) else from_networkx(G, None)
    return from_networkx(G, weight)


def pose(graph: Snapshot, objective: Objective) -> Problem:
    """The problem in integers; raises if the objective refuses a weight."""
    if objective == "max_cardinality":
        return Problem(graph.csr, None, objective)
    minimise = objective == "min_weight_max_cardinality"
    csr, weights = scale(graph.csr, graph.values, graph.nodes, minimise=minimise)
    return Problem(csr, weights, objective)


def prove(problem: Problem, progress: Progress | None) -> Proof:
    """Run the solvers."""
    csr, weights, objective = problem
    if weights is None or objective == "max_cardinality":
        mate, part = cardinality.gallai_edmonds(csr, progress=progress)
        size = int(np.count_nonzero(mate >= 0)) // 2
        return Proof(mate, size, None, ONE, part == cardinality.BARRIER)
    mate, duals = weighted.optimum(
        csr, weights, objective, prove=True, progress=progress
    )
    barrier = None
    if objective != "max_weight":
        barrier = (
            cardinality.gallai_edmonds(csr, initial=mate)[1] == cardinality.BARRIER
        )
    total = _exact(_matched_weight(csr, weights, mate), weights.unit)
    return Proof(mate, total, duals, weights.unit / 2, barrier)


def _matched_weight(csr: Csr, weights: IntegerWeights, mate: Indices) -> int:
    entries = arrays.matched_entries(csr.indptr, csr.indices, mate)
    matched = gather(weights.values, entries)
    if matched.dtype != np.float64:
        return sum(sum(matched[part].tolist()) for part in slices(len(matched)))
    return sum(shifted(value, weights.exponent) for value in matched.data)


def _exact(count: int, unit: Fraction) -> Exact:
    """``count * unit``, as an int if it is whole."""
    top = count * unit.numerator
    whole, rest = divmod(top, unit.denominator)
    return Fraction(top, unit.denominator) if rest else whole


def label(graph: Snapshot, objective: Objective, proof: Proof) -> Solution:
    """The solution in the caller's nodes and units."""
    duals, unit = proof.duals, proof.dual_unit
    tutte_set = (
        None if proof.barrier is None else frozenset(graph.node_set(proof.barrier))
    )
    if duals is None:
        certificate = Certificate({}, (), 0, tutte_set)
    else:
        certificate = Certificate(
            _NodeWeights(graph.nodes, duals.node_weight, unit),
            _odd_sets(graph, duals, unit),
            _exact(2 * duals.shift, unit),
            tutte_set,
        )
    key = None if duals is None and not callable(graph.weight) else graph.weight
    return Solution(graph.pairs(proof.mate), proof.weight, certificate, objective, key)


def _odd_sets(
    graph: Snapshot, duals: weighted.Duals, unit: Fraction
) -> tuple[OddSet, ...]:
    members: list[list[Node]] = [[] for _ in duals.set_weight]
    inside = np.flatnonzero(duals.node_set >= 0)
    for node, s in zip(graph.labels(inside), duals.node_set[inside].data, strict=True):
        members[s].append(node)
    rows = zip(duals.set_weight, members, duals.set_parent.tolist(), strict=True)
    return tuple(
        OddSet(_exact(weight, unit), tuple(nodes), None if parent < 0 else parent)
        for weight, nodes, parent in rows
    )


class _NodeWeights(Mapping[Node, Exact]):
    """Made on demand, since a Fraction per node can take longer than the solve."""

    def __init__(self, nodes: Sequence[Node], counts: Values, unit: Fraction) -> None:
        self._nodes, self._counts, self._unit = nodes, counts, unit

    @cached_property
    def _numbers(self) -> dict[Node, int]:
        return {node: number for number, node in enumerate(self._nodes)}

    def __getitem__(self, node: Node) -> Exact:
        return _exact(self._counts.item(self._numbers[node]), self._unit)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return repr(dict(self))
