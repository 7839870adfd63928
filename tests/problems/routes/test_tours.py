"""The dispatched route functions, against NetworkX's own and exhaustive search."""

import math
import random
from fractions import Fraction
from itertools import combinations, pairwise, permutations

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms import approximation
from networkx.algorithms.approximation import christofides
from networkx.algorithms.approximation import traveling_salesman_problem as salesman

import nx_blum
from nx_blum._graph.graphs.edge_list import read_edges
from nx_blum._problems.routes import paths, tours

from ...support import exact, run_python, seeds, weighted


def streets(seed, most=9, kinds=(nx.Graph, nx.MultiGraph)):
    """A connected graph with loops, zero lengths, and attributes of every kind."""
    rng = random.Random(seed)
    n, high = rng.randint(2, most), rng.choice([2, 40])
    G = nx.empty_graph(rng.sample(range(n), n), rng.choice(kinds))
    edges = [(v, rng.randrange(v)) for v in range(1, n)]
    edges += [rng.choices(range(n), k=2) for _ in range(rng.randint(0, 2 * n))]
    G.add_weighted_edges_from((u, v, rng.randint(0, high)) for u, v in edges)
    G.graph["name"], G.nodes[0]["depot"] = "town", True
    return G


def complete(n, weight):
    return weighted(*((u, v, weight(u, v)) for u, v in combinations(range(n), 2)))


def distances(G):
    return dict(nx.all_pairs_dijkstra_path_length(G))


def shortest_tour(distance, stops):
    first, *rest = stops
    tours = ([first, *order, first] for order in permutations(rest))
    return min(sum(distance[u][v] for u, v in pairwise(tour)) for tour in tours)


def outcome(function, *args, **kwargs):
    try:
        return function(*args, **kwargs)
    except Exception as error:
        return error


@pytest.fixture
def matched(monkeypatch):
    """The edges that the last tour walked before its shortcuts, a tree's first."""

    def shortcut(n, edges, stops):
        walked[:] = edges.tolist()
        return real(n, edges, stops)

    walked, real = [], tours._shortcut
    monkeypatch.setattr(tours, "_shortcut", shortcut)
    return walked


class TestEulerize:
    def test_as_networkx_but_for_ties(self):
        for seed in seeds(150):
            G = streets(seed, 14)
            ours, theirs = nx.eulerize(G, backend="blum"), nx.eulerize(G)
            assert type(ours) is nx.MultiGraph and nx.is_eulerian(ours)
            assert ours.number_of_edges() == theirs.number_of_edges()
            assert ours.graph == theirs.graph
            assert list(ours.nodes(data=True)) == list(theirs.nodes(data=True))
            copy = nx.MultiGraph(G)
            assert all(ours.edges[edge] == copy.edges[edge] for edge in copy.edges)
            for u, v, key in ours.edges - copy.edges:
                assert G.has_edge(u, v) and ours[u][v][key] == {}
            assert nx.utils.graphs_equal(G, streets(seed, 14))

    def test_the_cases_in_which_networkx_tests_pin_a_tie(self):
        for n, kind in (4, nx.Graph), (4, nx.MultiGraph), (10, nx.Graph):
            G = nx.complete_graph(n, kind)
            result = nx.eulerize(G, backend="blum")
            assert nx.is_eulerian(result) and result.size() == G.size() + n // 2

    def test_reads_no_weights_and_takes_a_snapshot(self):
        assert nx.eulerize(weighted((0, 1, "far")), backend="blum").size() == 2
        assert nx.eulerize(nx_blum.from_networkx(nx.path_graph(3))).size() == 4

    @pytest.mark.parametrize("variable", ["", "_GENERATORS"])
    def test_only_the_priority_of_generators_reaches_it(self, variable):
        code = """
            import networkx as nx
            from nx_blum._dispatch import backend
            backend.eulerize = lambda G: nx.MultiGraph(name="native")
            print(nx.eulerize(nx.path_graph(40)).name)
        """
        printed = run_python(code, **{f"NETWORKX_BACKEND_PRIORITY{variable}": "blum"})
        assert printed == ("native" if variable else "")
        assert "NETWORKX_BACKEND_PRIORITY_GENERATORS" in nx.eulerize.__doc__


class TestChristofides:
    def test_the_tree_and_the_matching_are_lightest(self, matched):
        for seed in seeds(100):
            rng = random.Random(seed)
            n, high = rng.randint(2, 14), rng.choice([2, 99, 10**30])
            G = complete(n, lambda u, v: rng.randint(-2, high))  # noqa: B023
            tour = christofides(G, backend="blum")
            assert tour[0] == tour[-1] == 0 and sorted(tour[1:]) == list(G)
            tree, pairs = (
                G.edge_subgraph(map(tuple, matched[: n - 1])),
                matched[n - 1 :],
            )
            best = nx.minimum_spanning_tree(G)
            assert nx.is_tree(tree) and len(tree) == n
            assert total(G, tree.edges) == total(G, best.edges)
            L = G.subgraph(v for v, degree in tree.degree if degree % 2)
            assert nx.is_perfect_matching(L, set(map(tuple, pairs)))
            assert total(G, pairs) == total(G, nx.min_weight_matching(L))

    @pytest.mark.parametrize("unit", [1, 0.25, Fraction(1, 3), 10**400])
    def test_a_metric_tour_is_within_the_bound(self, unit):
        for seed in seeds(40):
            d = distances(streets(seed, 7))
            G = complete(len(d), lambda u, v: d[u][v] * unit)  # noqa: B023
            tour = christofides(G, backend="blum")
            assert 2 * sum(d[u][v] for u, v in pairwise(tour)) <= 3 * shortest_tour(
                d, G
            )

    def test_an_infinite_edge_that_cannot_be_avoided(self):
        G = weighted((0, 1, 1), (1, 2, 1), (0, 2, math.inf))
        with nx.config.backend_priority(algos=["blum"]):
            assert christofides(G) in ([0, 1, 2, 0], [0, 2, 1, 0])

    @pytest.mark.parametrize("finite", [[-9, 0, 7], [0.1, 1e300], [1], []])
    def test_the_matching_has_the_fewest_infinite_edges(self, finite, matched):
        def cost(pairs):
            known = [pair for pair in pairs if G.edges[pair]["weight"] != math.inf]
            return len(pairs) - len(known), total(G, known)

        for seed in seeds(20):
            rng = random.Random(seed)
            G = complete(6, lambda u, v: rng.choice(finite + [math.inf] * 3))  # noqa: B023
            tour = christofides(G, tree=nx.star_graph(5), backend="blum")
            assert sorted(tour[1:]) == list(G)
            matchings = ([p[:2], p[2:4], p[4:]] for p in permutations(G))
            assert cost(matched[5:]) == min(map(cost, matchings))

    def test_a_given_tree_is_followed(self):
        G, order = complete(6, lambda u, v: u + v), [0, 4, 2, 5, 1, 3]
        tour = christofides(G, tree=nx.path_graph(order), backend="blum")
        assert [*order, 0] in (tour, tour[::-1])

    def test_a_tree_on_other_nodes_is_left_to_networkx(self):
        G, tree = nx.complete_graph(5), nx.path_graph(3)
        with pytest.raises(ValueError, match="exactly the nodes"):
            christofides(G, tree=tree, backend="blum")
        G = nx.complete_graph(3)
        with nx.config.backend_priority(algos=["blum"]):
            assert len(christofides(G, tree=nx.path_graph(3).subgraph([0, 1]))) == 3

    def test_loops_snapshots_functions_and_labels(self):
        place = {"a": 0, (1,): 3, 2: 1, frozenset(): 2}
        G = nx.complete_graph(place)
        G.add_edge("a", "a", weight="none")

        def weight(u, v, data):
            return None if abs(place[u] - place[v]) > 1 else 1

        def gap(u, v, data):
            return abs(place[u] - place[v])

        for tour in (
            christofides(G, weight, backend="blum"),
            christofides(nx_blum.from_networkx(G, gap)),
        ):
            assert [place[v] for v in tour] in ([0, 1, 2, 3, 0], [0, 3, 2, 1, 0])


def total(G, edges):
    return sum(exact(G.edges[edge]["weight"]) for edge in edges)


class TestSalesman:
    def test_walks_are_within_the_bound(self):
        for seed in seeds(200):
            G, rng = streets(seed, 12), random.Random(seed)
            stops = rng.sample([*G], rng.randint(2, min(len(G), 6)))
            best = shortest_tour(distances(G), stops)
            walk = salesman(G, nodes=stops + stops[:1], backend="blum")
            assert walk[0] == walk[-1] == stops[0] and set(stops) <= set(walk)
            closed = nx.path_weight(G, walk, "weight")
            assert 2 * closed <= 3 * best
            walk = salesman(G, nodes=stops, cycle=False, backend="blum")
            assert {walk[0], walk[-1]} <= set(stops) <= set(walk)
            saved = closed - nx.path_weight(G, walk, "weight")
            assert saved * len(stops) >= closed
            assert saved == distances(G)[walk[0]][walk[-1]]

    @pytest.mark.parametrize("unit", [1, 2**105, 10**200], ids=["1", "wide", "vast"])
    def test_the_searches_agree_with_all_pairs_distances(self, unit):
        for seed in seeds(60):
            G, rng = streets(seed, 30), random.Random(seed)
            for _, _, data in G.edges(data=True):
                data["weight"] *= unit + (unit > 1) * rng.randint(0, 9)
            nodes, d = list(G), distances(G)
            stops = rng.sample(range(len(G)), rng.randint(2, len(G)))
            network = paths.Streets(read_edges(G, "weight").reluctant_lengths(), stops)
            K = nx.Graph()
            for u, v in combinations(stops, 2):
                K.add_edge(u, v, weight=d[nodes[u]][nodes[v]])
            tree = list(map(tuple, network.distance_tree().tolist()))
            assert nx.is_tree(nx.Graph(tree)) and len(tree) == len(stops) - 1
            assert total(K, tree) == total(K, nx.minimum_spanning_tree(K).edges)
            for u, v in pairwise(stops):
                length, way = network.paths.between(u, v)
                walked = nx.path_weight(G, [nodes[x] for x in way], "weight")
                assert (way[0], way[-1]) == (u, v)
                assert length == walked == K[u][v]["weight"]

    def test_lengths_are_not_rounded(self):
        G = weighted((0, 1, 1e18), (1, 2, 3.0), (1, 3, 1.0), (3, 2, 1.0))
        walk = salesman(G, nodes=[0, 2], backend="blum")
        assert walk == [0, 1, 3, 2, 3, 1, 0]

    def test_infinite_edges_are_a_last_resort(self):
        G = weighted((0, 1, 9), (1, 2, 9), (0, 2, math.inf), (2, 3, math.inf))
        assert salesman(G, nodes=[0, 3], backend="blum") == [0, 1, 2, 3, 2, 1, 0]

    def test_other_components_do_not_matter(self):
        G = nx.Graph([("x", "y"), (0, 1), (1, 2)])
        assert salesman(G, nodes=np.array([2, 0]), backend="blum") == [2, 1, 0, 1, 2]

    def test_christofides_by_name_and_with_a_tree(self):
        G, tree = nx.complete_graph(5), nx.path_graph([0, 3, 1, 4, 2])
        walk = salesman(G, method=christofides, tree=tree, backend="blum")
        assert [0, 3, 1, 4, 2, 0] in (walk, walk[::-1])

    def test_a_given_round_needs_no_matching(self):
        G, tree = nx.complete_graph(5), nx.cycle_graph([0, 3, 1, 4, 2])
        walk = salesman(G, tree=tree, backend="blum")
        assert [0, 3, 1, 4, 2, 0] in (walk, walk[::-1])

    def test_the_rest_is_left_to_networkx(self):
        G = streets(5, kinds=[nx.Graph])
        for graph in G, nx.DiGraph(G):
            expected = salesman(graph, method=approximation.greedy_tsp)
            with nx.config.backend_priority(algos=["blum"]):
                assert salesman(graph, method=approximation.greedy_tsp) == expected
            with pytest.raises(NotImplementedError):
                salesman(graph, method=approximation.greedy_tsp, backend="blum")
        with pytest.raises(NotImplementedError):
            salesman(nx.DiGraph(G), backend="blum")

    def test_what_the_readers_cannot_take_is_left_to_networkx(self):
        G = weighted((0, 1, 1), (1, 2, 1), (0, 2, None))  # a closed street, to it
        with nx.config.backend_priority(algos=["blum"]):
            assert salesman(G, nodes=iter([0, 2])) == [0, 1, 2, 1, 0]

    def test_a_hub_is_read_a_few_times_only(self, monkeypatch):
        def noting(*args):
            made.append(real(*args))
            return made[0]

        made, real = [], paths.Streets
        monkeypatch.setattr(paths, "Streets", noting)
        assert len(salesman(nx.star_graph(500), backend="blum")) == 1001
        assert made[0].paths.steps() < 60 * 500  # and each read of the hub takes 500


TWO_PARTS = nx.Graph([(0, 1), (2, 3)])
REFUSED = [
    *((f, nx.Graph(), {}) for f in (nx.eulerize, christofides, salesman)),
    *((f, TWO_PARTS, {}) for f in (nx.eulerize, christofides, salesman)),
    *((f, nx.DiGraph([(0, 1), (1, 0)]), {}) for f in (nx.eulerize, christofides)),
    *((f, nx.empty_graph(1), {}) for f in (christofides, salesman)),
    (nx.eulerize, nx.empty_graph(2), {}),
    (christofides, nx.complete_graph(3, nx.MultiGraph), {}),
    (christofides, nx.path_graph(3, nx.MultiGraph), {}),
    (christofides, weighted((0, 1, math.nan)), {}),
    (christofides, weighted((0, 1, "far")), {}),
    (christofides, complete(4, lambda u, v: u // 2 != v // 2), {"tree": TWO_PARTS}),
    (salesman, weighted((0, 1, -1), (1, 2, 5)), {}),
    (salesman, weighted((0, 1, "far")), {}),
    *((salesman, TWO_PARTS, {"nodes": s}) for s in ([], [0], [0, 0], [0, 9], [0, 2])),
]


@pytest.mark.parametrize(("function", "G", "options"), REFUSED)
def test_errors_are_caught_as_those_of_networkx_are(function, G, options):
    theirs = outcome(function, G, **options)
    assert isinstance(theirs, Exception)
    with pytest.raises(type(theirs)):
        function(G, **options, backend="blum")
