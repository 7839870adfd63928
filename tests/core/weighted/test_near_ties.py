"""Weights whose last bits decide: exact answers, and starts that see those bits."""

import random
from fractions import Fraction
from functools import partial

import numpy as np
import pytest

from benchmarks import loss_graphs
from nx_blum._core.weighted.additions.auction import AuctionStart
from nx_blum._core.weighted.additions.exact_sums import ExactSums
from nx_blum._core.weighted.paper.search import SearchStep
from nx_blum._graph.weights.scaling import scale, shifted
from nx_blum._problems.matching import weighted
from nx_blum._problems.matching.coarse import common_step
from nx_blum._problems.matching.strategy import Strategy

from ..cardinality.graphs import csr_of_rows
from .graphs import OBJECTIVES, random_graphs
from .oracles import brute_force, check_conditions, score_of
from .solving import UNCOMPILED, any_strategy


def in_doubles(n, edges):
    """The solver's input, and the edges with the integers that it sees."""
    rows = [{} for _ in range(n)]
    for (u, v), weight in edges.items():
        rows[u][v] = rows[v][u] = weight
    values = np.array([weight for row in rows for weight in row.values()], float)
    csr, weights = scale(csr_of_rows(rows), values, range(n), minimise=False)
    return csr, weights, {e: shifted(w, weights.exponent) for e, w in edges.items()}


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(("count", "sizes"), [(400, (3, 11)), (40, (20, 200))])
def test_a_coarse_start_leaves_the_optimum_exact(objective, count, sizes, monkeypatch):
    starts, estimate = [], weighted._estimate
    monkeypatch.setattr(
        weighted, "_estimate", lambda *args: starts.append(1) or estimate(*args)
    )
    rng = random.Random(0)
    graphs = list(random_graphs(7, count, *sizes))
    for n, whole in graphs:
        step = rng.choice([0.1, 0.01, 1e-6, 1 / 3, 1e30 / 7, 1e-300])
        edges = {edge: weight * step for edge, weight in whole.items()}
        if len(edges) > 70:  # the sample may miss it
            edges[rng.choice(list(edges))] *= rng.choice([1, 1.04, 1e-30])
        csr, weights, exact = in_doubles(n, edges)
        stuck = {"coarse_nodes": 1, "leftover_roots": 0, "solo_budget": 0}
        strategy = Strategy(**any_strategy(rng) | stuck)
        mate, duals = weighted.optimum(
            csr, weights, objective, prove=True, strategy=strategy
        )
        check_conditions(objective, exact, mate, duals)
        if n < 12:
            assert score_of(objective, exact, mate) == brute_force(objective, n, exact)
    assert len(starts) > len(graphs) / 50


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_exact_sums_first_leave_the_optimum_exact(objective, monkeypatch):
    starts, put_in = [], ExactSums.put_in
    monkeypatch.setattr(ExactSums, "put_in", lambda *args: starts.append(put_in(*args)))
    rng = random.Random(0)
    for i, (n, pairs) in enumerate(random_graphs(8, 300, 4, 60)):
        draw = rng.choice([rng.random, lambda: rng.uniform(-1, 3) ** 9, rng.gauss])
        value = [draw() for _ in range(n)]
        csr, weights, exact = in_doubles(
            n, {e: value[e[0]] + value[e[1]] for e in pairs}
        )
        stuck = {"coarse_nodes": 1, "leftover_roots": 0, "solo_budget": 0}
        stuck |= {"fit_nodes": 3, "core": None if i % 3 else UNCOMPILED}
        strategy = Strategy(**any_strategy(rng) | stuck)
        solve = partial(weighted.optimum, csr, weights, objective, strategy=strategy)
        mate, duals = solve(prove=True)
        check_conditions(objective, exact, mate, duals)
        assert score_of(objective, exact, solve().mate) == score_of(
            objective, exact, mate
        )
    assert starts


@pytest.mark.parametrize(
    ("values", "step"),
    [
        ([0.1, 0.25, -7.3], Fraction(1, 100)),
        ([0.1 + 0.2, 1234.567891], Fraction(1, 10**6)),
        ([1 / 3, 5 / 7, 2], Fraction(1, 21)),
        ([1, 2.5, 0.125], None),  # their sums tie exactly
        ([2**0.5, 3**0.5, 5**0.5, 1], None),
    ],
)
def test_the_common_step(values, step):
    _, weights, _ = in_doubles(9, {(0, v + 1): float(w) for v, w in enumerate(values)})
    found = common_step(weights)
    assert (found and found * weights.unit) == (step and pytest.approx(step))


@pytest.mark.parametrize(
    "family", [loss_graphs.sums_on_a_mesh, loss_graphs.inverse_degrees]
)
@pytest.mark.slow
def test_near_ties_take_few_steps_of_the_search_and_no_auction(family, monkeypatch):
    steps, step = [], SearchStep.step
    monkeypatch.setattr(SearchStep, "step", lambda self: steps.append(step(self)))
    monkeypatch.delattr(AuctionStart, "restart")
    n, u, v, w = family(1, np.random.default_rng(0))
    ends = zip(u.tolist(), v.tolist(), strict=True)
    csr, weights, exact = in_doubles(n, dict(zip(ends, w.tolist(), strict=True)))
    objective, strategy = loss_graphs.NEAR_TIES[family], Strategy(core=UNCOMPILED)
    found = weighted.optimum(csr, weights, objective, prove=True, strategy=strategy)
    check_conditions(objective, exact, *found)
    assert 0 < len(steps) < 30 * n
