"""Matrices large enough for each method, against the solver for general graphs."""

from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import nx_blum
from benchmarks.cost_matrices import FAMILIES
from nx_blum._problems.assignment import assignment, methods
from nx_blum.csgraph import _two_sided, linear_sum_assignment

from ..support import seeds


def total(cost, pairs):
    return sum(map(Fraction, cost[pairs].tolist()))


def proved_total(cost):
    graph = nx_blum.from_biadjacency(cost)
    solution = nx_blum.solve(graph, objective="min_weight_max_cardinality")
    nx_blum.verify(graph, solution)
    ends = np.sort(np.array(list(solution.pairs), int).reshape(-1, 2))
    return len(ends), total(cost, (ends[:, 0], ends[:, 1] - len(cost)))


@pytest.mark.parametrize("name", FAMILIES)
def test_each_family_has_the_proved_total(name):
    for seed in seeds(3):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(60, 130))
        cost = FAMILIES[name](rng, n, n + (0, 9, -9)[seed % 3])
        if seed % 2:
            cost[cost > np.quantile(cost, 0.4)] = np.inf
        pairs = linear_sum_assignment(cost, partial=True)
        assert (len(pairs[0]), total(cost, pairs)) == proved_total(cost)


@pytest.mark.parametrize("giant", [1e9, 1e18, 1e300, np.finfo(float).max, np.inf])
def test_a_small_matrix_gets_the_total_of_the_full_solver(giant, monkeypatch):
    for seed in seeds(60):
        rng = np.random.default_rng(seed)
        family = list(FAMILIES.values())[seed % len(FAMILIES)]
        cost = family(rng, *rng.integers(3, 25, 2).tolist())
        cost[rng.random(cost.shape) < rng.random()] = giant
        cost[0, 0] = giant / (1 + seed % 2)
        limit = [None, 0.4, 2][seed % 3]
        keywords = {"partial": True, "limit": limit, "maximize": seed % 5 == 0}
        if keywords["maximize"]:
            cost, keywords["limit"] = -cost, limit and -limit
        totals = []
        for most in assignment.MOST_SMALL, 0:
            with monkeypatch.context() as patch:
                patch.setattr(assignment, "MOST_SMALL", most)
                patch.setattr(_two_sided, "MOST_SMALL", most)
                pairs = linear_sum_assignment(cost, **keywords)
            count = len(pairs[0])
            gain = total(cost, pairs) - count * Fraction(keywords["limit"] or 0)
            totals.append((gain, count if limit is None else None))
        assert totals[0] == totals[1]


def outcome(cost, **keywords):
    try:
        rows, columns = linear_sum_assignment(cost, **keywords)
    except ValueError as error:
        return str(error)
    dense = cost.toarray() if scipy.sparse.issparse(cost) else cost
    gain = dense[rows, columns].sum() - len(rows) * keywords.get("limit", 0)
    return gain, len(rows) if "limit" not in keywords else None


def test_few_columns_get_the_answer_of_the_plain_searches(monkeypatch):
    """Also the same error, whichever side is short."""
    errors = 0
    for seed in seeds(60):
        rng = np.random.default_rng(seed)
        n, m = int(rng.integers(300, 700)), int(rng.integers(2, 9))
        cost = rng.integers(1, [3, 1000][seed % 2], (n, m)) + rng.integers(9, size=m)
        cost = np.where(rng.random((n, m)) < rng.choice([0, 0.3, 0.9]), np.inf, cost)
        capacity = rng.integers(1, 3, n), rng.integers(20, 3 * n // m, m)
        if seed % 4 == 0:
            cost = scipy.sparse.csr_array(np.where(cost < np.inf, cost, 0))
        if seed % 3 == 0:
            cost, capacity = cost.T, capacity[::-1]
        keywords = [{}, {}, {"partial": True}, {"limit": 7}, {}][seed % 5]
        found = outcome(cost, capacity=capacity, **keywords)
        with monkeypatch.context() as patch:
            patch.setattr(methods, "LEAST_LOAD", 10**9)
            patch.setattr(methods, "PATIENCE", 10**9)
            assert found == outcome(cost, capacity=capacity, **keywords)
        errors += isinstance(found, str)
    assert errors


@pytest.mark.parametrize("giant", [1e30, 1e300])
def test_a_small_matrix_tells_two_giants_apart(giant):
    cost = np.full((3, 3), giant)
    cost[0, 1], cost[2, 2] = giant / 2, 0.3
    assert linear_sum_assignment(cost)[1].tolist() == [1, 0, 2]
