"""Many equal rows."""

import numpy as np
import pytest

from nx_blum import pair_points
from nx_blum._problems.points import duplicates

from ...support import seeds
from .test_against_proofs import check_against_proof
from .test_points import FAMILIES, SPATIAL, check_against_dense, quotas

__all__ = ["quotas"]


def repeated(rng, rows, n):
    """Draw from the rows, some of them far more often than others."""
    shares = rng.dirichlet(np.full(len(rows), rng.choice([0.3, 3])))
    return rows[rng.choice(len(rows), n, p=shares)]


@pytest.mark.parametrize("family", FAMILIES)
def test_against_the_dense_solver(family, quotas, monkeypatch):
    monkeypatch.setattr(duplicates, "POINTS_PER_GROUP", 1)
    for seed in seeds(12):
        rng, metric = np.random.default_rng(seed), [*SPATIAL, "canberra"][seed % 5]
        rows = FAMILIES[family](rng, rng.integers(1, 25), 2)
        X, Y = (repeated(rng, rows, rng.integers(30, 70)) for _ in range(2))
        sides = [X, [Y, X[::-1], FAMILIES[family](rng, 50, 2)][seed % 3]]
        limit = [None, None, 0.25, 1.0][rng.integers(4)]
        check_against_dense(*sides[:: rng.choice([-1, 1])], metric, limit)


@pytest.mark.parametrize("family", FAMILIES)
def test_one_set(family, monkeypatch):
    monkeypatch.setattr(duplicates, "LEAST_KEPT", 2)
    for seed in seeds(12):
        rng, metric = np.random.default_rng(seed), [*SPATIAL, "canberra"][seed % 5]
        X = repeated(rng, FAMILIES[family](rng, rng.integers(1, 20), 2), 60 + seed % 2)
        check_against_dense(X, None, metric, [None, None, 0.0, 1.0][rng.integers(4)])


def test_a_group_may_part_to_serve_all_around_it():
    """Two tips are 2 apart, squared, and each is only 0.9 from the centre."""
    tips = np.eye(10) - 0.1
    X = np.vstack([tips, np.zeros((30, 10))])
    mate = pair_points(X, metric="sqeuclidean")
    assert (mate[:10] >= 10).all() and (mate >= 0).all()


@pytest.mark.parametrize("sizes", [(601,), (300, 300), (40, 3000), (400, 250)])
@pytest.mark.parametrize("width", [3, 40])
@pytest.mark.slow
def test_against_a_proof(sizes, width):
    rng = np.random.default_rng(sizes)
    rows = rng.normal(size=(120, width))
    check_against_proof(*(repeated(rng, rows, n) for n in sizes))


def test_functions_may_be_negative_asymmetric_or_forbidding(quotas):
    for seed in seeds(40):
        rng = np.random.default_rng(seed)
        D = rng.integers(-3, 9, (12, 12)) / rng.choice([1, 10])
        D[rng.random(D.shape) < rng.choice([0, 0.5, 0.8])] = np.inf
        X, Y = (rng.integers(12, size=(rng.integers(24, 50), 1)) for _ in range(2))
        check_against_dense(
            X, Y, lambda u, v, D=D: D[int(u[0]), int(v[0])], [None, 0.5][seed % 2]
        )


def test_rows_that_share_a_hash_stay_apart(monkeypatch):
    monkeypatch.setattr(duplicates, "_hashes", lambda X: np.zeros(len(X), np.uint64))
    rng = np.random.default_rng(0)
    check_against_dense(*(rng.random((9, 2)).repeat(5, axis=0) for _ in range(2)))


def test_scales_are_estimated_from_all_rows():
    rng = np.random.default_rng(0)
    rows = rng.normal(size=(20, 2)) * [1, 9]
    X, Y = (np.vstack([rows[k::2], rows[[k] * 90]]) for k in (0, 1))
    check_against_dense(X, Y, "mahalanobis", 1.0)


def test_an_undefined_distance_names_the_callers_rows():
    X, Y = [[1, 2]] * 9 + [[0, 0]], [[1, 1]] * 5
    with pytest.raises(ValueError, match="row 9 of X to row 0 of Y is nan"):
        pair_points(X, Y, metric="cosine")
    with pytest.raises(ValueError, match="row 0 of X to row 9 of Y is nan"):
        pair_points(Y, X, metric="cosine")
