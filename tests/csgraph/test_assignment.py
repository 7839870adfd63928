"""`linear_sum_assignment`, on larger inputs, on odd ones and on bad ones."""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import product

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse as sp

from nx_blum import pair_points
from nx_blum._problems.assignment import assignment
from nx_blum.csgraph import linear_sum_assignment

from ..support import seeds

inf, nan = np.inf, np.nan


def pairs(*args, **keywords):
    rows, cols = linear_sum_assignment(*args, **keywords)
    assert rows.dtype == cols.dtype == np.int64
    found = list(zip(rows.tolist(), cols.tolist(), strict=True))
    assert found == sorted(set(found))
    return found


@pytest.fixture(params=["two-sided", "general"])
def _sparse_solver(request, monkeypatch):
    if request.param == "general":
        monkeypatch.setattr(assignment, "LEAST_BUDGET", -(10**9))


def test_small_cases():
    assert pairs([[4, 1, 3], [2, 6, 5]]) == [(0, 1), (1, 0)]
    assert pairs(cost_matrix=[[4, 1, 3], [2, 6, 5]], maximize=1) == [(0, 0), (1, 1)]
    assert pairs([[1, 5], [inf, 2]]) == [(0, 0), (1, 1)]
    assert pairs([[0.1, 0.45], [0.45, 0.9]], limit=0.5) == [(0, 0)]
    scores = np.array([[9, 8, 1], [7, 2, 3]])
    best = linear_sum_assignment(scores, maximize=True, capacity=(2, [1, 2, 1]))
    assert scores[best].sum() == 22


def test_the_advice_on_nan_and_on_infeasible_input_leads_to_the_answer():
    cost = [[0.2, 0.7], [nan, nan]]
    with pytest.raises(ValueError, match=r"\(1, 0\) is nan.*np\.ma\.masked_invalid"):
        linear_sum_assignment(cost)
    with pytest.raises(ValueError, match=r"only 1 of the 2 .* row 1 .*partial=True"):
        linear_sum_assignment(np.ma.masked_invalid(cost))
    assert pairs(np.ma.masked_invalid(cost), partial=True) == [(0, 0)]


@pytest.mark.usefixtures("_sparse_solver")
def test_larger_inputs_against_a_linear_program():
    for seed in seeds(30):
        rng = np.random.default_rng(seed)
        n, m = rng.integers(20, 60, 2)
        cost = rng.integers(1, 30, (n, m)) + rng.integers(30, size=m)
        allowed = rng.random((n, m)) < rng.choice([0.03, 0.1, 0.9])
        room = rng.integers(4, size=n + m) if seed % 2 else np.ones(n + m, int)
        limit = 30 if seed % 3 == 0 else None
        worth = limit or 10**5
        i, j = allowed.nonzero()
        ends = np.r_[i, n + j], np.tile(range(len(i)), 2)
        loads = sp.coo_array((np.ones(2 * len(i)), ends), shape=(n + m, len(i)))
        best = scipy.optimize.linprog(cost[i, j] - worth, loads, room, bounds=(0, 1))
        capacity = (room[:n], room[n:]) if seed % 2 else None
        for form in np.where(allowed, cost, inf), sp.csc_array(cost * allowed):
            rows, cols = linear_sum_assignment(
                form, partial=True, limit=limit, capacity=capacity
            )
            assert (np.bincount(np.r_[rows, n + cols], minlength=n + m) <= room).all()
            assert allowed[rows, cols].all()
            assert (cost[rows, cols] - worth).sum() == round(best.fun)


@pytest.mark.parametrize("transpose", [False, True])
def test_large_capacities_against_copies_of_the_columns(transpose):
    """Copies are right here, as each row takes one pair."""
    rng = np.random.default_rng(2)
    cost = rng.integers(1000, size=(200, 4)) + np.arange(4) * 300
    for load in 50, 60:
        copies = cost.repeat(load, axis=1)
        best = copies[scipy.optimize.linear_sum_assignment(copies)].sum()
        matrix, capacity = (cost.T, (load, 1)) if transpose else (cost, (1, load))
        assert matrix[linear_sum_assignment(matrix, capacity=capacity)].sum() == best


def test_a_large_sparse_square_matrix_against_scipy():
    rng = np.random.default_rng(3)
    places = np.arange(1000).repeat(6), rng.integers(1000, size=6000)
    places[1][::6] = rng.permutation(1000)
    cost = sp.csr_matrix((rng.integers(1, 999, 6000), places))
    best = cost[sp.csgraph.min_weight_full_bipartite_matching(cost)].sum()
    assert cost[linear_sum_assignment(cost)].sum() == best


def test_a_hard_square_matrix_against_scipy():
    rng = np.random.default_rng(0)
    x, y = rng.integers(1000, size=(2, 400, 2))
    cost = ((x[:, None] - y - 300) ** 2).sum(2)
    best = cost[scipy.optimize.linear_sum_assignment(cost)].sum()
    assert cost[linear_sum_assignment(cost)].sum() == best


def test_what_doubles_cannot_tell_apart():
    crossed = [(0, 1), (1, 0)]
    big = 2**53
    assert pairs(np.array([[big + 1, big], [big, big]])) == crossed
    assert pairs([[big + 1, float(big)], [0.5, 0.5]]) == crossed
    assert pairs([[2**63 + 1, 2**63], [-1, -1]]) == crossed
    assert pairs(pd.DataFrame({"a": [big + 1, big], "b": [0.5, 0.5]})) == crossed
    assert pairs([[1e16, 1e16], [0.25, 0.5]]) == crossed
    tiny = np.finfo(np.longdouble).eps
    assert pairs(np.array([[1 + tiny, 1], [1, 1]], np.longdouble)) == crossed
    assert pairs([[0.1]], limit=Decimal("0.1")) == []
    assert pairs([[0.3]], limit=Decimal("0.3")) == [(0, 0)]


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLqQefdgO", ">f8", ">i4"])
def test_every_real_type_and_layout(dtype):
    plain = np.random.default_rng(1).integers(2 if dtype == "?" else 99, size=(40, 70))
    cost = plain.astype(dtype)
    cost.flags.writeable = False
    views = [np.s_[:, :], np.s_[::-1, ::-2], np.s_[:, :20], np.s_[3:4]]
    for view, flip, maximize in product(views, (False, True), (False, True)):
        ours, theirs = (a[view].T if flip else a[view] for a in (cost, plain))
        best = theirs[scipy.optimize.linear_sum_assignment(theirs, maximize)].sum()
        assert theirs[linear_sum_assignment(ours, maximize)].sum() == best


def test_unaligned_and_broadcast_arrays():
    record = np.zeros((2, 2), [("flag", "i1"), ("cost", "f8")])
    record["cost"] = [[3, 1], [1, 3]]
    assert pairs(record["cost"]) == [(0, 1), (1, 0)]
    assert pairs(np.broadcast_to([3.0, 1.0, 2.0], (1, 3))) == [(0, 1)]


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
def test_sparse_formats(layout):
    cost = sp.csr_array([[5, 1, 0, 0], [0, 2, 7, 0]])
    cost = cost.tobsr((2, 2)) if layout == "bsr" else cost.asformat(layout)
    assert pairs(cost) == [(0, 0), (1, 1)]


def test_stored_zeros_are_costs_and_duplicates_add_up():
    cost = sp.csr_array(([2, 3, 2, 0], [1, 0, 1, 2], [0, 3, 4]), shape=(2, 3))
    assert pairs(cost) == [(0, 0), (1, 2)]
    assert cost.data.tolist() == [2, 3, 2, 0] and cost.indices.tolist() == [1, 0, 1, 2]


@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0)])
def test_empty_sides(shape):
    for cost in np.empty(shape), np.empty(shape, object), sp.csr_array(shape):
        assert pairs(cost) == pairs(cost, limit=1) == pairs(cost, capacity=(2, 1)) == []


def test_infinite_limits_and_capacities():
    cost = [[1, 2], [inf, inf]]
    assert pairs(cost, limit=inf) == [(0, 0)] and pairs(cost, limit=-inf) == []
    assert pairs(cost, partial=True, capacity=(inf, inf)) == [(0, 0), (0, 1)]
    assert pairs([[1, 2], [3, 9]], capacity=(1, inf)) == [(0, 0), (1, 0)]
    assert pairs([[1, 2], [3, 9]], capacity=(10**30, [1.0, 1.0])) == [(0, 0), (0, 1)]


@pytest.mark.usefixtures("_sparse_solver")
def test_an_infeasible_input_names_those_who_compete():
    cost = np.full((4, 5), inf)
    cost[:3, [1, 4]] = cost[3] = 1
    for form in cost, sp.csr_array(np.isfinite(cost)):
        text = "only 3 of the 4 pairs needed are possible, as rows 0, 1, 2 compete "
        with pytest.raises(ValueError, match=text + "for columns 1, 4"):
            linear_sum_assignment(form)
        with pytest.raises(ValueError, match="columns 0, 1, 2 compete for rows 1, 4"):
            linear_sum_assignment(form.T)
    with pytest.raises(ValueError, match="row 0 has too few allowed cells"):
        linear_sum_assignment([[1, 2]], capacity=(3, 5))
    with pytest.raises(ValueError, match="9 and 20 more have too few"):
        linear_sum_assignment(np.full((30, 30), inf))


@pytest.mark.parametrize(
    ("cost", "keywords", "error", "text"),
    [
        ([[1, -inf]], {}, ValueError, "cell (0, 1) is -inf"),
        ([[1], [inf]], {"maximize": True}, ValueError, "cell (1, 0) is inf"),
        (sp.csc_array([[1], [nan]]), {}, ValueError, "cell (1, 0) is nan"),
        ([[Fraction(1), nan]], {}, ValueError, "inf to forbid"),
        ([[1, None]], {}, TypeError, "(0, 1)"),
        ([[1j]], {}, TypeError, "Cannot cast"),
        (np.ones((2, 2, 2)), {}, ValueError, "expected a matrix"),
        ([[1]], {"limit": nan}, ValueError, "limit"),
        ([[1]], {"limit": "1"}, TypeError, "limit"),
        ([[1]], {"limit": Decimal("1e9999999999")}, ValueError, "2 GiB"),
        ([[1]], {"capacity": 2}, TypeError, "pair"),
        ([[1]], {"capacity": (1, [1, 1])}, ValueError, "shape is (2,)"),
        ([[1]], {"capacity": ([-1], 1)}, ValueError, "row 0"),
        ([[1]], {"capacity": (1, 1.5)}, ValueError, "the columns"),
        ([[1]], {"capacity": (1, "2")}, TypeError, "whole number"),
    ],
)
def test_bad_input(cost, keywords, error, text):
    with pytest.raises(error, match=re.escape(text)):
        linear_sum_assignment(cost, **keywords)


@pytest.mark.usefixtures("_sparse_solver")
@pytest.mark.parametrize("form", [np.array, sp.csr_array])
@pytest.mark.parametrize("size", [2, 40])
def test_a_pair_at_the_limit_is_not_made(form, size):
    cost = np.full((size, size), 3)
    cost[0, 1] = 2
    for dtype, capacity in product("bQfdg", [None, (2, 2)]):
        assert pairs(form(cost.astype(dtype)), limit=3, capacity=capacity) == [(0, 1)]
        assert pairs(form(-cost), True, limit=-3.0, capacity=capacity) == [(0, 1)]
    assert pair_points([0, 9], [12, 2], limit=3).tolist() == [1, -1]
    assert pairs(form([[12, 2], [3, 7]]), limit=3) == [(0, 1)]
    # Limits that the type of the costs would round to a cost, or cannot hold.
    assert pairs(form([[2.0**53]]), limit=2**53 + 1) == [(0, 0)]
    assert pairs(form(np.float32([[0.7]])), limit=0.7) == [(0, 0)]
    for limit in 1.5, 257, 1e300, 10**400, Fraction(3, 2), Decimal("1.5"):
        for dtype in "?Bf":
            assert pairs(form(np.ones((1, 1), dtype)), limit=limit) == [(0, 0)]


def test_empty_rows_and_columns_do_not_reach_the_solver(monkeypatch):
    sizes, solve = [], assignment.solve

    def spy(task, *rest):
        sizes.append(task.n + task.m)
        return solve(task, *rest)

    monkeypatch.setattr(assignment, "solve", spy)
    for seed in seeds(40):
        rng = np.random.default_rng(seed)
        small = sp.coo_array(rng.random((6, 5)) * (rng.random((6, 5)) < seed / 50))
        rows, columns = (np.sort(rng.choice(5000, k, False)) for k in small.shape)
        raw = sp.coo_array(
            (small.data, (rows[small.row], columns[small.col])), shape=(5000, 5000)
        )
        a, b = rng.integers(3, size=(2, 5000))
        for keywords in {"partial": True}, {"limit": 0.5, "maximize": True}:
            for full, few in (None, None), ((a, b), (a[rows], b[columns])):
                best = pairs(small, capacity=few, **keywords)
                found = pairs(raw, capacity=full, **keywords)
                assert found == [(rows[i], columns[j]) for i, j in best]
    assert max(sizes) <= 11
    with pytest.raises(ValueError, match=r"cell \(70, 4000\) is nan"):
        pairs(sp.coo_array(([nan], ([70], [4000]))), partial=True)
