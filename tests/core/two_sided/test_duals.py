"""The two-sided solver, judged by its duals in exact arithmetic."""

import os
from fractions import Fraction

import numpy as np
import pytest

from nx_blum._core import _two_sided_128, _two_sided_unbounded
from nx_blum._core.two_sided import solver as interpreted
from nx_blum._problems.assignment.assignment import SOLVED, UNLIMITED

ROUNDS = float(os.environ.get("NX_BLUM_ROUNDS", 1))


def clouds(rng, n, m):
    x, y = rng.random((n, 1, 2)), rng.random((m, 2)) + 0.3
    return ((x - y) ** 2).sum(2)


def grid(rng, n, m):
    return abs(rng.integers(5, size=(n, 1, 2)) - rng.integers(5, size=(m, 2))).sum(2)


# The sums, the line and the tenths tie up to rounding, where a careless filter fails.
FAMILIES = [
    lambda rng, n, m: rng.random((n, m)),
    lambda rng, n, m: rng.normal(size=(n, m)).astype(np.float32),
    lambda rng, n, m: rng.integers(-2, 3, (n, m), np.int8),
    lambda rng, n, m: rng.random((n, 1)) + rng.random(m),
    lambda rng, n, m: abs(rng.random((n, 1)) / 3 - rng.random(m) / 3),
    lambda rng, n, m: rng.integers(-9, 9, (n, m)) / 10,
    lambda rng, n, m: np.outer(np.arange(n), np.arange(m)),
    lambda rng, n, m: rng.integers(600, size=(n, m)) + (rng.integers(-2, 2, m) << 62),
    lambda rng, n, m: rng.integers(-4, 5, (n, m)) + rng.choice([-1, 1]) * 2**53,
    lambda rng, n, m: ~rng.integers(5000, size=(n, m), dtype=np.uint64),
    lambda rng, n, m: np.where(rng.random((n, m)) < 0.03, rng.random((n, m)), 1.0),
    lambda rng, n, m: rng.normal(size=(n, m)) * 10.0 ** rng.integers(-320, 300, m),
    lambda rng, n, m: rng.uniform(-1, 1, (n, m)) * np.finfo(float).max,
    lambda rng, n, m: rng.integers(50, size=(n, m)) * 5e-324,
    clouds,
    grid,
]


@pytest.fixture(params=["vectors", "portable"])
def _scans(request):
    _two_sided_128.use_vectors(request.param == "vectors")
    yield
    _two_sided_128.use_vectors(True)


def assert_proved(solver, costs, needs, spares, exit_cost):
    """The conditions of complementary slackness, for integer costs or None."""
    levels, prices = solver.duals()
    rows, columns = solver.pairs(False)
    pairs = set(zip(rows.tolist(), columns.tolist(), strict=True))
    assert len(pairs) == len(rows) and all(costs[i][j] is not None for i, j in pairs)
    for i, row in enumerate(costs):
        used = np.count_nonzero(rows == i)
        assert used <= needs[i]
        if exit_cost is None:
            assert used == needs[i]
        elif needs[i]:
            assert levels[i] == exit_cost if used < needs[i] else levels[i] <= exit_cost
        for j, cost in enumerate(row):
            if cost is not None:
                slack = cost + prices[j] - levels[i]
                assert slack <= 0 if (i, j) in pairs else slack >= 0
    for j, price in enumerate(prices):
        used = np.count_nonzero(columns == j)
        assert price >= 0 and (used == spares[j] or (used < spares[j] and price == 0))


@pytest.mark.usefixtures("_scans")
@pytest.mark.parametrize("family", range(len(FAMILIES)))
def test_the_duals_prove_each_answer(family):
    solved = 0
    for seed in range(round(24 * ROUNDS)):
        rng = np.random.default_rng([family, seed])
        n = int(rng.integers(1, 45))
        m = n + int(rng.integers(40)) * (seed % 3 == 0)
        matrix = FAMILIES[family](rng, n, m)
        if rng.random() < 0.3:
            matrix = np.asfortranarray(matrix)
        mask = rng.random((n, m)) < 0.4 if rng.random() < 0.3 else None
        negate = bool(rng.integers(2))
        exponent, cost_bits = _two_sided_128.survey(matrix, mask, negate)
        factor = Fraction(2) ** exponent * (-1 if negate else 1)
        costs = [[Fraction(c) * factor for c in row] for row in matrix.tolist()]
        assert mask is not None or all(c.denominator == 1 for r in costs for c in r)
        costs = np.array([[int(c) for c in row] for row in costs], object)
        if mask is not None:
            costs[mask] = None
        assert all(abs(c) < 1 << cost_bits for c in costs.flat if c is not None)
        exit_cost = costs[0, 0] if rng.random() < 0.25 else None
        needs, spares, capacities = [1] * n, [1] * m, None
        if rng.random() < 0.3:
            needs = rng.integers(0, 4, n, np.int32)
            spares = rng.integers(0, rng.choice([4, 40]), m, np.int32)
            capacities = needs, spares
        bits = cost_bits + n.bit_length() + 5
        core = _two_sided_128 if bits < 127 and seed % 5 else _two_sided_unbounded
        if seed == 1 and bits < 127:
            core = interpreted  # and with it the plain Python that defines the scans
        scale = exponent, cost_bits, bits
        solver = core.TwoSidedSolver(
            (matrix, mask), n, m, negate, scale, capacities, exit_cost
        )
        patience = int(rng.choice([0, 1000, UNLIMITED]))  # for the auction
        if solver.solve(patience, UNLIMITED, True) == SOLVED:
            assert_proved(solver, costs.tolist(), needs, spares, exit_cost)
            solved += 1
        else:
            assert_crowded(solver, np.not_equal(costs, None), needs, spares)
    assert solved


def assert_crowded(solver, allowed, needs, spares):
    """The crowd gives a cut that is as small as the pairs are many."""
    crowd, partners = solver.crowded()
    others = np.setdiff1d(range(len(spares)), partners)
    cut = sum(needs) - sum(needs[i] for i in crowd) + sum(spares[j] for j in partners)
    cut += allowed[crowd][:, others].sum()
    assert len(solver.pairs(False)[0]) == cut < sum(needs)


@pytest.mark.usefixtures("_scans")
def test_the_survey_sees_every_cell():
    for j in range(21):
        for wrong in np.nan, -np.inf:
            matrix = np.ones((2, 21))
            matrix[1, j] = wrong
            assert _two_sided_128.survey(matrix, None, False) is None
        matrix[1, j], matrix[0, j], matrix[0, j - 1] = 2.0**-10, np.inf, 0
        assert _two_sided_128.survey(matrix, None, False) == (62, 63)
        assert _two_sided_128.survey(matrix, None, True) is None
