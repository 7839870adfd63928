"""T-joins and postman walks, against exhaustive search over edge sets."""

import doctest
import math
import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise, product

import networkx as nx
import numpy as np
import pytest

import nx_blum
from nx_blum import chinese_postman, t_join
from nx_blum._algorithms import routes
from nx_blum._problems.routes import joins, line_graph
from nx_blum._problems.routes import terminals as by_terminals

from ...support import exact, path, seeds, weighted

DRAWS = {
    "ties": lambda rng: rng.randint(0, 2),
    "integers": lambda rng: rng.randint(0, 50),
    "floats": lambda rng: rng.random() * rng.choice([0, 1, 1, 1e-9, 1e18, 1e-300]),
    "whole floats": lambda rng: float(rng.randint(0, 9) << 70),
    "near 2**63": lambda rng: rng.choice([2**62, 2**63]) - rng.randint(1, 4),
    "below 2**62": lambda rng: 2**62 - rng.randint(1, 9),
    "mixed": lambda rng: rng.choice(
        [Fraction(1, 3), Decimal("0.1"), 0.1, 10**30, np.int8(3), True, math.inf]
    ),
}


def random_network(rng, draw):
    """Up to ten edges, with loops, and in half the cases parallel edges."""
    G = rng.choice([nx.Graph, nx.MultiGraph])()
    nodes = rng.sample([0, 1, 2, "a", "b", (0, 1), frozenset()], rng.randint(1, 7))
    G.add_nodes_from(nodes)
    for _ in range(rng.randint(0, 10)):
        G.add_edge(rng.choice(nodes), rng.choice(nodes), weight=draw(rng))
    return G


def usable(G):
    return [edge for edge in G.edges if G.edges[edge].get("weight") != math.inf]


def length(G, edges):
    return sum(exact(G.edges[edge].get("weight", 1)) for edge in edges)


def odd(edges):
    degree = Counter(node for edge in edges for node in edge[:2])
    return frozenset(node for node in degree if degree[node] % 2)


def lightest_joins(G):
    """The least weight over all edge sets, by their nodes of odd degree."""
    best = {frozenset(): 0}
    for edge in usable(G):
        for nodes, total in list(best.items()):
            nodes, total = nodes ^ odd([edge]), total + length(G, [edge])
            best[nodes] = min(total, best.get(nodes, total))
    return best


def assert_covering_walk(G, walk, closed=True):
    degree = Counter(node for edge in usable(G) for node in edge[:2])
    for a, b in pairwise(walk + walk[:closed]):
        assert a[1] == b[0]
        is_u_turn = G.edges[a] is G.edges[b] and a[0] != a[1]
        assert not is_u_turn or degree[a[1]] == 1
    times = Counter(id(G.edges[step]) for step in walk)
    assert set(times) == {id(G.edges[edge]) for edge in usable(G)}
    assert max(times.values(), default=0) <= 2


def use(method, monkeypatch):
    """Choose the method, whatever the graph. "hubs" splits even small nodes."""
    if method == "terminals":
        monkeypatch.setattr(joins, "EDGES_PER_TERMINAL", 0)
        monkeypatch.setattr(by_terminals, "FIRST_PAIRS", 2)
        monkeypatch.setattr(by_terminals, "_allowance", lambda *_: 10**6)
    else:
        monkeypatch.setattr(joins, "EDGES_PER_TERMINAL", math.inf)
    if method == "hubs":
        monkeypatch.setattr(line_graph, "MAX_DEGREE", 3)


@pytest.fixture(params=["terminals", "edges", "hubs"])
def method(request, monkeypatch):
    use(request.param, monkeypatch)


@pytest.mark.parametrize("kind", DRAWS)
def test_t_joins_are_lightest(kind, method):
    def signed(rng):
        value = DRAWS[kind](rng)
        return -value if value != math.inf and rng.random() < 0.25 else value

    for seed in seeds(100):
        rng = random.Random(seed)
        G = random_network(rng, signed)
        best = lightest_joins(G)
        for terminals in rng.choice([*best]), rng.sample([*G], rng.randint(0, len(G))):
            if frozenset(terminals) in best:
                join = t_join(G, terminals)
                assert join <= set(usable(G)) and odd(join) == set(terminals)
                assert length(G, join) == best[frozenset(terminals)]
            else:
                with pytest.raises(nx.NetworkXUnfeasible, match="odd number of term"):
                    t_join(G, terminals)


@pytest.mark.parametrize("kind", DRAWS)
def test_postman_walks_are_shortest(kind, method):
    for seed in seeds(100):
        rng = random.Random(seed)
        G = random_network(rng, DRAWS[kind])
        edges, source = usable(G), rng.choice([None, *G])
        streets = nx.Graph(edge[:2] for edge in edges)
        if edges and not (nx.is_connected(streets) and source in [None, *streets]):
            with pytest.raises(nx.NetworkXError, match="is not connected to node"):
                chinese_postman(G, source=source)
            continue
        walk = chinese_postman(G, source=source)
        assert_covering_walk(G, walk)
        assert length(G, walk) == length(G, edges) + lightest_joins(G)[odd(edges)]
        assert not walk or source in (None, walk[0][0])


@pytest.mark.parametrize("kind", DRAWS)
def test_open_walks_are_shortest(kind, method):
    for seed in seeds(100):
        rng = random.Random(seed)
        G = random_network(rng, DRAWS[kind])
        edges, cycle = usable(G), rng.random() < 0.3
        streets = nx.Graph(edge[:2] for edge in edges)
        if not (edges and nx.is_connected(streets)):
            continue
        source, target = (rng.choice([None, rng.choice([*streets])]) for _ in range(2))
        ends = [
            (s, t)
            for s, t in product(streets, repeat=2)
            if source in (None, s) and target in (None, t)
            if s == t or not cycle or None not in (source, target)
        ]
        walk = chinese_postman(G, source=source, target=target, cycle=cycle)
        assert (walk[0][0], walk[-1][1]) in ends
        assert_covering_walk(G, walk, closed=walk[0][0] == walk[-1][1])
        best = lightest_joins(G)
        extra = min(best[odd([*edges, pair])] for pair in ends)
        assert length(G, walk) == length(G, edges) + extra


@pytest.mark.parametrize("keywords", [{}, {"cycle": False}, {"target": (4, 4)}])
def test_larger_walks_turn_back_only_at_dead_ends(keywords):
    for seed in seeds(10):
        rng, G = random.Random(seed), nx.grid_2d_graph(10, 10)
        G.remove_edges_from(rng.sample([*G.edges], 4 * (seed % 10)))
        G = G.subgraph(nx.node_connected_component(G, (4, 4))).copy()
        if len(G) > 1:
            walk = chinese_postman(G, source=next(iter(G)), **keywords)
            assert_covering_walk(G, walk, closed=not keywords)


@pytest.mark.parametrize("long", [2**61, 2.0**70 + 2**18, 2.0**1022, 1e308])
def test_free_ends_beside_the_longest_lengths(long, method):
    G = weighted((0, 1, long), (0, 2, 1), (0, 3, long), (0, 4, 3))
    walk = chinese_postman(G, cycle=False)
    assert {walk[0][0], walk[-1][1]} == {1, 3} and len(walk) == 6


def test_larger_joins_weigh_as_much_as_a_matching_of_distances(method):
    for seed in seeds(12):
        rng = random.Random(seed)
        G = nx.barabasi_albert_graph(60, 1 + seed % 6, seed)
        for _, _, data in G.edges(data=True):
            data["weight"] = rng.randint(0, 30)
        terminals = rng.sample([*G], 2 * rng.randint(1, 14))
        distance = dict(nx.all_pairs_dijkstra_path_length(G))
        K = weighted(*((u, v, distance[u][v]) for u, v in combinations(terminals, 2)))
        join = t_join(G, terminals)
        assert odd(join) == set(terminals) and nx.is_forest(nx.Graph(join))
        assert length(G, join) == length(K, nx.min_weight_matching(K))


@pytest.mark.parametrize("kind", ["ties", "integers", "wide"])
def test_the_methods_agree_where_pairs_come_in_rounds(kind, monkeypatch):
    draw = DRAWS.get(kind, lambda rng: rng.getrandbits(rng.choice([50, 100])))
    for seed in seeds(40):
        rng = random.Random(seed)
        a, b = rng.randint(2, 16), rng.randint(2, 16)
        G = rng.choice(
            [
                nx.grid_2d_graph(a, b),
                nx.gnm_random_graph(a * b, rng.randint(1, 3) * a * b, seed),
                nx.barabasi_albert_graph(a * b, rng.randint(1, 3), seed),
            ]
        )
        for _, _, data in G.edges(data=True):
            data["weight"] = draw(rng)
        terminals = odd(rng.sample([*G.edges], rng.randint(1, G.size() // 2)))
        lengths = set()
        for method in "terminals", "edges":
            use(method, monkeypatch)
            join = t_join(G, terminals)
            assert odd(join) == terminals
            lengths.add(length(G, join))
        assert len(lengths) == 1


def test_a_few_terminals_need_no_line_graph(monkeypatch):
    monkeypatch.delattr(joins, "join_by_edges")
    G = nx.grid_2d_graph(40, 30)
    assert len(t_join(G, [(0, 0), (0, 29), (39, 0), (39, 29)])) == 58


def test_the_postman_goes_by_length_and_eulerize_by_edges():
    G = weighted(
        ("a", "b", 100), ("a", "c", 1), ("c", "b", 1), ("a", "d", 2), ("d", "b", 2)
    )
    assert length(G, chinese_postman(G)) == 108
    assert length(G, chinese_postman(G, weight=None)) == 206
    assert length(G, nx.eulerize(G, backend="blum").edges()) == 206
    assert "chinese_postman" in nx.eulerize.__doc__


@pytest.mark.parametrize("gap", [2, 20])
@pytest.mark.slow
def test_a_hub_takes_linear_space(gap, monkeypatch):
    def measured(*args):
        csr, costs = build(*args)
        sizes.append(len(csr.indices))
        return csr, costs

    sizes, build = [], line_graph._line_graph
    monkeypatch.setattr(line_graph, "_line_graph", measured)
    G = nx.star_graph(100_000)
    nx.set_edge_attributes(G, {edge: edge[1] for edge in G.edges}, "weight")
    leaves = range(1, 100_001, gap)
    assert t_join(G, leaves) == {(0, v) for v in leaves}
    assert sizes[0] < 20 * 100_000


def test_long_streets_need_no_stack():
    G = nx.path_graph(30_000)
    there = list(G.edges)
    assert chinese_postman(G) == there + [(v, u) for u, v in reversed(there)]


def test_edges_of_length_zero_are_not_walked_in_vain():
    G = nx.grid_2d_graph(7, 7)
    nx.set_edge_attributes(G, 0, "weight")
    assert t_join(G, []) == set()
    assert nx.is_forest(nx.Graph(t_join(G, odd(G.edges))))


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
class TestInput:
    def test_no_edges(self, kind):
        for G in kind(), nx.empty_graph(3, kind):
            assert t_join(G, []) == set() and chinese_postman(G) == []

    def test_unknown_nodes(self, kind):
        G = nx.path_graph(3, kind)
        with pytest.raises(nx.NodeNotFound, match="terminal 7 is not in"):
            t_join(G, [0, 7])
        with pytest.raises(nx.NodeNotFound, match=r"terminal \[0\] is not in"):
            t_join(G, [[0], 1])
        with pytest.raises(nx.NodeNotFound, match="source 'x' is not in"):
            chinese_postman(G, source="x")
        with pytest.raises(nx.NodeNotFound, match="target 'x' is not in"):
            chinese_postman(G, target="x")

    def test_a_target_out_of_reach(self, kind):
        G = nx.empty_graph(3, kind)
        assert chinese_postman(G, target=2, cycle=False) == []
        with pytest.raises(nx.NetworkXError, match="no walk leads from 0 to 2"):
            chinese_postman(G, source=0, target=2)
        G.add_edge(0, 1)
        with pytest.raises(nx.NetworkXError, match="node 2, where the walk ends"):
            chinese_postman(G, source=0, target=2)

    def test_terminals_are_a_set_from_any_iterable(self, kind):
        G = nx.path_graph(3, kind)
        assert t_join(G, iter([0, 2, 0])) == t_join(G, np.array([0, 2])) == set(G.edges)

    def test_the_odd_component_is_named(self, kind):
        G = kind([("a", "b"), ("c", "d"), ("e", "f")])
        with pytest.raises(nx.NetworkXUnfeasible, match=r"terminals, 1: \['d'\]"):
            t_join(G, "abdf")

    @pytest.mark.parametrize("edge", [(1, 2), (1, 1)])
    @pytest.mark.parametrize(
        ("value", "error", "words"),
        [
            (-1, ValueError, "negative length"),
            (math.nan, ValueError, "nan"),
            (-math.inf, ValueError, "-inf"),
            ("3", TypeError, "not a real number"),
            (None, TypeError, "not a real number"),
        ],
    )
    def test_bad_lengths_name_their_edge(self, kind, edge, value, error, words):
        G = kind([(0, 1), (*edge, {"weight": value}), (2, 3), (3, 0)])
        with pytest.raises(error, match=rf"edge \(1, {edge[1]}.*{words}"):
            chinese_postman(G)

    def test_a_function_weighs_each_edge_once_and_may_hide_it(self, kind):
        def weight(u, v, data):
            seen.append((u, v))
            return data.get("m")

        seen = []
        G = kind([(0, 1, {"m": 2}), (1, 1, {"m": 1}), (0, 0), (1, 2), (2, 3)])
        walk = chinese_postman(G, weight)
        assert [step[:2] for step in walk] == [(0, 1), (1, 1), (1, 0)]
        assert sorted(seen) == sorted(G.edges())

    def test_a_function_that_changes_the_graph(self, kind):
        G = nx.path_graph(4, kind)
        with pytest.raises(RuntimeError, match="changed"):
            t_join(G, [0, 3], lambda u, v, data: G.add_edge(0, 2) or 1)

    def test_an_unhashable_weight_key(self, kind):
        with pytest.raises(TypeError, match="weight must be the key"):
            t_join(kind([(0, 1)]), [0, 1], ["weight"])

    def test_a_lopsided_view(self, kind):
        G = nx.subgraph_view(nx.path_graph(3, kind), filter_edge=lambda u, v, *_: u < v)
        with pytest.raises(ValueError, match="not symmetric"):
            chinese_postman(G)

    def test_views_and_frozen_graphs(self, kind):
        G = nx.freeze(kind(nx.petersen_graph()))
        view = G.subgraph(range(1, 10))
        assert chinese_postman(view) == chinese_postman(view.copy())
        assert len(chinese_postman(G)) == 20 and G.number_of_edges() == 15


def test_snapshots():
    G = path(1, 5, 1)
    G.add_weighted_edges_from([(0, 3, 2), (2, 2, 4)])
    snapshot = nx_blum.from_networkx(G)
    assert t_join(snapshot, [1, 2]) == {(0, 1), (0, 3), (2, 3)}
    assert t_join(snapshot, [1, 2], weight=None) == {(1, 2)}
    assert chinese_postman(snapshot) == chinese_postman(G)


def test_streets_of_a_directed_multigraph_are_refused_with_advice_that_works():
    G = nx.MultiDiGraph()
    for u, v, metres in (0, 1, 5), (0, 1, 7), (1, 2, 3):
        G.add_edges_from([(u, v), (v, u)], length=metres)
    for call in chinese_postman, lambda G: t_join(G, []):
        with pytest.raises(nx.NetworkXNotImplemented, match=r"one-way.*to_undirected"):
            call(G)
    H = G.to_undirected()
    assert sum(H.edges[step]["length"] for step in chinese_postman(H, "length")) == 18


def test_the_examples_in_the_docstrings():
    failed, attempted = doctest.testmod(routes)
    assert attempted and not failed


def test_a_bare_node_as_terminals_is_named():
    with pytest.raises(TypeError, match="terminals must be an iterable of nodes"):
        t_join(nx.path_graph(2), 0)
