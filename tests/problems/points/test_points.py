"""`pair_points` against exhaustive search, and against the dense solver."""

import itertools
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from nx_blum import csgraph, pair_points
from nx_blum._graph.points import bounds, metrics
from nx_blum._problems.points import blocks, coarse, products, rounds, spatial

from ...support import assert_optimal, distances, pairs_of, seeds

SPATIAL = ["euclidean", "sqeuclidean", "cityblock", "chebyshev"]


def clusters(rng, n, d):
    centres = 1e4 * rng.random((1 + n // 13, d))
    return centres.repeat(13, axis=0)[:n] + rng.normal(size=(n, d))


def lattice(rng, n, d):
    side = int(n ** (1 / d)) + 1
    return 0.1 * np.column_stack(np.unravel_index(np.arange(n), (side,) * d))


def outlier(rng, n, d):
    points = rng.normal(size=(n, d))
    points[:1] *= 1e40
    return points


def nearly_equal(rng, n, d):
    return 0.1 * rng.integers(5, size=(n, d)) + 1e-16 * rng.integers(3, size=(n, d))


def all_scales(rng, n, d):
    return 10.0 ** rng.uniform(-150, 150, (n, 1)) * rng.normal(size=(n, d))


FAMILIES = {
    "uniform": lambda rng, n, d: rng.random((n, d)),
    "all equal": lambda rng, n, d: np.ones((n, d)),
    "few values": lambda rng, n, d: rng.integers(3, size=(n, d)),
    "nearly equal": nearly_equal,
    "lattice": lattice,
    "odd clusters": clusters,
    "heavy tails": lambda rng, n, d: rng.standard_cauchy((n, d)) ** 3,
    "shifted cloud": lambda rng, n, d: rng.normal(rng.integers(5), 1, (n, d)),
    "outlier": outlier,
    "tiny": lambda rng, n, d: 1e-160 * rng.random((n, d)),
    "all scales": all_scales,
}


def square_matrix(X, Y, metric):
    """The distances among all points, with inf where there is no pair."""
    if Y is None:
        D = (
            distances(X, X, metric)
            if metric in SPATIAL
            else squareform(pdist(X, metric))
        )
        np.fill_diagonal(D, np.inf)
        return D
    D = np.full((len(X) + len(Y),) * 2, np.inf)
    D[: len(X), len(X) :] = distances(X, Y, metric)
    return np.minimum(D, D.T)


def solved(X, Y, metric, limit):
    """The pairs of `pair_points`, numbered as in `square_matrix`."""
    mate = pair_points(X, Y, metric=metric, limit=limit)
    assert mate.shape == (len(X),) and mate.dtype == np.int32
    if Y is None:
        return pairs_of(mate)
    pairs = {(i, len(X) + j) for i, j in enumerate(mate.tolist()) if j != -1}
    assert len({j for _, j in pairs}) == len(pairs) and mate.min(initial=0) >= -1
    return pairs


def check_against_dense(X, Y=None, metric="euclidean", limit=None):
    D = square_matrix(X, Y, metric)
    if limit is None:
        best = pairs_of(csgraph.min_weight_matching(D, zeros="edges"))
    else:  # each point may pair with its own twin, and the twins among themselves
        single = np.where(np.eye(len(D)), limit / 2, np.inf)
        twice = np.block([[D, single], [single, np.zeros_like(D)]])
        best = pairs_of(csgraph.min_weight_matching(twice, zeros="edges"))
        best = {(i, j) for i, j in best if j < len(D)}

    def merit(pairs):
        total = sum(Fraction(D[pair]) for pair in pairs)
        if limit is None:
            return len(pairs), total
        return total - len(pairs) * Fraction(limit)

    assert merit(solved(X, Y, metric, limit)) == merit(best)


def draw(rng, family, size, metric):
    """Return the points and the limit of a random problem.

    Where a line has its own, exact distances, it gets a second coordinate of 0.
    """
    d = rng.choice([1, 2, 2, 3, 5, 9])
    X, Y = (FAMILIES[family](rng, rng.integers(2, size), d) for _ in range(2))
    Y = [None, None, Y, FAMILIES[family](rng, len(X), d)][rng.integers(4)]
    if d == 1 and metric in SPATIAL:
        X, Y = (None if Z is None else np.hstack([Z, 0 * Z]) for Z in (X, Y))
    if rng.random() < 0.6:
        return X, Y, None
    D = square_matrix(X, Y, metric)
    limit = np.quantile(D[np.isfinite(D)], rng.random() ** 3, method="lower")
    return X, Y, 2 * (float(limit) / 2)


@pytest.fixture(params=["as released", "starved"])
def quotas(request, monkeypatch):
    """Starved of neighbours, the solver leaves nearly all to the pricing."""
    if request.param == "starved":
        for module, name in itertools.product(
            (spatial, blocks), ("NEIGHBOURS", "QUOTA", "ROOM", "LEAF_SIZE")
        ):
            monkeypatch.setattr(module, name, 1)
        monkeypatch.setattr(products, "NEIGHBOURS", 1)
        monkeypatch.setattr(coarse, "LEAST_QUERIES", 8)
        monkeypatch.setattr(coarse, "REGION", 2)
        monkeypatch.setattr(bounds, "_BLOCK_CELLS", 300)
        monkeypatch.setattr(metrics, "_BLOCK_STEPS", 3000)
        monkeypatch.setattr(metrics, "_KEPT_DISTANCES", 0)


@pytest.mark.parametrize("family", FAMILIES)
def test_against_exhaustive_search(family, quotas):
    for seed in seeds(20):
        rng, metric = np.random.default_rng(seed), [*SPATIAL, "canberra"][seed % 5]
        X, Y, limit = draw(rng, family, 7, metric)
        D = square_matrix(X, Y, metric)
        G = nx.empty_graph(len(D))
        for i, j in np.argwhere(np.isfinite(D)).tolist():
            cost = Fraction(D[i, j])
            G.add_edge(i, j, weight=cost if limit is None else Fraction(limit) - cost)
        objective = "min_weight_max_cardinality" if limit is None else "max_weight"
        assert_optimal(G, solved(X, Y, metric, limit), objective)


@pytest.mark.parametrize("family", FAMILIES)
def test_against_the_dense_solver(family, quotas):
    for seed in seeds(15):
        rng, metric = np.random.default_rng(seed), [*SPATIAL, "canberra"][seed % 5]
        X, Y, limit = draw(rng, family, 120, metric)
        check_against_dense(X, Y, metric, limit)


@pytest.mark.parametrize("family", list(FAMILIES)[:8])
@pytest.mark.parametrize("sizes", [(1000,), (1001,), (300, 300), (500, 200)])
@pytest.mark.slow
def test_hard_inputs_at_size(family, sizes):
    rng = np.random.default_rng(sizes)
    check_against_dense(*(FAMILIES[family](rng, n, 2) for n in sizes))


def test_thousands_of_equal_points():
    X = np.repeat([0.0, 1.0, 3.0, 7.0], [3001, 2000, 2001, 1])
    mate = pair_points(X)
    assert sum(abs(X[i] - X[j]) for i, j in pairs_of(mate)) == 3
    assert np.flatnonzero(mate < 0).tolist() == [7002]


def test_a_finer_distance_starts_the_solver_again(monkeypatch):
    starts, fit = [], rounds.DistanceScale.of
    monkeypatch.setattr(
        rounds.DistanceScale, "of", lambda *a: starts.append(a) or fit(*a)
    )
    monkeypatch.setattr(blocks, "NEIGHBOURS", 1)
    D = np.full((4, 4), 9.0)
    D[0, 1], D[1, 3], D[0, 2] = 0, 0, 2.0**-300
    mate = pair_points(range(4), metric=lambda u, v: D[int(u[0]), int(v[0])])
    assert mate.tolist() == [2, 3, 0, 1] and len(starts) == 2


OTHERS = (
    "braycurtis correlation cosine hamming jaccard jensenshannon dice yule "
    "mahalanobis Mahal seuclidean se minkowski cheb"
)


@pytest.mark.parametrize("metric", OTHERS.split())
def test_other_metrics(metric, quotas):
    rng = np.random.default_rng(0)
    X, Y = rng.random((61, 5)), rng.random((40, 5)) ** 4
    if metric in ("hamming", "jaccard", "dice", "yule"):
        X, Y = X < [2, 0.5, 0.5, 0.5, 0.5], Y < 0.2
    for sides in (X, None), (X, Y), (Y, X):
        check_against_dense(*sides, metric)


def test_the_names_of_scikit_learn():
    X, Y = [[0, 0]], [[3, 3], [0, 5]]
    mates = [pair_points(X, Y, metric=name)[0] for name in ("l2", "l1", "manhattan")]
    assert mates == [0, 1, 1]


def test_functions_may_be_negative_asymmetric_or_forbidding(quotas):
    for seed in seeds(60):
        rng = np.random.default_rng(seed)
        D = rng.normal(rng.integers(-3, 4), 1, (30, 30))
        D[rng.random(D.shape) < rng.choice([0, 0.5, 0.9, 1])] = np.inf
        X, Y = (np.arange(rng.integers(2, 30))[:, None] for _ in range(2))
        check_against_dense(
            X,
            Y if seed % 2 else None,
            lambda u, v, D=D: D[int(u[0]), int(v[0])],
            [None, None, -1.5, 0.7][rng.integers(4)],
        )


def test_points_on_a_line():
    assert pair_points([0, 10, 11, 21]).tolist() == [1, 0, 3, 2]
    assert pair_points([0, 10, 11, 21], limit=2).tolist() == [-1, 2, 1, -1]


def test_treated_against_controls():
    treated, controls = np.array([0, 1, 50]), np.array([0.4, 1.3, 9])
    mate = pair_points(treated, controls, limit=1)
    assert mate.tolist() == [0, 1, -1]
    assert abs(treated - controls[mate])[:2].sum() == pytest.approx(0.7)
