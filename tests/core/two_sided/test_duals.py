"""The two-sided solver, judged by its duals in exact arithmetic."""

from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

from nx_blum._core import _two_sided_128, _two_sided_unbounded
from nx_blum._core.two_sided import solver as interpreted
from nx_blum._problems.assignment import methods
from nx_blum._problems.assignment.methods import OVER_BUDGET, SHORT, SOLVED, UNLIMITED

from ...cost_families import FAMILIES, WIDE
from ...support import seeds


@pytest.fixture(params=["avx2", "baseline"])
def _scans(request):
    _two_sided_128.use_vectors(request.param == "avx2")
    yield
    _two_sided_128.use_vectors(True)


def assert_proved(solver, costs, needs, spares, exit_cost):
    """The conditions of complementary slackness, for integer costs or None."""
    prices = solver.prices()
    rows, columns = solver.pairs(False)
    pairs = set(zip(rows.tolist(), columns.tolist(), strict=True))
    assert len(pairs) == len(rows) and all(costs[i][j] is not None for i, j in pairs)
    for i, row in enumerate(costs):
        used = np.count_nonzero(rows == i)
        assert used <= needs[i]
        assert used == needs[i] or exit_cost is not None
        keys = {j: cost + prices[j] for j, cost in enumerate(row) if cost is not None}
        held = [key for j, key in keys.items() if (i, j) in pairs]
        others = [key for j, key in keys.items() if (i, j) not in pairs]
        if exit_cost is not None:
            held += [exit_cost] * int(used < needs[i])
            others.append(exit_cost)
        assert not held or not others or max(held) <= min(others)  # a level fits
    for j, price in enumerate(prices):
        used = np.count_nonzero(columns == j)
        assert price >= 0 and (used == spares[j] or (used < spares[j] and price == 0))


def integers(matrix, mask, negate):
    """The solver's scale, and the costs in it."""
    exponent, cost_bits = _two_sided_128.survey(matrix, mask, negate)
    factor = Fraction(2) ** exponent * (-1 if negate else 1)
    costs = [[Fraction(c) * factor for c in row] for row in matrix.tolist()]
    assert mask is not None or all(c.denominator == 1 for r in costs for c in r)
    costs = np.array([[int(c) for c in row] for row in costs], object)
    if mask is not None:
        costs[mask] = None
    assert all(abs(c) < 1 << cost_bits for c in costs.flat if c is not None)
    return (exponent, cost_bits), costs


def by_searches(solver, rng, fits_doubles):
    return solver.search(UNLIMITED, UNLIMITED, True)


def by_pivots(solver, rng, fits_doubles):
    patience = int(rng.choice([0, 300, 3000])) if fits_doubles else UNLIMITED
    outcome = solver.search(patience, UNLIMITED, True)
    return solver.pivot() if outcome == OVER_BUDGET else outcome


def by_columns(solver, rng, fits_doubles):
    return solver.search_columns()


@pytest.mark.usefixtures("_scans")
@pytest.mark.parametrize("method", [by_searches, by_pivots, by_columns])
@pytest.mark.parametrize("family", range(len(FAMILIES)))
def test_the_duals_prove_each_answer(family, method):
    solved = 0
    for seed in seeds(14):
        rng = np.random.default_rng([family, seed])
        n = int(rng.integers(1, 25 if seed == 1 else 60))
        m = n + int(rng.integers(40)) * (seed % 3 == 0)
        needs, spares, capacities = [1] * n, [1] * m, None
        if method is by_columns:
            n, m = 4 * n, int(rng.integers(1, 9))
            needs = rng.integers(rng.integers(2), rng.integers(2, 5), n, np.int32)
            spares = rng.multinomial(
                max(needs.sum() + (seed % 3 - 1) * n // 5, 0), [1 / m] * m
            )
            capacities = needs, spares = needs, spares.astype(np.int32)
        elif rng.random() < 0.3:
            needs = rng.integers(0, 4, n, np.int32)
            spares = rng.integers(0, rng.choice([4, 40]), m, np.int32)
            capacities = needs, spares
        matrix = FAMILIES[family](rng, n, m)
        if rng.random() < 0.3:
            matrix = np.asfortranarray(matrix)
        mask = rng.random((n, m)) < rng.random() if rng.random() < 0.3 else None
        negate = bool(rng.integers(2))
        (exponent, cost_bits), costs = integers(matrix, mask, negate)
        cells = matrix, mask
        if mask is not None and rng.random() < 0.5:
            pattern = scipy.sparse.csr_array(~mask)
            indices = pattern.indptr.astype(np.int32), pattern.indices.astype(np.int32)
            cells = *indices, matrix[~mask]
        exit_cost = costs[0, 0] if rng.random() < 0.25 else None
        bits = cost_bits + n.bit_length() + 5
        core = _two_sided_128 if bits < 127 and seed % 5 else _two_sided_unbounded
        if seed == 1 and bits < 127:
            core = interpreted  # and with it the plain Python that defines the scans
        scale = exponent, cost_bits, bits, False
        solver = core.TwoSidedSolver(cells, n, m, negate, scale, capacities, exit_cost)
        fits_doubles = bits - exponent <= methods.DOUBLE_BITS
        if n == m and capacities is exit_cost is None and fits_doubles and seed % 2:
            minima = np.full(m, np.inf)
            _two_sided_128.survey(matrix, mask, negate, minima)
            solver.reduce_columns(minima)
        outcome = method(solver, rng, fits_doubles)
        if outcome == SOLVED:
            assert_proved(solver, costs.tolist(), needs, spares, exit_cost)
            solved += 1
            continue
        assert_crowded(solver, np.not_equal(costs, None), needs, spares)
        if outcome == SHORT:
            exit_cost = 2 * (n + 1) << cost_bits
            assert_proved(solver, costs.tolist(), needs, spares, exit_cost)
    assert solved


@pytest.mark.parametrize("patience", [-(10**6), 10**6])
@pytest.mark.parametrize("family", WIDE)
def test_wide_costs_resume_from_their_leading_bits(family, patience, monkeypatch):
    monkeypatch.setattr(methods, "PATIENCE", patience)
    resumed, resume = [], methods._resumed
    monkeypatch.setattr(
        methods, "_resumed", lambda *a: resumed.append(resume(*a)) or resumed[-1]
    )
    for seed in seeds(20):
        rng = np.random.default_rng(seed)
        n = int(rng.integers(1, 50))
        m = n + int(rng.integers(9)) * (seed % 3 == 0)
        negate = seed % 2 == 1
        matrix = family(rng, n, m) * (-1 if negate and seed % 7 else 1)
        scale, costs = integers(matrix, None, negate)
        exit_cost = costs[0, 0] if rng.random() < 0.25 else None
        task = methods.Task((matrix, None), n, m, negate, scale, None, exit_cost, None)
        solver, outcome = methods.solve(task, UNLIMITED, True)
        assert outcome == SOLVED
        assert_proved(solver, costs.tolist(), [1] * n, [1] * m, exit_cost)
    assert any(resumed)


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


@pytest.mark.parametrize("sparse", [False, True])
def test_the_auction_ends_on_ties_among_subnormal_costs(sparse):
    """Its first step is a share of the costs, which may round to 0."""
    costs = np.tile([1, 1, 2], (3, 1))
    A = scipy.sparse.csr_array(costs * 5e-324)
    cells = (A.indptr, A.indices, A.data) if sparse else (A.toarray(), None)

    def give_up(done, total):
        raise TimeoutError

    scale = 1074, 2, 9, False
    solver = _two_sided_128.TwoSidedSolver(
        cells, 3, 3, False, scale, None, None, give_up
    )
    assert solver.pivot() == SOLVED
    assert_proved(solver, costs.tolist(), [1] * 3, [1] * 3, None)
