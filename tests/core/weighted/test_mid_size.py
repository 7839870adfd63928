"""The default strategy on graphs large enough to reach each of its additions.

A call without a proof must be as good as a solution that `verify` accepts.
"""

import numpy as np
import pytest

from benchmarks import families as f
from benchmarks import rows
from benchmarks.ours import SOLVERS, prove

from ...support import seeds


def small_complete(n):
    return int(4 * n**0.5) + 20


FAMILIES = {
    "random": rows.random,
    "many components": lambda n: f.random_weights(f.random(n, 1.5)),
    "ties": lambda n: f.random_weights(rows.delaunay(n), 2),
    "uniform points": rows.delaunay,
    "many scales": rows.cauchy,
    "clusters": lambda n: f.rounded(f.delaunay(f.unequal_clusters(n, 3 + n // 100))),
    "noisy sums": rows.noisy_sums,
    "two clouds": lambda n: rows.two_clouds(n // 2 * 2),
    "unequal sides": lambda n: rows.unequal_sides(n // 2 - n // 20, n // 2),
    "odd or even, random": lambda n: f.random_weights(f.regular(n, 4)),
    "band": f.rising_band,
    "complete Euclidean": lambda n: f.rounded(
        f.euclidean(f.clustered_points(small_complete(n), 7))
    ),
    "complete products": lambda n: f.node_value_weights(
        f.complete(small_complete(n)), np.multiply, 1000
    ),
}


@pytest.mark.parametrize("problem", ["max", "min-largest"])
@pytest.mark.parametrize("family", FAMILIES)
def test_a_call_without_a_proof_matches_a_verified_one(family, problem):
    """The size seeds each family."""
    for extra in seeds(1):
        for n in 50, 201, 700, 1501, 5000:
            graph = FAMILIES[family](n + extra)
            prove(graph, problem, SOLVERS[problem](graph.to_csr()))
