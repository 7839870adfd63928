"""The calls of nx_blum that meet LEMON, and the check of their proofs."""

import numpy as np

import nx_blum
from nx_blum import csgraph
from nx_blum._graph.csr import Csr
from nx_blum._graph.snapshot import Snapshot

from .harness import require
from .instance import Instance

SOLVERS = {
    "cardinality": csgraph.maximum_matching,
    "max": csgraph.max_weight_matching,
    "min": csgraph.min_weight_matching,
    "min-largest": csgraph.min_weight_matching,
}
_OBJECTIVES = {"cardinality": "max_cardinality", "max": "max_weight"}


def prove(graph: Instance, problem: str, mate: np.ndarray) -> None:
    """Check that `mate` is as good as a solution whose certificate holds."""
    A = graph.to_csr()
    snapshot = Snapshot(range(graph.n), Csr(A.indptr, A.indices), A.data, "weight", ())
    objective = _OBJECTIVES.get(problem, "min_weight_max_cardinality")
    solution = nx_blum.solve(snapshot, objective)
    nx_blum.verify(snapshot, solution)
    pairs, weight = graph.measure(mate)
    require(problem == "max" or pairs == len(solution.pairs), "wrong size")
    require(problem == "cardinality" or weight == solution.weight, "wrong weight")
