"""`size`, `bottleneck` and `at_least` on graphs."""

import math
import random

import networkx as nx
import numpy as np
import pytest

import nx_blum
from nx_blum import csgraph

from ...algorithms.rule_cases import cases, with_forbidden_edges
from ...support import OBJECTIVES, exact, pairs_of, path, random_matrix, weighted
from .exhaustive import ANY, LARGEST, Judge


def costs_of(G, sign):
    return {(u, v): sign * exact(w) for u, v, w in G.edges(data="weight")}


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("keywords", ["size", "bottleneck", "size bottleneck"])
def test_matchings_against_exhaustive_search(keywords, sign):
    for G, rng, draw in cases(110):
        size = rng.randint(0, len(G) // 2) if "size" in keywords else None
        given = {"size": size, "bottleneck": "bottleneck" in keywords}
        judge = Judge(
            costs_of(G, sign),
            dict.fromkeys(G, 1),
            LARGEST if size is None else size,
            bottleneck=given["bottleneck"],
        )
        if rng.random() < 0.5:
            judge.least = {v: 1 for v in G if rng.random() < 0.25}
            single = {v: draw(rng) for v in G if v not in judge.least}
            judge.single = {v: sign * exact(value) for v, value in single.items()}
            given["unmatched"] = single | dict.fromkeys(judge.least, sign * math.inf)
        if rng.random() < 0.3:
            given["seed"] = 1
        H, solve = with_forbidden_edges(G, "min"), nx_blum.min_weight_matching
        if sign < 0:
            H, solve = with_forbidden_edges(G, "max"), nx_blum.max_weight_matching
            given["maxcardinality"] = size is None
        if any((best := judge.best())[:2]):
            with pytest.raises(nx.NetworkXUnfeasible):
                solve(H, **given)
        else:
            assert judge.rank(list(solve(H, **given))) == best


@pytest.mark.parametrize("objective", [*OBJECTIVES, "min_weight"])
@pytest.mark.parametrize("bounded", [True, False])
def test_at_least_against_exhaustive_search(objective, bounded):
    for G, rng, _ in cases(66, nodes=6):
        G.remove_edges_from(list(G.edges)[10:])
        rooms = [0, 1, 1, 2, 2, 3, math.inf] if bounded else [math.inf]
        capacity = {v: rng.choice(rooms) for v in G}
        least = {v: min(rng.choice([0, 1, 1, 2, 3]), capacity[v]) for v in G}
        sign = 1 if "min" in objective else -1
        costs = costs_of(G, sign * (objective != "max_cardinality"))
        size = LARGEST if "cardinality" in objective else ANY
        judge, H = (
            Judge(costs, capacity, size, least),
            with_forbidden_edges(G, objective),
        )
        best = judge.best()
        edges = nx_blum.b_matching(H, capacity, objective, at_least=least, partial=True)
        assert judge.rank(list(edges)) == best
        if best[1]:
            with pytest.raises(nx.NetworkXUnfeasible, match=f"shortfall is {best[1]},"):
                nx_blum.b_matching(H, capacity, objective, at_least=least)
        else:
            assert nx_blum.b_matching(H, capacity, objective, at_least=least) == edges


def test_the_cheapest_edge_cover():
    G = weighted(*[("a", v, 1) for v in "bcd"], ("b", "c", 9), ("c", "d", 9))
    cover = nx_blum.b_matching(G, objective="min_weight", at_least=1)
    assert cover == {("a", "b"), ("a", "c"), ("a", "d")}
    assert nx_blum.b_matching(path(1, -2, 0), 2, "min_weight") == {(1, 2)}
    assert nx_blum.b_matching(path(-(2**63), 1), 1, "min_weight") == {(0, 1)}


@pytest.mark.parametrize("levels", [1, 3, 10**6])
def test_every_size_against_a_block_of_dummy_nodes(levels):
    rng = random.Random(levels)
    G = nx.gnm_random_graph(60, 150, seed=levels)
    nx.set_edge_attributes(G, {e: rng.randint(1, levels) for e in G.edges}, "weight")
    for size in range(len(nx_blum.maximum_matching(G)) + 1):
        H, found = G.copy(), nx_blum.min_weight_matching(G, size=size)
        H.add_weighted_edges_from((v, ~d, 0) for v in G for d in range(60 - 2 * size))
        totals = [
            sum(H[u][v]["weight"] for u, v in pairs)
            for pairs in (
                nx_blum.min_weight_perfect_matching(H),
                found,
            )
        ]
        assert nx.is_matching(G, found) and len(found) == size
        assert totals[0] == totals[1]


def test_the_keywords_work_through_networkx_and_on_arrays():
    A = random_matrix(40, 120)
    G = nx.from_scipy_sparse_array(A)
    for name in "min_weight_matching", "max_weight_matching":
        for given in {"size": 7}, {"size": np.int8(12), "bottleneck": True}:
            pairs = getattr(nx_blum, name)(G, **given)
            assert getattr(nx, name)(G, backend="blum", **given) == pairs
            assert pairs_of(getattr(csgraph, name)(A, **given)) == pairs


def test_a_size_makes_the_zeros_of_an_array_matter():
    with pytest.raises(ValueError, match="zeros"):
        csgraph.max_weight_matching(np.zeros((2, 2)), size=1)


def test_a_graph_without_weights_takes_a_size():
    G = nx.path_graph(8)
    assert len(nx_blum.max_weight_matching(G, weight=None, size=3)) == 3
    assert len(nx_blum.max_weight_matching(G, True, None, bottleneck=True)) == 4


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        ({"size": 3}, ValueError, "size is 3, but only 2 pairs are possible"),
        ({"size": 3, "bottleneck": True}, nx.NetworkXUnfeasible, "only 2 pairs"),
        ({"size": -1}, ValueError, "size must be a whole number"),
        ({"size": 1.5}, ValueError, "size must be a whole number"),
        ({"size": math.inf}, ValueError, "size must be a whole number"),
        ({"size": math.nan}, ValueError, "size must be a whole number"),
        ({"size": True}, TypeError, "size must be a whole number"),
        ({"size": "1"}, TypeError, "size must be a whole number"),
        ({"bottleneck": True}, ValueError, "pass maxcardinality=True or size"),
        ({"size": 1, "maxcardinality": True}, ValueError, "maxcardinality and size"),
        ({"size": 1, "unmatched": -math.inf}, nx.NetworkXUnfeasible, "of size 1"),
    ],
)
def test_errors_of_a_matching(given, error, message):
    with pytest.raises(error, match=message):
        nx_blum.max_weight_matching(path(1, 2, 3), **given)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"at_least": -1}, "at_least is -1 for node 0, but must be a whole number"),
        ({"at_least": 0.5}, "at_least is 0.5 for node 0, but must be a whole number"),
        ({"at_least": 2}, "at_least is 2 for node 0, which is above its capacity of 1"),
        ({"at_least": math.inf, "capacity": math.inf}, "at_least is inf for node 0"),
        ({"at_least": 1}, "shortfall is 2, as nodes 1, 2, 3 compete for node 0"),
        ({"at_least": 2, "capacity": 3}, "nodes 1, 2, 3 have too few partners"),
        ({"partial": True}, "partial has no meaning without at_least"),
        ({"objective": "min"}, "objective must be one of .*'min_weight'"),
    ],
)
def test_errors_of_the_bounds(given, message):
    with pytest.raises(ValueError, match=message):
        nx_blum.b_matching(nx.star_graph(3), **{"capacity": 1} | given)


def test_progress_of_a_b_matching_rises_to_its_end_and_can_stop_it():
    G, reports = nx.from_scipy_sparse_array(random_matrix(30, 200)), []
    found = nx_blum.b_matching(G, 2, at_least=1, progress=lambda *r: reports.append(r))
    assert found == nx_blum.b_matching(G, 2, at_least=1)
    assert reports == sorted(reports) and reports[-1] == (30, 30)
    with pytest.raises(ZeroDivisionError):
        nx_blum.b_matching(G, 2, progress=lambda done, total: 1 / 0)
    with pytest.raises(TypeError, match="progress must be"):
        nx_blum.b_matching(G, 2, progress=True)
