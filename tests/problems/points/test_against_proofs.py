"""`pair_points` on 50 to 5,000 points, against a verified optimum of all pairs."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from scipy.optimize import linear_sum_assignment

import nx_blum
from nx_blum._problems.points import coarse

from ...support import distances
from .test_points import FAMILIES, solved

SIZES = [(50,), (201,), (600,), (150, 150), (240, 180), (20, 5000)]
METRICS = ["euclidean", "sqeuclidean", "cityblock", "chebyshev", "canberra"]


def all_pairs(X, Y, metric):
    """Both ends and the distance of every pair, numbered as `solved` does."""
    D = distances(X, X if Y is None else Y, metric)
    i, j = np.triu_indices(len(X), 1) if Y is None else np.indices(D.shape)
    return i.ravel(), j.ravel() + (0 if Y is None else len(X)), D[i, j].ravel()


def proven(graph, objective):
    solution = nx_blum.solve(graph, objective)
    nx_blum.verify(graph, solution)
    return solution


def check_against_proof(X, Y=None, metric="euclidean", quantile=None):
    """Compare exact totals. A `quantile` of the distances is the limit."""
    u, v, distances = all_pairs(X, Y, metric)
    if quantile is None:
        n = v.max() + 1
        graph = nx_blum.from_array(sp.coo_array((distances, (u, v)), shape=(n, n)))
        best = proven(graph, "min_weight_max_cardinality")
        pairs = solved(X, Y, metric, None)
        found = sp.csr_array((distances, (u, v)))[tuple(np.transpose(list(pairs)))]
        assert len(pairs) == len(best.pairs)
        assert sum(map(Fraction, np.ravel(found).tolist())) == best.weight
        return
    limit = np.quantile(distances, quantile)
    near = zip(*(a[distances < limit].tolist() for a in (u, v, distances)), strict=True)
    G = nx.Graph((i, j, {"weight": Fraction(limit) - Fraction(d)}) for i, j, d in near)
    gain = sum(G.edges[pair]["weight"] for pair in solved(X, Y, metric, limit))
    assert gain == proven(G, "max_weight").weight


@pytest.mark.parametrize("sizes", SIZES, ids=str)
@pytest.mark.parametrize(
    "family", ["uniform", "odd clusters", "lattice", "shifted cloud", "heavy tails"]
)
@pytest.mark.slow
def test_each_family_at_each_size(family, sizes):
    case = list(FAMILIES).index(family) + SIZES.index(sizes)
    rng, metric = np.random.default_rng(case), METRICS[case % len(METRICS)]
    sides = [FAMILIES[family](rng, n, 2 + case % 2) for n in sizes]
    check_against_proof(*sides, metric=metric)
    check_against_proof(*sides, metric=metric, quantile=12 / max(sizes) / len(sizes))


@pytest.mark.parametrize("metric", METRICS[:4])
@pytest.mark.parametrize("sizes", [(400, 400), (400, 460)], ids=str)
@pytest.mark.slow
def test_clouds_that_lie_apart(sizes, metric, monkeypatch):
    monkeypatch.setattr(coarse, "LEAST_QUERIES", 50)
    rng = np.random.default_rng(sizes)
    X, Y = (rng.random((n, 2)) for n in sizes)
    check_against_proof(X, Y * [1, 2] + [0.5, 0], metric)


@pytest.mark.parametrize(
    "shift, limit, samples", [(0, None, 0), (1, None, 1), (1, 1, 0)]
)
def test_clouds_that_overlap_are_sampled_if_pairs_must_be_long(
    shift, limit, samples, monkeypatch
):
    solved, sizes = coarse._solved, []
    monkeypatch.setattr(coarse, "_solved", lambda *a: sizes.append(1) or solved(*a))
    monkeypatch.setattr(coarse, "REGION", 128)
    rng = np.random.default_rng(0)
    X, Y = rng.normal(size=(901, 2)), rng.normal([shift, 0], size=(1202, 2))
    mate = nx_blum.pair_points(X, Y, limit=limit)
    assert len(sizes) == samples
    if limit is None:
        D = distances(X, Y)
        least = D[linear_sum_assignment(D)].sum()
        assert D[np.arange(len(X)), mate].sum() == pytest.approx(least, rel=1e-12)
