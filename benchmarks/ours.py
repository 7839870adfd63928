"""The calls of nx_blum that meet LEMON, and the check of their proofs."""

from functools import partial

import numpy as np

import nx_blum
from nx_blum import csgraph
from nx_blum._graph.csr import Csr
from nx_blum._graph.snapshot import Snapshot

from .harness import in_turns, median_time, require
from .instance import Instance

SOLVERS = {
    "cardinality": csgraph.maximum_matching,
    "max": csgraph.max_weight_matching,
    "min": csgraph.min_weight_matching,
    "min-largest": csgraph.min_weight_matching,
    "max-largest": partial(csgraph.max_weight_matching, maxcardinality=True),
}
OBJECTIVES = {
    "cardinality": "max_cardinality",
    "max": "max_weight",
    "max-largest": "max_weight_max_cardinality",
    "min-largest": "min_weight_max_cardinality",
    "min": "min_weight_max_cardinality",
}


def prove(graph: Instance, problem: str, mate: np.ndarray) -> None:
    """Check that `mate` is as good as a solution whose certificate holds."""
    A = graph.to_csr()
    snapshot = Snapshot(range(graph.n), Csr(A.indptr, A.indices), A.data, "weight", ())
    solution = nx_blum.solve(snapshot, OBJECTIVES[problem])
    nx_blum.verify(snapshot, solution)
    pairs, weight = graph.measure(mate)
    require(problem == "max" or pairs == len(solution.pairs), "wrong size")
    require(problem == "cardinality" or weight == solution.weight, "wrong weight")


def proven_times(graphs: list[Instance], problem: str, repeats: int) -> list[float]:
    """Time the solver on each graph in turn, and prove its answers."""
    calls = [partial(SOLVERS[problem], graph.to_csr()) for graph in graphs]
    outcomes = in_turns([partial(median_time, call) for call in calls], repeats)
    for graph, (_, mate) in zip(graphs, outcomes, strict=True):
        prove(graph, problem, mate)
    return [time for time, _ in outcomes]
