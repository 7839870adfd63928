"""`size`, `bottleneck` and `at_least` of `linear_sum_assignment`."""

import math

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from scipy.optimize import LinearConstraint, milp

from nx_blum.csgraph import linear_sum_assignment

INF = math.inf


def by_linear_program(cost, capacity, at_least, size):
    n, m = cost.shape
    sums = sp.kron(sp.eye(n), np.ones(m)), sp.kron(np.ones(n), sp.eye(m))
    rules = [
        LinearConstraint(*each) for each in zip(sums, at_least, capacity, strict=True)
    ]
    rules.append(LinearConstraint(np.ones(n * m), size, size))
    return round(milp(cost.ravel(), constraints=rules, bounds=(0, 1)).fun)


@pytest.mark.parametrize("dtype", [np.uint8, np.int64, np.uint64, np.float32, float])
@pytest.mark.parametrize(
    ("capacity", "at_least", "size"),
    [
        ((1, 1), (0, 0), 17),
        ((1, 4), (0, 1), None),
        ((2, 9), (0, 3), None),
        ((3, 5), (1, 2), 75),
        ((3, 5), (0, 1), 45),
        ((INF, INF), (1, 2), 70),
    ],
)
@pytest.mark.slow
def test_larger_matrices_against_a_linear_program(capacity, at_least, size, dtype):
    rng = np.random.default_rng(0)
    cost = rng.integers(100, size=(50, 30)) + rng.integers(100, size=30)
    given = {"capacity": capacity, "at_least": at_least, "size": size}
    pairs = linear_sum_assignment(cost.astype(dtype), **given)
    best = by_linear_program(cost, capacity, at_least, size or 50 * capacity[0])
    assert cost[pairs].sum() == best
    pairs = linear_sum_assignment(cost.astype(dtype), bottleneck=True, **given)
    worst, count = cost[pairs].max(), len(pairs[0])
    assert by_linear_program(1.0 * (cost >= worst), capacity, at_least, count) > 0
    penalised = np.where(cost > worst, 10**6, cost)
    assert cost[pairs].sum() == by_linear_program(penalised, capacity, at_least, count)


@pytest.mark.parametrize("transpose", [False, True])
@pytest.mark.parametrize("size", [None, 155])
@pytest.mark.parametrize("each", [1, 2])
def test_few_nodes_with_large_bounds(each, size, transpose):
    rng = np.random.default_rng(each)
    cost = rng.integers(30, size=(160, 6)) + 9 * np.arange(6)
    bounds = {"capacity": (each, 70 * each), "at_least": (0, 5 + 10 * each)}
    best = by_linear_program(cost, *bounds.values(), size or 160 * each)
    if transpose:
        cost, bounds = cost.T, {name: pair[::-1] for name, pair in bounds.items()}
    assert cost[linear_sum_assignment(cost, size=size, **bounds)].sum() == best


def test_few_nodes_whose_bounds_cannot_be_met():
    cost = np.random.default_rng(0).random((100, 3)) + np.arange(3)
    cost[10:, 2] = INF
    _, cols = linear_sum_assignment(
        cost, capacity=(1, 80), at_least=(0, 25), partial=True
    )
    assert np.bincount(cols).tolist() == [65, 25, 10]


def test_everyone_gets_some_work():
    given = {"capacity": (2, 1), "at_least": (1, 0)}
    rows, cols = linear_sum_assignment([[1, 2], [3, INF]], **given)
    assert (rows.tolist(), cols.tolist()) == ([0, 1], [1, 0])
    cost = np.array([[1, 1, 1], [9, 9, 9]])
    assert (
        cost[linear_sum_assignment(cost, capacity=(3, 1), at_least=(1, 0))].sum() == 11
    )


def test_a_pair_at_the_limit_is_made_only_if_it_is_needed():
    rows, _ = linear_sum_assignment(np.ones((3, 3)), limit=1, at_least=([0, 1, 0], 0))
    assert rows.tolist() == [1]


@pytest.mark.parametrize(("limit", "count"), [(INF, 2), (-INF, 1)])
def test_an_infinite_limit_makes_the_most_pairs_or_the_fewest(limit, count):
    rows, _ = linear_sum_assignment(np.eye(2), limit=limit, at_least=([0, 1], 0))
    assert len(rows) == count and 1 in rows


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"size": 3}, "size is 3, but only 2 pairs are possible"),
        ({"size": 1, "at_least": (0, 1)}, "size is 1, but at_least needs 2 pairs"),
        ({"size": 1, "limit": 3}, "limit .* no meaning with size"),
        ({"bottleneck": True, "limit": 3}, "limit .* no meaning with bottleneck"),
        ({"at_least": (2, 0)}, "at_least is 2 for row 'a', which is above its capa"),
        ({"at_least": (0, -1)}, "at_least of the columns must be a whole number"),
        ({"at_least": ([0, 0.5, 0], 0)}, "at_least of row 'b' must be a whole number"),
        ({"at_least": ([1, 1], 0)}, "at_least of the rows must be one number or 3"),
        (
            {"at_least": ({"c": 0, "b": 1, "a": 1}, 0)},
            "shortfall is 1, as rows 'a', 'b' compete for column 'x'; pass partial",
        ),
        (
            {"at_least": (0, [0, 2]), "capacity": (1, 2)},
            "shortfall is 1, as column 'y' has too few partners",
        ),
    ],
)
def test_errors_name_the_cause(given, message):
    cost = pd.DataFrame([[1, INF], [2, INF], [3, 4]], list("abc"), list("xy"))
    with pytest.raises(ValueError, match=message):
        linear_sum_assignment(cost, **given)


@pytest.mark.parametrize(
    "given", [{"size": 0}, {"bottleneck": True}, {"at_least": (0, 0), "limit": -INF}]
)
def test_invalid_cells_stay_errors(given):
    with pytest.raises(ValueError, match=r"cell \(0, 1\) is nan"):
        linear_sum_assignment([[1, math.nan]], **given)
