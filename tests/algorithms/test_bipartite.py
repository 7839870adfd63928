"""The bipartite functions and edge covers, judged by NetworkX's own."""

import random
from functools import partial

import networkx as nx
import pytest
from networkx.algorithms import bipartite

import nx_blum

from ..support import path, random_graph, total

CARDINALITY = [bipartite.hopcroft_karp_matching, bipartite.eppstein_matching]
FULL = bipartite.minimum_weight_full_matching


def random_bipartite(seed):
    rng = random.Random(seed)
    top = range(rng.randint(1, 7))
    G = bipartite.random_graph(len(top), rng.randint(1, 7), rng.random(), seed=seed)
    for *_, data in G.edges(data=True):
        data["weight"] = rng.randint(-5, 9)
    return G, top


def outcome(function, G, *args, **backend):
    """The size and weight of the mates that `function` finds, or its exception."""
    try:
        mates = function(G, *args, **backend)
    except (nx.NetworkXException, ValueError, KeyError) as error:
        return type(error)
    assert type(mates) is dict and all(mates[v] == u for u, v in mates.items())
    G = nx.Graph(G)
    weight = total(G, [(u, v) for u, v in mates.items() if u < v])
    return len(mates), weight if function is FULL else None


def assert_as_networkx(function, G, *args):
    expected = outcome(function, G, *args, backend="networkx")
    assert outcome(function, G, *args, backend="blum") == expected
    return expected


@pytest.mark.parametrize("function", [*CARDINALITY, FULL])
class TestAsNetworkX:
    def test_random_graphs(self, function):
        for seed in range(100):
            G, top = random_bipartite(seed)
            assert_as_networkx(function, G, top)
            assert_as_networkx(function, G)

    @pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
    def test_other_kinds_of_graph(self, function, kind):
        for seed in range(20):
            G, top = random_bipartite(seed)
            assert_as_networkx(function, kind(G), top)
            assert_as_networkx(function, kind(G))

    def test_sides_that_cannot_be_found(self, function):
        check = partial(assert_as_networkx, function)
        assert check(nx.Graph()) is nx.NetworkXPointlessConcept
        assert check(nx.Graph([(0, 1), (2, 3)])) is nx.AmbiguousSolution
        assert check(nx.cycle_graph(5)) is nx.NetworkXError
        assert check(nx.Graph([(0, 1), (1, 1)])) is nx.NetworkXError
        check(nx.empty_graph(1))

    def test_odd_top_nodes(self, function):
        assert_as_networkx(function, nx.cycle_graph(3), [0])
        assert_as_networkx(function, nx.path_graph(3), [0, 2, 9])
        assert_as_networkx(function, nx.path_graph(3), [])

    def test_edges_within_a_side_are_ignored(self, function):
        G = path(1, 9, 1)
        mates = function(G, iter([0, 1, 3]), backend="blum")
        assert len(mates) == 2 and 2 in mates
        assert function(nx_blum.from_networkx(G), [0, 1, 3]) == mates


def test_full_matching_is_exact_and_says_when_there_is_none():
    assert FULL(path(2**53 + 1, 2**53), [1], backend="blum") == {1: 2, 2: 1}
    with pytest.raises(ValueError, match="has 2 pairs, but the largest has 1"):
        FULL(path(1, 1, float("inf")), [0, 2], backend="blum")


@pytest.mark.parametrize(
    ("n", "extra", "density"), [(60, 0, 1), (200, 40, 0.02), (900, 0, 0.006)]
)
def test_full_matching_on_dense_and_sparse_graphs_with_shuffled_sides(
    n, extra, density
):
    rng = random.Random(n)
    edges = bipartite.random_graph(n, n + extra, density, seed=n).edges
    G = nx.empty_graph(rng.sample(range(2 * n + extra), 2 * n + extra))
    G.add_weighted_edges_from((u, v, rng.randint(1, 999)) for u, v in edges)
    G.add_weighted_edges_from((u, u + n, 2000) for u in range(n))
    assert assert_as_networkx(FULL, G, range(n))[0] == 2 * n
    assert_as_networkx(FULL, G, range(n, len(G)))
    G.remove_edges_from(list(G.edges(0)))
    with pytest.raises(ValueError, match=f"has {n} pairs, but the largest has {n - 1}"):
        FULL(G, range(n), backend="blum")


def test_the_lightest_parallel_edge_counts():
    G = nx.MultiGraph()
    G.add_weighted_edges_from([(0, 1, 9), (0, 1, 1), (0, 1, 8), (0, 2, 5)])
    assert FULL(G, [0], backend="blum") == {0: 1, 1: 0}
    light = lambda u, v, data: None if data["weight"] == 1 else data["weight"]  # noqa: E731
    assert FULL(G, [0], light, backend="blum") == {0: 2, 2: 0}
    G[0][1][1]["weight"] = float("nan")
    with pytest.raises(ValueError, match="nan"):
        FULL(G, [0], backend="blum")
    G[0][1][1]["weight"] = "1"
    with pytest.raises(TypeError, match="convert"):
        FULL(G, [0], backend="blum")


def test_edge_covers_are_as_small_as_those_of_networkx():
    for seed in range(80):
        G = random_graph(seed)
        G.add_edges_from([(v, v) for v in nx.isolates(G)])
        cover = nx.min_edge_cover(G, backend="blum")
        assert nx.is_edge_cover(G, cover) and all(G.has_edge(*edge) for edge in cover)
        assert len(cover) == len(nx.min_edge_cover(G, backend="networkx"))


def test_bipartite_covers_hold_both_directions():
    for G in nx.Graph(), nx.star_graph(4), nx.grid_2d_graph(3, 5):
        cover = bipartite.min_edge_cover(G, backend="blum")
        assert cover == {(v, u) for u, v in cover} and nx.is_edge_cover(G, cover)
        assert len(cover) == len(bipartite.min_edge_cover(G, backend="networkx"))


@pytest.mark.parametrize("cover", [nx.min_edge_cover, bipartite.min_edge_cover])
def test_covers_with_the_algorithm_of_the_caller_or_an_isolated_node(cover):
    G, pairs = nx.path_graph(3), frozenset({(1, 2)})
    assert cover(G, lambda H: H is G and pairs, backend="blum") == {(0, 1), (1, 2)}
    assert len(cover(G, bipartite.eppstein_matching, backend="blum")) == 4
    G.add_node(9)
    with pytest.raises(nx.NetworkXException, match="no edge cover exists"):
        cover(G, backend="blum")


def test_the_vertex_cover_is_networkx_own():
    for seed in range(150):
        G, top = random_bipartite(seed)
        mates = bipartite.maximum_matching(G, top, backend="blum")
        from_top = {u: v for u, v in mates.items() if u in top}
        short = dict(list(from_top.items())[1:])
        forms = G, nx_blum.from_networkx(G), nx.MultiGraph(G), G.subgraph(G)
        sides = None if nx.is_connected(G) else top
        for given, nodes in (short, top), (from_top, top), (mates, sides):
            cover = bipartite.to_vertex_cover(
                forms[seed % 4], given, nodes, backend="blum"
            )
            assert cover == bipartite.to_vertex_cover(
                G, given, nodes, backend="networkx"
            )
        assert len(cover) == len(from_top)
        assert all(u in cover or v in cover for u, v in G.edges)


@pytest.mark.parametrize(
    "mates, top, error, message",
    [
        ({0: 1, 2: 3}, [0, 1], nx.NetworkXError, r"edge \(0, 1\) lies within"),
        ({(0, 1), (2, 3)}, [0, 2], TypeError, "must be a dict"),
        ({0: 1, 2: 1}, [0, 2], ValueError, "maps 0 to 1"),
        ({0: 3, 2: 1}, [0, 2], ValueError, "maps 0 to 3"),
        ({1: 0, 3: 2}, [0, 2], ValueError, "maps 1 to 0"),
    ],
)
def test_a_cover_needs_sides_and_a_matching(mates, top, error, message):
    with pytest.raises(error, match=message):
        bipartite.to_vertex_cover(nx.path_graph(4), mates, top, backend="blum")
