"""The integer widths, and the bound that chooses among them."""

import random
from itertools import pairwise

import numpy as np
import pytest

from nx_blum._problems.matching import weighted
from nx_blum._problems.matching.gains import narrowest_core
from nx_blum._problems.matching.strategy import Strategy
from nx_blum._problems.matching.weighted import optimum

from .graphs import OBJECTIVES, arrays, random_graphs
from .oracles import check_conditions, score_of
from .solving import CORES, UNCOMPILED, WIDTHS, any_strategy, solve


@pytest.fixture
def bounds(monkeypatch):
    """The bounds by which widths were chosen."""
    seen = []
    monkeypatch.setattr(
        weighted, "narrowest_core", lambda b: seen.append(b) or narrowest_core(b)
    )
    return seen


def largest_factor(objective, n, edges, bits):
    """Return the greatest multiple of the weights whose bound is below 2**bits."""
    sign = -1 if objective.startswith("min") else 1
    low, high = (pick(sign * w for w in edges.values()) for pick in (min, max))
    size = max(abs(low), abs(high))
    if objective != "max_weight":
        spread = (n // 2) * (high - low)
        size = max(size, spread + high - low, abs(spread - low))
    return (2**bits - 2) // size


def test_the_bound_chooses_the_width():
    assert narrowest_core(2**60 - 1) is CORES[0]
    assert narrowest_core(2**60) is narrowest_core(2**124 - 1) is CORES[1]
    assert narrowest_core(2**124) is narrowest_core(2**252 - 1) is CORES[2]
    assert narrowest_core(2**252) is CORES[-1]


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("bits", [60, 124, 252])
def test_widths_agree_at_their_borders(objective, bits, bounds):
    rng = random.Random(bits)
    for n, edges in random_graphs(bits, 150, 2, 30):
        if len(set(edges.values())) < 2:
            continue
        factor = largest_factor(objective, n, edges, bits)
        for above in (0, 3):
            scaled = {edge: w * (factor + above) for edge, w in edges.items()}
            found = solve(objective, n, scaled, **any_strategy(rng))
            assert (bounds[-1] >= 2**bits) == bool(above)
            assert found == solve(objective, n, scaled, core=CORES[-1])


@pytest.mark.parametrize("bits", [60, 124, 252])
@pytest.mark.parametrize("above", [0, 3])
@pytest.mark.parametrize("solo_budget", [0, 100])
def test_long_path_whose_duals_grow_with_n(bits, above, solo_budget, bounds):
    """Only the light edges match everyone, and the duals climb along the path."""
    n, objective = 2000, "max_weight_max_cardinality"
    edges = {edge: edge[0] % 2 for edge in pairwise(range(n))}
    factor = largest_factor(objective, n, edges, bits) + above
    edges = {edge: w * factor for edge, w in edges.items()}
    assert solve(objective, n, edges, solo_budget=solo_budget) == (n // 2, 0)
    assert (bounds[-1] >= 2**bits) == bool(above)


@pytest.mark.parametrize("core", [*CORES, UNCOMPILED], ids=[*WIDTHS, "uncompiled"])
@pytest.mark.parametrize("exponent", [-900, -3, 0, 60, 1074])
def test_doubles_are_read_exactly(core, exponent):
    """The last exponent makes them subnormal."""
    for n, edges in random_graphs(exponent, 30, 2, 10):
        csr, weights = arrays(n, edges)
        doubles = np.ldexp(weights.values.astype(float), -exponent)
        weights = weights._replace(values=doubles, exponent=exponent)
        for objective in OBJECTIVES:
            mate, duals = optimum(
                csr, weights, objective, prove=True, strategy=Strategy(core)
            )
            check_conditions(objective, edges, mate, duals)


@pytest.mark.parametrize("span", [8, 40, 200, 1000])
def test_pricing_misses_nothing_below_the_rough_values(span):
    """Doubles near a few far-apart magnitudes differ only in their last bits."""
    rng = random.Random(span)
    for n, edges in random_graphs(span, 60, 4, 20):
        scales = [rng.choice([1, -1]) << rng.randint(0, span) for _ in range(2)]
        edges = {e: (2**52 + w % 7) * rng.choice(scales) for e, w in edges.items()}
        csr, weights = arrays(n, edges)
        doubles = np.array([int(w) / 2**1074 for w in weights.values])
        for form in weights, weights._replace(values=doubles, exponent=1074):
            objective, priced = (
                rng.choice(OBJECTIVES),
                Strategy(dense_degree=0, quota=1),
            )
            mate, duals = optimum(csr, form, objective, prove=True, strategy=priced)
            check_conditions(objective, edges, mate, duals)


def test_equal_weights_need_no_weighted_core(bounds):
    edges = dict.fromkeys(pairwise(range(6)), -7)
    for objective, expected in zip(OBJECTIVES, [0, (3, -21), (3, 21)], strict=True):
        mate = optimum(*arrays(6, edges), objective).mate
        assert score_of(objective, edges, mate) == expected
    assert len(bounds) == 1  # "max_weight" does not amount to cardinality here


@pytest.mark.parametrize("bits", [100, 220, 1000, 4000])
def test_wide_arithmetic_takes_the_same_steps_as_python_integers(bits):
    """Runs of digits anywhere, with long carries and cancellations between them."""
    rng = random.Random(bits)

    def digits(places):
        run = rng.choice([1, 3, 2**64 - 1, rng.getrandbits(rng.choice([9, 53, bits]))])
        return (rng.choice([1, 1, -1]) * run << rng.choice(places)) % (1 << bits)

    for n, edges in random_graphs(bits, 60, 2, 14):
        places = [rng.randrange(bits) & rng.choice([-1, -64]) for _ in range(3)]
        edges = {e: digits(places) - digits(places) // 2 + w for e, w in edges.items()}
        objective, strategy = rng.choice(OBJECTIVES), any_strategy(rng)
        problem = *arrays(n, edges), objective
        expected, *found = (
            optimum(*problem, prove=True, strategy=Strategy(core, **strategy))
            for core in (UNCOMPILED, None, CORES[-1])
        )
        check_conditions(objective, edges, *expected)
        for mate, duals in found:
            assert np.array_equal(mate, expected.mate)
            assert list(duals.node_weight) == list(expected.duals.node_weight)
            assert duals.set_weight == expected.duals.set_weight
