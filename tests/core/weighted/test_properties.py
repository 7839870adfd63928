"""The primal-dual solver against brute force, NetworkX and its own duals."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

from nx_blum._problems.matching.strategy import Strategy
from nx_blum._problems.matching.weighted import optimum

from .graphs import OBJECTIVES, arrays, random_graphs
from .oracles import brute_force, score
from .solving import CORES, UNCOMPILED, any_strategy, solve, solve_without_proof


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_small_graphs_against_brute_force(objective):
    rng = random.Random(objective)
    for n, edges in random_graphs(objective, 2000, 1, 12):
        strategy = any_strategy(rng) | {"core": rng.choice(CORES)}
        best = brute_force(objective, n, edges)
        assert solve(objective, n, edges, **strategy) == best, edges
        assert solve_without_proof(objective, n, edges, **strategy) == best, edges


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_graphs_of_up_to_100_nodes_against_networkx(objective):
    rng = random.Random(objective)
    sign = -1 if objective.startswith("min") else 1
    for n, edges in random_graphs(objective, 100, 13, 100):
        G = nx.Graph((*edge, {"weight": sign * w}) for edge, w in edges.items())
        pairs = nx.max_weight_matching(G, objective != "max_weight", backend="networkx")
        weight = sum(edges[min(pair), max(pair)] for pair in pairs)
        found = solve(objective, n, edges, core=rng.choice(CORES), **any_strategy(rng))
        assert found == score(objective, len(pairs), weight), edges


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_strategies_agree_on_larger_graphs(objective):
    rng = random.Random(objective)
    for n, edges in random_graphs(objective, 200, 13, 400):
        found = solve(objective, n, edges, **any_strategy(rng))
        assert found == solve_without_proof(objective, n, edges), edges


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_short_way_for_the_last_root_agrees_with_the_proof(objective):
    """Twin leaves stay single where no path reaches them; a triangle hides that."""
    rng = random.Random(objective)
    for n, edges in random_graphs(objective, 1500, 5, 80):
        weights = list(edges.values()) or [1]
        for _ in range(rng.choice([0, 0, 1, 2])):
            hub = rng.randrange(n)
            more = [(hub, n), (hub, n + 1)]
            if rng.random() < 0.3:
                more += combinations(range(n + 1, n + 4), 2)
            edges |= {edge: rng.choice(weights) for edge in more}
            n = more[-1][1] + 1
        core = rng.choice([UNCOMPILED, *CORES])
        strategy = any_strategy(rng) | {"core": core, "dense_degree": n}
        found = solve_without_proof(objective, n, edges, **strategy)
        assert found == solve(objective, n, edges), edges


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_rows_of_many_blocks(objective):
    """Degrees above the block size, priced and not, with ties and node values."""
    rng = random.Random(objective)
    n = 91
    value = [rng.randint(1, 50) for _ in range(n)]
    for weigh in (
        lambda u, v: rng.randint(1, 3),
        lambda u, v: rng.randint(1, 10**6),
        lambda u, v: value[u] * value[v],
        lambda u, v: abs(value[u] - value[v]) + 1000 * (u % 5 != v % 5),
    ):
        edges = {edge: weigh(*edge) for edge in combinations(range(n), 2)}
        priced = solve(objective, n, edges)
        assert priced == solve(objective, n, edges, dense_degree=n)
        assert priced == solve(objective, n, edges, dense_degree=n, solo_budget=0)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_auction_on_equal_sides_with_and_without_a_perfect_matching(objective):
    rng = random.Random(objective)
    forced = {"bid_rounds": 0, "solo_budget": 0, "leftover_roots": 0}
    for _ in range(60):
        half, degree = rng.randint(5, 60), rng.randint(1, 4)
        high, planted = rng.choice([3, 10**6, 10**13]), rng.random() < 0.7
        pairs = [(u, rng.randrange(half)) for u in range(half) for _ in range(degree)]
        pairs += [(u, u) for u in range(half) if planted]
        edges = {(u, half + v): rng.randint(1, high) for u, v in pairs}
        found = solve(objective, 2 * half, edges, core=rng.choice(CORES), **forced)
        assert found == solve(objective, 2 * half, edges, leftover_roots=2 * half), (
            edges
        )


def test_the_source_runs_uncompiled_and_agrees():
    rng = random.Random(0)
    for n, edges in random_graphs(0, 150, 1, 40):
        objective, strategy = rng.choice(OBJECTIVES), any_strategy(rng)
        first, *others = (
            optimum(*arrays(n, edges), objective, strategy=Strategy(core, **strategy))
            for core in [UNCOMPILED, *CORES]
        )
        assert all(np.array_equal(first.mate, other.mate) for other in others)
