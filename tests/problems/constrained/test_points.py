"""The keywords of `pair_points` that bound its pairs."""

import math

import numpy as np
import pandas as pd
import pytest

from nx_blum import csgraph, pair_points

from ...support import distances, exact, pairs_of, seeds


def summary(table, rows, cols, bottleneck):
    used = table[rows, cols]
    return len(used), used.max() * bottleneck, sum(map(exact, used))


SPACES = [(1, "cityblock"), (1, "sqeuclidean"), (2, "euclidean"), (3, "canberra")]
SPACES += [(10, "cosine")]


@pytest.mark.parametrize(("width", "metric"), SPACES)
@pytest.mark.parametrize(
    "given",
    [
        {},
        {"size": 70},
        {"bottleneck": True},
        {"capacity": 3},
        {"capacity": 2, "bottleneck": True, "size": 150},
        {"capacity": 4, "at_least": 1},
        {"capacity": 4, "at_least": 1, "bottleneck": True},
        {"at_least": 1, "size": 40},
    ],
    ids="-".join,
)
def test_two_sets_against_their_matrix(given, width, metric):
    rng = np.random.default_rng(width)
    X, Y = (np.rint(rng.normal(c, 64, (k, width))) for c, k in ((20, 260), (70, 120)))
    table, worst = distances(X, Y, metric), given.get("bottleneck", False)
    given = given | {"partial": "size" in given or "at_least" in given}
    same = given | {"capacity": (1, given.get("capacity", 1)), "partial": True}
    same["at_least"] = 0, given.get("at_least", 0)
    for reach in np.quantile(table, [0.03, 1]):
        mate = pair_points(X, Y, metric=metric, max_distance=reach, **given)
        rows = np.flatnonzero(mate >= 0)
        best = csgraph.linear_sum_assignment(np.ma.masked_greater(table, reach), **same)
        assert summary(table, rows, mate[rows], worst) == summary(table, *best, worst)


@pytest.mark.parametrize(("width", "metric"), SPACES)
@pytest.mark.parametrize("size", [None, 60])
@pytest.mark.parametrize("bottleneck", [False, True])
def test_one_set_against_its_matrix(bottleneck, size, width, metric):
    rng = np.random.default_rng(width)
    X = np.rint(rng.normal(0, 9, (301, width)) + 99 * rng.integers(9, size=(301, 1)))
    table, given = distances(X, X, metric), {"size": size, "bottleneck": bottleneck}
    for reach in np.quantile(table, [0.03, 1]):
        A = np.ma.masked_greater(table, reach)
        mates = (
            pair_points(X, metric=metric, max_distance=reach, **given),
            csgraph.min_weight_matching(A, zeros="edges", **given),
        )
        ours, best = (np.array([*pairs_of(mate)]).T for mate in mates)
        assert summary(table, *ours, bottleneck) == summary(table, *best, bottleneck)


@pytest.mark.parametrize("metric", ["cityblock", "sqeuclidean"])
def test_needed_points_on_a_line_against_their_matrix(metric):
    for seed in seeds(60):
        rng = np.random.default_rng(seed)
        X, Y = (
            rng.integers(5 + seed % 60, size=(rng.integers(1, 40), 1)) for _ in "XY"
        )
        most, reach = rng.integers(4, size=len(Y)), rng.choice([1, 4, 9, 9999])
        least, table = rng.integers(most + 1), distances(X, Y, metric)
        given = {"partial": True, "limit": rng.choice([None, None, 2.5])}
        mate = pair_points(
            X,
            Y,
            metric=metric,
            max_distance=reach,
            capacity=most,
            at_least=least,
            **given,
        )
        A, rows = np.ma.masked_greater(table, reach), np.flatnonzero(mate >= 0)
        best = csgraph.linear_sum_assignment(
            A, capacity=(1, most), at_least=(0, least), **given
        )
        ranks = []
        for i, j in (rows, mate[rows]), best:
            loads = np.bincount(j, minlength=len(Y))
            assert (loads <= most).all() and (table[i, j] <= reach).all()
            total = (table[i, j] - (given["limit"] or 10**6)).sum()
            ranks.append((np.maximum(least - loads, 0).sum(), total))
        assert ranks[0] == ranks[1]


@pytest.mark.parametrize("centres", [5, 50])
@pytest.mark.parametrize(
    "given", [{}, {"size": 700}, {"bottleneck": True}, {"limit": 0.2}], ids="-".join
)
@pytest.mark.slow
def test_centres_with_large_loads_against_their_matrix(given, centres):
    rng = np.random.default_rng(centres)
    X, Y = rng.random((900, 2)), rng.random((centres, 2)) + 0.1
    table, most, least = distances(X, Y), 1200 // centres, 500 // centres
    mate = pair_points(X, Y, max_distance=0.6, capacity=most, at_least=least, **given)
    best = csgraph.linear_sum_assignment(
        np.ma.masked_greater(table, 0.6),
        capacity=(1, most),
        at_least=(0, least),
        partial=True,
        **given,
    )
    rows = np.flatnonzero(mate >= 0)
    assert summary(table, rows, mate[rows], True) == summary(table, *best, True)


def test_a_caliper_makes_more_pairs_than_a_limit():
    assert pair_points([0, 10], [9, 19], max_distance=10).tolist() == [0, 1]
    assert pair_points([0, 10], [9, 19], limit=10).tolist() == [-1, 0]


def test_a_caliper_on_a_line_is_in_the_units_of_the_metric():
    X = [0, 100, 300, 1000]
    assert pair_points(X, metric="seuclidean", max_distance=0.3).tolist() == [
        1,
        0,
        -1,
        -1,
    ]


def test_bounds_are_aligned_with_the_labels_of_the_centres():
    centres = pd.DataFrame({"x": [0, 10]}, ["near", "far"])
    bounds = {"capacity": {"far": 3, "near": 1}, "at_least": {"far": 2, "near": 0}}
    assert pair_points([0, 1, 2], centres, **bounds).tolist() == [0, 1, 1]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"size": 3}, "size is 3, but only 2 pairs are possible"),
        ({"size": 1, "at_least": 1}, "size is 1, but at_least needs 2 pairs"),
        ({"size": 1, "limit": 1}, "no meaning with size; .* pass max_distance"),
        ({"max_distance": math.nan}, "max_distance is nan"),
        ({"capacity": [1, -1]}, "capacity is -1 for row 1 of Y, but must be a whole"),
        (
            {"capacity": [1, 1, 1]},
            r"capacity must be a number or have the shape \(2,\)",
        ),
        ({"at_least": 0.5}, "at_least is 0.5 for row 0 of Y, but must be a whole"),
        ({"at_least": 2}, "at_least is 2 for row 0 of Y, which is above its capacity"),
        ({"partial": True}, "partial has no meaning without"),
        ({"capacity": 2, "Y": None}, "capacity is for the points of Y"),
        (
            {"at_least": 1, "max_distance": 5},
            "shortfall is 1, as rows 0, 1 of Y compete for row 0 of X",
        ),
    ],
)
@pytest.mark.parametrize("width", [1, 2])
def test_errors_name_the_cause(width, given, message):
    X, Y = (np.outer(scores, np.ones(width)) for scores in ([0, 50, 60], [1, 2]))
    with pytest.raises(ValueError, match=message):
        pair_points(X, **{"Y": Y} | given)


@pytest.mark.parametrize("metric", ["euclidean", "cityblock"])
def test_a_size_keeps_the_order_on_a_line(metric):
    mate = pair_points([3, 1, 2, 4], [7, 6], metric=metric, size=3, capacity=2)
    assert mate.tolist() == [1, -1, 1, 0]
