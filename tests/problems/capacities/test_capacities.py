"""`b_matching`, and ``k_factor`` through the backend."""

import math
import random
from collections import Counter, defaultdict
from decimal import Decimal
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import nx_blum
from nx_blum._problems.capacities import dense, gadget, hubs, two_sided
from nx_blum._problems.capacities import reduction as capacities
from nx_blum._problems.capacities.seat_duals import SeatDuals
from nx_blum._problems.matching.edges import EdgeSet
from nx_blum._problems.matching.slack import LaminarFamily
from nx_blum._problems.matching.weighted import Duals

from ...algorithms.rule_cases import (
    DRAWS,
    cases,
    edge_sets,
    judge,
)
from ...support import OBJECTIVES, random_graph, run_python, seeds, weighted
from ..large_cases import distances, sparse, verified, with_weights


def assert_within(edges, capacity):
    used = Counter(node for edge in edges for node in edge)
    assert all(count <= capacity[node] for node, count in used.items())


def by_full_gadget(G, capacity, objective):
    """The textbook reduction, with every port linked to every seat."""
    H = nx.Graph()
    for u, v, w in G.edges(data="weight"):
        H.add_edge((u, v), (v, u), weight=w)
        for a, b in (u, v), (v, u):
            H.add_edges_from(
                (((a, b), (a, i, "seat")) for i in range(capacity[a])), weight=w
            )
    pairs = verified(H, objective).pairs
    seated = {min(pair, key=len) for pair in pairs if len(pair[0]) != len(pair[1])}
    return {(u, v) for u, v in G.edges if {(u, v), (v, u)} <= seated}


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("links", [1, 2])
def test_hubs_get_the_links_that_they_lack(objective, links, monkeypatch):
    added, missing_links = [], capacities.missing_links

    def noting(*args):
        added.append(len((found := missing_links(*args)).u))
        return found

    monkeypatch.setattr(gadget, "LINKS", links)
    monkeypatch.setattr(capacities, "missing_links", noting)
    for seed in seeds(55):
        rng, G = random.Random(seed), random_graph(seed, DRAWS[seed % len(DRAWS)], 15)
        capacity = {v: rng.randint(1, max(d, 1)) for v, d in G.degree}
        found = nx_blum.b_matching(G, capacity, objective)
        assert_within(found, capacity)
        merit = judge(G, objective)
        assert merit(found) == merit(by_full_gadget(G, capacity, objective))
    assert any(added)


def assert_as_the_full_gadget(G, capacity, objective):
    found = nx_blum.b_matching(G, capacity, objective)
    assert_within(found, capacity)
    merit = judge(G, objective)
    assert merit(found) == merit(by_full_gadget(G, capacity, objective))


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_edges_are_priced_from_a_poor_start(objective, monkeypatch):
    monkeypatch.setattr(dense, "is_dense", lambda *_: True)
    monkeypatch.setattr(dense, "SCATTERED", 0)
    monkeypatch.setattr(dense, "SPARE", 0)
    monkeypatch.setattr(dense, "MORE", 0)
    monkeypatch.setattr(dense, "ALLOWANCE", 9)
    monkeypatch.setattr(gadget, "LINKS", 2)
    for seed in seeds(66):
        rng, G = random.Random(seed), random_graph(seed, DRAWS[seed % len(DRAWS)], 20)
        capacity = {v: rng.choice([0, 1, 1, 2, 2, 2, 3, 5]) for v in G}
        assert_as_the_full_gadget(G, capacity, objective)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_two_sided_graphs_need_no_gadget(objective, monkeypatch):
    monkeypatch.setattr(two_sided, "PLAIN_DEGREE", 0)
    monkeypatch.setattr(two_sided, "UNWEIGHTED_DEGREE", 0)
    monkeypatch.delattr(capacities, "Gadget")
    for G, rng, _ in cases(110, nodes=9):
        G.remove_edges_from([(u, v) for u, v in G.edges if (u + v) % 2 == 0])
        capacity = {v: rng.choice([0, 1, 1, 2, 2, 3, 10**30]) for v in G}
        found = nx_blum.b_matching(G, capacity, objective)
        assert_within(found, capacity)
        if G.size() <= 10:
            merit = judge(G, objective)
            assert merit(found) == max(map(merit, edge_sets(G, capacity)))


def few_hubs(seed):
    G = nx.gnm_random_graph(90, 120, seed)
    G.add_edges_from((hub, v) for hub in range(3) for v in range(3 + hub, 90, 1 + hub))
    capacity = {v: G.degree[v] // 2 if v < 3 else 1 + v % 2 for v in G}
    return with_weights(G, seed, lambda rng: rng.randint(1, 1000)), capacity


def complete(n, seed, draw):
    return with_weights(nx.complete_graph(n), seed, draw)


def two_sides(seed):
    G = nx.bipartite.random_graph(30, 50, 0.6, seed)
    G = nx.disjoint_union(nx.empty_graph(1), nx.disjoint_union(G, nx.path_graph(5)))
    return with_weights(G, seed, lambda rng: rng.uniform(-0.2, 1) ** 5)


LARGE = {
    "sparse": lambda seed: (sparse(300, 6, seed, 1000), 3),
    "hubs": few_hubs,
    "clusters": lambda seed: (distances(51, seed, clusters=3), 3),
    "beyond doubles": lambda seed: (
        complete(51, seed, lambda rng: 2**60 + rng.randint(0, 99)),
        2,
    ),
    "two sides": lambda seed: (two_sides(seed), 3),
}


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize("kind", LARGE)
@pytest.mark.slow
def test_large_graphs_against_the_full_gadget(kind, objective, monkeypatch):
    if kind != "clusters":  # which gives up its rounds
        monkeypatch.setattr(dense, "ALLOWANCE", 9)
    monkeypatch.setattr(gadget, "LINKS", 2)  # or few hubs would lack any that matter
    for seed in seeds(1):
        G, capacity = LARGE[kind](seed)
        if isinstance(capacity, int):
            capacity = dict.fromkeys(G, capacity)
        assert_as_the_full_gadget(G, capacity, objective)


@pytest.mark.slow
def test_a_dense_graph_gives_its_gadget_few_edges(monkeypatch):
    def noting(edges, *args):
        sizes.append(len(edges.u))
        return gadget.Gadget(edges, *args)

    sizes, G = [], nx_blum.from_networkx(distances(300, 0))
    monkeypatch.setattr(capacities, "Gadget", noting)
    for objective in OBJECTIVES:
        assert len(nx_blum.b_matching(G, 3, objective)) == 450
    assert max(sizes) < 30 * 300 and len(sizes) < 20


def test_the_pass_over_all_edges_finds_what_the_quotas_miss(monkeypatch):
    monkeypatch.setattr(dense, "MORE", -2)  # which leaves them at 0
    monkeypatch.setattr(dense, "ALLOWANCE", 9)
    G = distances(51, 0)
    assert_as_the_full_gadget(G, dict.fromkeys(G, 2), "max_weight")


def random_duals(rng, n):
    """With five nested sets, and the weight that two nodes share."""
    parent = np.array([rng.integers(-1, s) for s in range(5)], np.int32)
    weight, dual = rng.integers(1, 5, 5).tolist(), rng.integers(6, size=n)
    smallest = rng.integers(-1, 5, n, np.int32)
    sets = []
    for s in smallest:
        sets.append(set())
        while s >= 0:
            sets[-1].add(s)
            s = parent[s]
    duals = Duals(dual, weight, smallest, parent, 0)
    return duals, lambda u, v: sum(weight[s] for s in sets[u] & sets[v])


def test_two_seats_stand_for_all_of_a_node():
    u, v = np.array(list(combinations(range(6), 2)), np.int32).T.copy()
    order = np.arange(len(u), dtype=np.int32)
    built = gadget.Gadget(EdgeSet(u, v, order), np.full(6, 4), order)
    for seed in seeds(60):
        duals, shared = random_duals(np.random.default_rng(seed), built.n)
        dual, seats = duals.node_weight, np.arange(24).reshape(6, 4)
        cover = np.array(
            [
                min(
                    dual[s] + dual[t] + shared(s, t) for s in seats[a] for t in seats[b]
                )
                for a, b in zip(u, v, strict=True)
            ]
        )
        found = SeatDuals(built, duals, np.int64)
        assert not found.uncovered(u, v, cover // 2).any()
        assert found.uncovered(u, v, cover // 2 + 1).all()
        assert (found.prices()[u] + found.prices()[v] <= cover).all()


def test_pricing_ends_soon_where_all_prefer_the_same_partners(monkeypatch):
    def noting(edges, *args):
        sizes.append(len(edges.u))
        return gadget.Gadget(edges, *args)

    sizes, value = [], random.Random(0).sample(range(1, 10**4), 60)
    G = weighted(*((u, v, u * v) for u, v in combinations(value, 2)))
    monkeypatch.setattr(capacities, "Gadget", noting)
    monkeypatch.setattr(dense, "ALLOWANCE", 9)
    monkeypatch.setattr(dense, "PATIENCE", 1)
    assert_as_the_full_gadget(G, dict.fromkeys(G, 2), "max_weight")
    assert 1 < len(sizes) <= 3 and sizes[1] < sizes[0]


def test_the_cheapest_seat_may_lie_outside_the_sets_of_the_lowest():
    """Against all seats, for random families of sets."""
    for seed in seeds(300):
        duals, shared = random_duals(np.random.default_rng(seed), 12)
        dual, family = duals.node_weight, LaminarFamily(duals, np.int64)
        seats, ports = np.argsort(dual[:6]), np.arange(6, 12)
        found = hubs._cheapest_seats(family, dual, seats, ports)
        for port, seat in zip(ports, found, strict=True):
            cover = [dual[v] + shared(port, v) for v in range(6)]
            assert cover[seat] == min(cover)


def test_a_hub_takes_links_in_proportion_to_its_degree(monkeypatch):
    monkeypatch.setattr(two_sided, "rows_of", lambda *_: None)
    sizes, graph = [], gadget.EdgeSet.graph
    monkeypatch.setattr(
        gadget.EdgeSet,
        "graph",
        lambda self, n: sizes.append(len(self.u)) or graph(self, n),
    )
    weights = random.Random(0).sample(range(1, 10**6), 2000)
    G = weighted(*(("hub", w, w) for w in weights))
    found = nx_blum.b_matching(G, defaultdict(lambda: 1, hub=1000))
    assert found == {("hub", w) for w in sorted(weights)[1000:]}
    assert 0 < sum(sizes) < 20 * 2000


def test_an_edge_is_used_once():
    G = weighted(("a", "b", 5), ("b", "c", 4), ("a", "c", 3), ("c", "d", 6))
    nx.set_node_attributes(G, 2, "room")
    default = defaultdict(lambda: 2)
    for capacity in 2, 2.0, Fraction(2), "room", G.nodes(data="room"), default:
        assert nx_blum.b_matching(G, capacity) == {("a", "b"), ("b", "c"), ("c", "d")}
    assert not default
    for capacity in 10**400, math.inf, Decimal("1e999999999"), G.degree:
        assert nx_blum.b_matching(nx_blum.from_networkx(G), capacity) == set(G.edges)


@pytest.mark.parametrize("other", [1, 1.0, Fraction(1)])
@pytest.mark.parametrize(
    "bad", [-1, 1.5, math.nan, -math.inf, Fraction(10**30 + 1, 2), Decimal("0.5")]
)
def test_an_invalid_capacity_names_its_node(bad, other):
    with pytest.raises(ValueError, match=r"capacity is .* for node 'b', but must be"):
        nx_blum.b_matching(nx.path_graph("ab"), {"a": other, "b": bad})


@pytest.mark.parametrize(
    ("capacity", "error", "words"),
    [
        ({"a": 1}, ValueError, "no value for node 'b'"),
        ("room", ValueError, "node 'a' lacks the attribute 'room'"),
        ({"a": 1, "b": "2"}, TypeError, "'2' for node 'b'"),
        ([1, 1], TypeError, "mapping from nodes .* not a list"),
        (None, TypeError, "not a NoneType"),
    ],
)
def test_a_missing_capacity_is_explained(capacity, error, words):
    with pytest.raises(error, match=words):
        nx_blum.b_matching(nx.path_graph("ab"), capacity)


def test_a_snapshot_has_no_node_attributes():
    with pytest.raises(ValueError, match="get_node_attributes"):
        nx_blum.b_matching(nx_blum.from_networkx(nx.path_graph(2)), "room")


def test_k_factor_answers_as_networkx_does():
    def outcome(G, k, backend):
        try:
            factor = nx.k_factor(G, k, backend=backend)
        except nx.NetworkXUnfeasible as error:
            return str(error)
        assert set(factor) == set(G) and nx.is_k_regular(factor, k)
        assert all(G[u][v] == data for u, v, data in factor.edges(data=True))
        return factor.size("weight")

    kinds = set()
    for seed in seeds(80):
        G = random_graph(seed, nodes=8)
        for k in range(5):
            expected = outcome(G, k, "networkx")
            assert outcome(G, k, "blum") == expected
            kinds.add(expected if isinstance(expected, str) else "found")
    assert len(kinds) == 3


@pytest.mark.slow
def test_networkx_own_tests_of_k_factor_pass():
    """By priority, since its harness for backends demands its own choice among ties."""
    code = """
        import pytest
        from nx_blum._dispatch import backend
        calls, k_factor = [], backend.k_factor
        backend.k_factor = lambda *args: calls.append(1) or k_factor(*args)
        module = "networkx.algorithms.tests.test_regular"
        failed = pytest.main(["-q", "-p", "no:cacheprovider", "--pyargs", module])
        print(int(failed), len(calls))
    """
    printed = run_python(code, NETWORKX_BACKEND_PRIORITY_GENERATORS="blum")
    failed, calls = map(int, printed.split()[-2:])
    assert not failed and calls >= 5


def test_k_factor_keeps_copies_of_all_attributes():
    class Roster(nx.Graph):
        pass

    G = Roster(nx.complete_graph(4), season=3)
    nx.set_node_attributes(G, {v: {"name": str(v), 7: v} for v in G})
    nx.set_edge_attributes(G, {(0, 3): {"joy": 9, 7: None}})
    G.add_edge(1, 1)
    with nx.config.backend_priority(generators=["blum"]):
        factor = nx.k_factor(G, 1, matching_weight="joy")
    assert type(factor) is Roster and factor.graph == {"season": 3}
    assert list(factor.nodes(data=True)) == list(G.nodes(data=True))
    assert list(factor.edges(data=True)) == [(0, 3, {"joy": 9, 7: None}), (1, 2, {})]
    assert factor.nodes[0] is not G.nodes[0] and factor[0][3] is not G[0][3]
    assert list(nx.k_factor(nx_blum.from_networkx(G, "joy"), 1).edges) == [
        (0, 3),
        (1, 2),
    ]
