"""`ranked`, and the keywords ``seed`` and ``unmatched``."""

import math
import pickle
import random
from collections import Counter
from functools import partial

import networkx as nx
import numpy as np
import pytest

import nx_blum
from nx_blum import csgraph

from ..support import (
    exact,
    pairs_of,
    path,
    seeds,
)
from .rule_cases import DRAWS, cases, edge_sets, with_forbidden_edges

WEIGHTED = {
    "max_weight": nx_blum.max_weight_matching,
    "max_weight_max_cardinality": partial(
        nx_blum.max_weight_matching, maxcardinality=True
    ),
    "min_weight_max_cardinality": nx_blum.min_weight_matching,
}


def on_array(function):
    def solve(G, **options):
        return pairs_of(function(nx.to_scipy_sparse_array(G), **options))

    return solve


def by_priority(function):
    def solve(G, **options):
        with nx.config.backend_priority(algos=["blum"]):
            return function(G, **options)

    return solve


def three_ways(name):
    return [
        getattr(nx_blum, name),
        partial(getattr(nx, name), backend="blum"),
        by_priority(getattr(nx, name)),
        on_array(getattr(csgraph, name)),
    ]


SEEDED = [
    *three_ways("max_weight_matching"),
    *three_ways("min_weight_matching"),
    nx_blum.maximum_matching,
    lambda G, seed: nx_blum.solve(G, seed=seed).pairs,
]


class TestSeed:
    @pytest.mark.parametrize("function", SEEDED)
    def test_equal_controls_fare_alike(self, function):
        G = nx.star_graph(3)
        counts = Counter(min(function(G, seed=seed)) for seed in range(300))
        assert len(counts) == 3 and min(counts.values()) > 70

    def test_the_order_of_neighbours_leaves_no_trace(self):
        G = nx.complete_bipartite_graph(3, 3)
        G.add_edges_from([(0, 6, {"weight": 9}), (6, 7)])
        draws = (nx_blum.min_weight_perfect_matching(G, seed=s) for s in range(900))
        counts = Counter(map(frozenset, draws))
        assert len(counts) == 6 and min(counts.values()) > 110

    @pytest.mark.parametrize(
        "kind",
        [int, np.int64, random.Random, np.random.default_rng, np.random.RandomState],
    )
    def test_each_kind_of_seed_is_repeatable(self, kind):
        solve = partial(nx_blum.maximum_matching, nx.complete_graph(20))
        assert solve(seed=kind(0)) == solve(seed=kind(0)) != solve(seed=kind(1))
        generator = kind(-1 if kind is int else 5)
        goes_on = solve(seed=generator) != solve(seed=generator)
        assert goes_on == (kind not in (int, np.int64))

    def test_global_generators_and_invalid_seeds(self):
        for seed in random, np.random:
            assert nx_blum.maximum_matching(nx.path_graph(2), seed=seed) == {(0, 1)}
        with pytest.raises(ValueError, match=r"seed must be .* not 'x'"):
            nx_blum.maximum_matching(nx.Graph(), seed="x")


class TestUnmatched:
    @pytest.mark.parametrize("objective", WEIGHTED)
    def test_dense_floats_against_exact_differences(self, objective):
        for seed in seeds(8):
            rng, G = random.Random(seed), nx.complete_graph(44 + seed % 2)
            tenths = seed % 4 < 2  # whose sums differ by far less than is rounded away

            def draw(rng=rng, tenths=tenths):
                return rng.randint(1, 9) / 10 if tenths else rng.uniform(-1, 9) ** 3

            nx.set_edge_attributes(G, {edge: draw() for edge in G.edges}, "weight")
            prices = {v: draw() for v in G} | {0: 1e-9}

            def net(u, v, data, prices=prices):
                return exact(data["weight"]) - exact(prices[u]) - exact(prices[v])

            found = WEIGHTED[objective](G, unmatched=prices, seed=seed % 3 or None)
            best = nx_blum.solve(G, objective, weight=net)
            assert sum(net(u, v, G[u][v]) for u, v in found) == best.weight

    def test_who_gets_the_bye(self):
        G = nx.complete_graph(3)
        nx.set_node_attributes(G, {0: 5, 1: 0, 2: 5}, "bye")
        *on_graphs, on_rows = three_ways("min_weight_matching")
        for function in on_graphs:
            assert function(G, unmatched={0: 5, 1: 0, 2: 5}) == {(0, 2)}
            assert function(G, unmatched="bye", weight=None) == {(0, 2)}
        for prices in (
            [5, 0, 5],
            np.array([5, 0, 5], np.uint8),
            [2**70 + 1, 2.0**70, 3e30],
        ):
            assert on_rows(G, unmatched=prices) == {(0, 2)}

    @pytest.mark.parametrize("function", three_ways("max_weight_matching"))
    def test_one_number_for_all(self, function):
        G = path(2, 5, 2)
        assert function(G, unmatched=-0.75) == {(0, 1), (2, 3)}
        assert function(G, unmatched=2) == {(1, 2)}
        assert function(G, unmatched=3) == set()

    def test_a_dense_zero_then_needs_its_meaning(self):
        with pytest.raises(ValueError, match="zeros="):
            csgraph.max_weight_matching(np.zeros((2, 2)), unmatched=-1)
        mate = csgraph.max_weight_matching(
            np.zeros((2, 2)), unmatched=-1, zeros="edges"
        )
        assert mate.tolist() == [1, 0]

    @pytest.mark.parametrize(
        ("prices", "error", "words"),
        [
            ([0, math.nan], ValueError, "nan for node 1"),
            ([0, math.inf], ValueError, "inf for node 1; .* -inf if"),
            ([0, (1, 2)], TypeError, r"\(1, 2\) for node 1"),
            ([0], ValueError, r"no value for node 1|shape \(2,\)"),
        ],
    )
    def test_invalid_prices(self, prices, error, words):
        with pytest.raises(error, match=words):
            nx_blum.max_weight_matching(path(1), unmatched=dict(enumerate(prices)))
        with pytest.raises(error, match=words):
            csgraph.max_weight_matching(np.ones((2, 2)), unmatched=prices)


class TestRanked:
    @pytest.mark.parametrize("objective", WEIGHTED)
    def test_against_exhaustive_search(self, objective):
        sign = -1 if objective.startswith("min") else 1
        for G, rng, _ in cases(88, nodes=6):
            draw = rng.choice(DRAWS)
            for _, _, data in G.edges(data=True):
                data.update(first=rng.randint(-1, 1), last=draw(rng))

            def worth(edges, G=G):
                keys = "first", "weight", "last"
                totals = [sum(exact(G.edges[e][key]) for e in edges) for key in keys]
                size = 0 if objective == "max_weight" else len(edges)
                return size, [sign * value for value in totals]

            H = with_forbidden_edges(G, objective)
            rules = nx_blum.ranked(
                H, "first", lambda u, v, data: data["weight"], "last"
            )
            solution = nx_blum.solve(H, objective, weight=rules)
            assert worth(solution.pairs) == max(map(worth, edge_sets(G)))
            nx_blum.verify(*pickle.loads(pickle.dumps((H, solution))))
            found = nx_blum.b_matching(H, 2, objective, weight=rules)
            assert worth(found) == max(map(worth, edge_sets(G, dict.fromkeys(G, 2))))

    def test_rules_in_strict_order(self):
        G = nx.Graph()
        G.add_edges_from(["ab", "cd"], weight=(0, 9))
        G.add_edges_from(
            [("a", "c", {"weight": (1, 0)}), ("b", "d", {"weight": (0, 0)})]
        )
        with pytest.raises(TypeError, match="of type tuple"):
            nx_blum.min_weight_matching(G)
        parts = [lambda u, v, data, i=i: data["weight"][i] for i in range(2)]
        rules = nx_blum.ranked(G, *parts)
        expected = {("a", "b"), ("c", "d")}
        assert nx.min_weight_matching(G, weight=rules, backend="blum") == expected
        assert nx_blum.min_weight_matching(nx_blum.from_networkx(G, rules)) == expected
        assert rules("b", "a", G["a"]["b"]) == rules("a", "b", G["a"]["b"])

    def test_any_criterion_can_hide_an_edge(self):
        G = path(1, 9, 1, 1)
        rules = nx_blum.ranked(G, "weight", lambda u, v, _: None if u == 1 else u, None)
        assert nx_blum.max_weight_matching(G, weight=rules) == {(0, 1), (3, 4)}

    def test_a_changed_graph_is_noticed(self):
        G = path(1, 3, 1)
        rules = nx_blum.ranked(G, "weight")
        assert nx_blum.max_weight_matching(G.subgraph([2, 3]), weight=rules) == {(2, 3)}
        G[1][2]["weight"] = 0
        with pytest.raises(ValueError, match=r"\(1, 2\) had another 'weight' when"):
            nx_blum.max_weight_matching(G, weight=rules)
        with pytest.raises(ValueError, match=r"\(0, 3\) was not in the graph"):
            nx_blum.max_weight_matching(nx.Graph([(0, 3)]), weight=rules)

    def test_invalid_criteria(self):
        with pytest.raises(TypeError, match="at least one"):
            nx_blum.ranked(path(1))
        with pytest.raises(TypeError, match="rank the graph itself"):
            nx_blum.ranked(nx_blum.from_networkx(path(1)), "weight")
        with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight nan"):
            nx_blum.ranked(path(math.nan), None, "weight")
        with pytest.raises(ValueError, match=r"\(0, 1\) is inf by one criterion"):
            nx_blum.ranked(path(math.inf), "weight", lambda *_: -math.inf)
