"""`best_matchings` and `optimal_edges`."""

import pickle
import random
from itertools import islice

import networkx as nx
import pytest

import nx_blum
from benchmarks import families
from nx_blum._problems.alternatives import ranking, ties

from ...algorithms.rule_cases import (
    cases,
    edge_sets,
    judge,
    with_forbidden_edges,
)
from ...support import OBJECTIVES, path, seeds, total, weighted
from ..large_cases import WEIGHTED, sparse, verified, with_weights


def triangles(seed):
    """Heavy triangles and a few light edges, so that the duals have odd sets."""
    rng = random.Random(seed)
    G = nx.empty_graph(rng.sample(range(12), 12))
    for _ in range(rng.randint(2, 4)):
        nx.add_cycle(G, rng.sample(range(12), 3), weight=rng.randint(5, 8))
    for _ in range(8):
        G.add_edge(*rng.sample(range(12), 2), weight=rng.randint(1, 5))
    return G


def graphs(count):
    yield from (G for G, _, _ in cases(count, nodes=7))
    yield from map(triangles, seeds(count // 4))
    for G, rng, _ in cases(count // 4, nodes=7):  # with outliers of both signs
        sign = rng.choice([-1, 1])
        for edge in list(G.edges)[::3]:
            G.edges[edge]["weight"] = sign * rng.choice([1e300, 1e300, 2**70, 10**700])
        yield G


def allow_backtracking(monkeypatch, steps):
    """Give it so many steps in all, after which Murty's partition takes over."""
    monkeypatch.setattr(ties, "FIRST_CREDIT", steps)
    monkeypatch.setattr(ties, "CREDIT", 0)
    monkeypatch.setattr(ties, "CREDIT_PER_ENTRY", 0)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_matchings_come_in_order_and_each_once(objective, monkeypatch):
    for i, G in enumerate(graphs(60)):
        allow_backtracking(monkeypatch, [10**9, 0, 10**9, 5 * (i % 200)][i % 4])
        merit, expected = judge(G, objective), edge_sets(G)
        if objective != "max_weight":
            size = max(map(len, expected))
            expected = [pairs for pairs in expected if len(pairs) == size]
        stream = nx_blum.best_matchings(with_forbidden_edges(G, objective), objective)
        found = list(map(frozenset, islice(stream, 120)))
        assert len(set(found)) == len(found) and set(found) <= set(expected)
        assert list(map(merit, found)) == sorted(map(merit, expected))[::-1][:120]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_optimal_edges_are_those_of_all_optima(objective):
    for G in graphs(160):
        merit, matchings = judge(G, objective), edge_sets(G)
        best = max(map(merit, matchings))
        optima = [pairs for pairs in matchings if merit(pairs) == best]
        always = frozenset.intersection(*optima)
        found = nx_blum.optimal_edges(with_forbidden_edges(G, objective), objective)
        assert found == (always, frozenset.union(*optima) - always)


@pytest.mark.parametrize("objective", ["max_weight", "min_weight_max_cardinality"])
def test_larger_graphs_against_a_solve_for_each_edge(objective):
    for seed in seeds(3):
        rng, G = random.Random(seed), nx.random_geometric_graph(60, 0.2, seed=seed)
        for _, _, data in G.edges(data=True):
            data["weight"] = rng.randint(1, 3 if seed % 2 else 40)
        merit = judge(G, objective)

        def best(nodes, edges, G=G):
            return nx_blum.solve(nx.restricted_view(G, nodes, edges), objective).pairs

        first, second = islice(nx_blum.best_matchings(G, objective), 2)
        without = {edge: merit(best([], [edge])) for edge in first}
        within = {edge: merit(best(edge, []) | {edge}) for edge in G.edges}
        assert merit(second) == max(without.values())
        always, sometimes = nx_blum.optimal_edges(G, objective)
        assert always == {edge for edge in first if without[edge] < merit(first)}
        assert always | sometimes == {e for e in within if within[e] == merit(first)}


def optimum_with_most(G, objective, edges, sign):
    """An optimum with the most of these edges, or for the `sign` -1 the fewest."""
    bonus = -sign if objective.startswith("min") else sign
    H = weighted(
        *(
            (u, v, w * len(G) + bonus * ((u, v) in edges))
            for u, v, w in G.edges(data="weight")
        )
    )
    return {tuple(sorted(pair)) for pair in verified(H, objective).pairs}


@pytest.mark.parametrize("objective", WEIGHTED[::2])
@pytest.mark.parametrize("shape", [(1500, 6, 3), (601, 3, 1), (151, 30, 9)])
@pytest.mark.slow
def test_optimal_edges_of_large_graphs_against_tie_breaks(shape, objective):
    n, degree, high = shape
    for seed in seeds(1):
        G = sparse(n, degree, seed, high)
        always, sometimes = nx_blum.optimal_edges(G, objective)
        never = set(G.edges) - always - sometimes
        assert not optimum_with_most(G, objective, never, 1) & never
        assert optimum_with_most(G, objective, always, -1) >= always
        unused, unavoided = set(sometimes), set(sometimes)
        while unused:
            used = optimum_with_most(G, objective, unused, 1) & unused
            assert used
            unused -= used
        while unavoided:
            avoided = unavoided - optimum_with_most(G, objective, unavoided, -1)
            assert avoided
            unavoided -= avoided


def by_partition(G, objective, count):
    """The merits of the best matchings, with a solve for every branch."""

    def solved(fixed, banned):
        rest = nx.restricted_view(G, [v for pair in fixed for v in pair], banned).copy()
        free = sorted(tuple(sorted(pair)) for pair in verified(rest, objective).pairs)
        return merit(fixed + free), fixed, free, banned

    merit, merits = judge(G, objective), []
    waiting = [solved([], [])]
    for _ in range(count):
        waiting.sort()
        best, fixed, free, banned = waiting.pop()
        merits.append(best)
        for i, pair in enumerate(free):
            waiting.append(solved(fixed + free[:i], [*banned, pair]))
    return merits


@pytest.mark.parametrize("objective", WEIGHTED)
@pytest.mark.parametrize("n", [50, 51])
def test_the_first_matchings_of_larger_graphs_against_a_plain_partition(n, objective):
    for seed in seeds(1):
        G = nx.random_geometric_graph(n, 0.3, seed=seed)
        with_weights(G, seed, lambda rng: rng.randint(500, 1000))
        found = islice(nx_blum.best_matchings(G, objective), 6)
        assert list(map(judge(G, objective), found)) == by_partition(G, objective, 6)


@pytest.mark.parametrize(
    ("G", "optima"),
    [
        (families.fullerene(), 12_500),
        (nx.grid_2d_graph(6, 6), 6728),
        (nx.complete_graph(9), 945),
        (nx.complete_bipartite_graph(3, 9), 504),
    ],
)
def test_many_optima_take_no_solve_each(G, optima, monkeypatch):
    monkeypatch.delattr(ranking, "Ranking")
    found = list(map(frozenset, nx_blum.best_matchings(G, "max_cardinality")))
    assert len(found) == len(set(found)) == optima
    assert all(nx.is_matching(G, pairs) for pairs in found[::50])
    sizes = list(map(len, islice(nx_blum.best_matchings(G), optima + 1)))
    assert sizes == [len(found[0])] * optima + [len(found[0]) - 1]


def test_ties_among_decimals_take_no_solve_each(monkeypatch):
    monkeypatch.delattr(ranking, "Ranking")
    G = weighted(
        *((u, v, 0.1 if u + v > 1 else 20.0) for u, v in nx.complete_graph(8).edges)
    )
    stream = nx_blum.best_matchings(G, "min_weight_max_cardinality")
    assert [(0, 1) in pairs for pairs in stream] == [False] * 90 + [True] * 15


@pytest.mark.parametrize("vast", [-1e300, 1e300, 1e-300, -(10**400)], ids=range(4))
def test_one_extreme_weight_leaves_the_bounds_their_use(vast, monkeypatch):
    allow_backtracking(monkeypatch, 0)
    solves, solve = [], ranking.Regions.solve
    monkeypatch.setattr(
        ranking.Regions, "solve", lambda *args: solves.append(1) or solve(*args)
    )
    G = sparse(400, 6, 0, 10**6)
    G.edges[next(iter(G.edges))]["weight"] = vast
    assert len(list(islice(nx_blum.best_matchings(G), 2))) == 2
    assert 0 < len(solves) < 10


def test_the_next_best_assignments():
    cost = [[1, 4, 6], [3, 2, 7], [5, 9, 3]]
    G = weighted(*((i, 3 + j, cost[i][j]) for i in range(3) for j in range(3)))
    stream = nx_blum.best_matchings(G, "min_weight_max_cardinality")
    totals = [total(G, pairs) for pairs in stream]
    assert totals == [6, 10, 13, 16, 17, 18]


def test_all_optima_and_then_the_end():
    found = nx_blum.best_matchings(nx.cycle_graph(6), "max_cardinality")
    assert sorted(map(sorted, found)) == [
        [(0, 1), (2, 3), (4, 5)],
        [(0, 5), (1, 2), (3, 4)],
    ]
    assert list(nx_blum.best_matchings(nx.Graph())) == [set()]


def test_the_input_is_read_at_the_call():
    G = path(2, 6, 3)
    stream = nx_blum.best_matchings(G)
    G.clear()
    next(stream).clear()
    assert list(stream) == [{(0, 1), (2, 3)}, {(2, 3)}, {(0, 1)}, set()]


@pytest.mark.parametrize("function", [nx_blum.best_matchings, nx_blum.optimal_edges])
def test_errors_come_at_the_call(function):
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has the weight inf"):
        function(path(1, float("inf")))
    with pytest.raises(ValueError, match="objective must be"):
        function(path(1), "best")
    with pytest.raises(nx.NetworkXNotImplemented):
        function(nx.DiGraph())


def test_forced_edges():
    assert nx_blum.optimal_edges(nx.path_graph(4)) == ({(0, 1), (2, 3)}, set())
    for G in nx.cycle_graph(4), nx.star_graph(5000), nx.complete_graph(101):
        found = nx_blum.optimal_edges(nx_blum.from_networkx(G), "max_cardinality")
        assert not found.always and found.sometimes == set(G.edges)
    assert pickle.loads(pickle.dumps(found)).sometimes == found.sometimes
