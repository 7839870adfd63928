"""Scores on a line, against optima for the exact differences of the doubles."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import nx_blum
from nx_blum import pair_points

from ...support import assert_optimal, seeds, total
from .test_against_proofs import proven
from .test_points import FAMILIES, SPATIAL, solved

SCORES = {
    **FAMILIES,
    "ties": lambda rng, n, d: rng.integers(-4, 5, (n, d)),
    "whole range": lambda rng, n, d: rng.choice(
        [-1.7e308, -1, -5e-324, -0.0, 0, 5e-324, 1, 1.7e308], (n, d)
    ),
}


def draw(rng, family, size):
    """Return the points, the metric, the limit, and the graph with its objective."""
    X, Y = (1.0 * SCORES[family](rng, rng.integers(2, size), 1) for _ in range(2))
    Y, metric = None if rng.random() < 0.2 else Y, SPATIAL[rng.integers(2)]
    scores = [Fraction(x) for x in (X if Y is None else np.vstack([X, Y])).flat]
    costs = {
        (i, j): abs(scores[i] - scores[j]) ** (1 + (metric == "sqeuclidean"))
        for i in range(len(X))
        for j in range(i + 1 if Y is None else len(X), len(scores))
    }
    G = nx.empty_graph(len(scores))
    if rng.random() < 0.4:
        G.add_weighted_edges_from((*pair, cost) for pair, cost in costs.items())
        return X, Y, metric, None, G, "min_weight_max_cardinality"
    limit = float(min(list(costs.values())[rng.integers(len(costs))], 1e308))
    gains = ((*pair, Fraction(limit) - cost) for pair, cost in costs.items())
    G.add_weighted_edges_from(edge for edge in gains if edge[2] > 0)
    return X, Y, metric, limit, G, "max_weight"


@pytest.mark.parametrize("family", SCORES)
def test_against_exhaustive_search(family):
    for seed in seeds(40):
        *call, G, objective = draw(np.random.default_rng(seed), family, 7)
        assert_optimal(G, solved(*call), objective)


@pytest.mark.parametrize("family", SCORES)
def test_against_a_proof(family):
    for seed in seeds(10):
        *call, G, objective = draw(np.random.default_rng(seed), family, 50)
        pairs, best = solved(*call), proven(G, objective)
        assert total(G, pairs) == best.weight
        assert objective == "max_weight" or len(pairs) == len(best.pairs)


@pytest.mark.parametrize("limit", [None, 900])
@pytest.mark.parametrize("metric", ["cityblock", "sqeuclidean"])
@pytest.mark.parametrize("sizes", [(300, 4700), (400, 350)])
def test_thousands_of_scores_keep_their_order(sizes, metric, limit):
    rng = np.random.default_rng(sizes)
    X, Y = (
        rng.normal(0, 2000, sizes[0]).round(),
        rng.normal(3000, 900, sizes[1]).round(),
    )
    mate = pair_points(X, Y, metric=metric, limit=limit)
    cost = abs(X[:, None] - Y) ** (1 + (metric == "sqeuclidean"))
    best = nx_blum.csgraph.linear_sum_assignment(cost, limit=limit)
    rows = np.flatnonzero(mate >= 0)
    gains = cost - (limit or 0)
    assert gains[rows, mate[rows]].sum() == gains[best].sum()
    rows = rows[np.argsort(X[rows], kind="stable")]
    assert (np.diff(Y[mate[rows]]) >= 0).all() and len(set(mate[rows])) == len(rows)


def test_differences_are_not_rounded():
    assert 1 - 1e-20 == 1 - 0
    assert pair_points([1], [0, 1e-20, 2]).tolist() == [1]
    assert pair_points([1], [1e-20], limit=1).tolist() == [0]


@pytest.mark.parametrize("metric", ["seuclidean", "mahalanobis"])
def test_the_limit_of_a_scaled_metric_is_in_standard_deviations(metric):
    X, Y = np.random.default_rng(0).normal(0, 50, (2, 200))
    mate = pair_points(X, Y, metric=metric, limit=0.02)
    limit = 0.02 * np.std([X, Y], ddof=1)
    assert mate.tolist() == pair_points(X, Y, limit=limit).tolist()
    assert 50 < np.count_nonzero(mate >= 0) < 190
