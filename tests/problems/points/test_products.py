"""Points in many dimensions, whose pairs are chosen by a matrix product."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from nx_blum import pair_points
from nx_blum._graph.points import bounds
from nx_blum._graph.points.metrics import DistanceMatrix, Side, estimates
from nx_blum._problems.points import products

from ... import support
from ...support import seeds
from .test_against_proofs import check_against_proof
from .test_points import check_against_dense, quotas

__all__ = ["quotas"]

METRICS = list(products.LEAST_WIDTH)


def far_clusters(rng, n, d):
    return 1e4 * rng.normal(size=d) * rng.choice([-1, 1], (n, 1)) + rng.random((n, d))


def near_copies(rng, n, d):
    rows = np.random.default_rng(d).normal(size=(60, d))[rng.integers(60, size=n)]
    return rows + 1e-8 * rng.normal(size=(n, d))


CLOUDS = {
    "normal": lambda rng, n, d: rng.normal(size=(n, d)),
    "far from the origin": lambda rng, n, d: 1e5 + rng.random((n, d)),
    "far clusters": far_clusters,
    "near copies": near_copies,
    "bits": lambda rng, n, d: 1.0 * (rng.random((n, d)) < 0.5),
    "tenths": lambda rng, n, d: 0.1 * (rng.random((n, d)) < 0.5),
    "long integers": lambda rng, n, d: 1.0 * rng.integers(2**30, size=(n, d)),
    "unlike columns": lambda rng, n, d: rng.normal(size=(n, d)) * np.logspace(-9, 9, d),
}


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("cloud", CLOUDS)
def test_bounds_lie_just_below_the_distances(cloud, metric):
    rng = np.random.default_rng(0)
    X, Y = (CLOUDS[cloud](rng, n, 33) for n in (70, 90))
    scales = estimates(X, Y, metric)
    matrix = DistanceMatrix(Side("X", X), Side("Y", Y), metric, scales, lambda: None)
    lower, distances = bounds.LowerBounds.of(matrix), support.distances(X, Y, metric)
    below = np.vstack([block for _, block in lower.blocks()])
    assert (below <= distances).all() and distances.max() <= lower.diameter
    assert (distances - below).max() < 1e-5 * lower.diameter


@pytest.mark.parametrize("cloud", CLOUDS)
def test_against_the_dense_solver(cloud, quotas):
    for seed in seeds(12):
        rng, metric = np.random.default_rng(seed), METRICS[seed % len(METRICS)]
        X, Y = (CLOUDS[cloud](rng, rng.integers(70, 90), 32) for _ in range(2))
        limit = None if rng.random() < 0.6 else np.quantile(cdist(X, Y, metric), 0.03)
        check_against_dense(X, Y if rng.random() < 0.6 else None, metric, limit)


@pytest.mark.parametrize("limit", [None, 6.5])
def test_useless_bounds_only_cost_time(limit, quotas, monkeypatch):
    monkeypatch.setattr(bounds, "_UNDERFLOW", 100.0)
    check_against_dense(*np.random.default_rng(0).normal(size=(2, 90, 32)), limit=limit)


@pytest.mark.parametrize("sizes", [(501,), (300, 300), (30, 2000)], ids=str)
@pytest.mark.parametrize("metric", ["euclidean", "cosine"])
@pytest.mark.slow
def test_against_a_proof(metric, sizes):
    rng = np.random.default_rng(sizes)
    sides = [rng.normal(k, 1, (n, 48)) / np.arange(1, 49) for k, n in enumerate(sizes)]
    check_against_proof(*sides, metric=metric)


@pytest.mark.parametrize("metric", ["euclidean", "sqeuclidean", "cosine"])
@pytest.mark.parametrize("size", [1e-161, 1e-120, 1e120])
def test_extreme_sizes(size, metric):
    X, Y = size * np.random.default_rng(0).normal(size=(2, 40, 32))
    check_against_dense(X, Y, metric)


@pytest.mark.parametrize("metric", ["cosine", "correlation"])
def test_a_row_of_zeros_is_named(metric):
    X = np.random.default_rng(0).normal(size=(40, 32))
    X[17] = 0
    with pytest.raises(ValueError, match="row 0 of X to row 17 of X is nan"):
        pair_points(X, metric=metric)
