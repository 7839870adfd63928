"""The short way for small graphs gives what the long one does, or declines."""

import math
import random
from fractions import Fraction

import networkx as nx
import pytest

import nx_blum
from nx_blum._algorithms.weighted import read_small

from ..support import assert_optimal, path, run_python

CALLS = {
    "max_weight": nx_blum.max_weight_matching,
    "max_weight_max_cardinality": lambda G: nx_blum.max_weight_matching(G, True),
    "min_weight_max_cardinality": nx_blum.min_weight_matching,
}
DRAWS = [
    lambda rng: rng.randint(-2, 3),
    lambda rng: rng.choice([-1, 1]) * (2**53 - rng.randint(1, 3)),
    lambda rng: rng.uniform(-1, 2) * 10.0 ** rng.randint(-300, 300),
    lambda rng: rng.choice([0.1, 0.2, 0.3, 1, -0.0]),
]
NODES = [-1, 0, 1, 2, 255, 256, 2**32, 2**70, "a", "b", "0"]

pytestmark = pytest.mark.skipif(
    read_small(path(1)._adj, "weight") is None, reason="needs the GIL"
)


@pytest.mark.parametrize("objective", CALLS)
def test_the_pairs_are_best_and_those_of_a_snapshot(objective):
    for seed in range(200):
        rng, G = random.Random(seed), nx.Graph()
        G.add_nodes_from(rng.sample(NODES, rng.randint(2, 9)))
        for _ in range(rng.randint(1, 16)):
            data = {"name": "x", "".join("weight"): DRAWS[seed % 4](rng)}
            G.add_edge(*rng.sample([*G], 2), **(data if rng.random() < 0.9 else {}))
        assert read_small(G._adj, "weight")
        pairs = CALLS[objective](G)
        assert pairs == CALLS[objective](nx_blum.from_networkx(G))
        assert_optimal(G, pairs, objective)


@pytest.mark.parametrize(
    "weight", [2**53 + 1, -(2**70), math.inf, math.nan, Fraction(1, 3), True, None, "1"]
)
def test_other_weights_go_the_long_way(weight):
    assert read_small(path(0.5, weight)._adj, "weight") is None


@pytest.mark.parametrize(
    "rows",
    [
        {0: {0: {}}},
        {0: {1: {}}},
        {0: {1: {}}, 1: {}},
        {0: {}, 1: {0: {}}},
        {0: {2: {}}, 1: {}, 2: {1: {}}},
        {0: {2: {}}, 1: {2: {}}, 2: {0: {}, 3: {}}, 3: {2: {}}},
        {0: {1.0: {}}, 1: {0: {}}},
    ],
)
def test_unsound_or_unusual_rows_go_the_long_way(rows):
    assert read_small(rows, "weight") is None


def test_the_largest_small_graphs():
    for G in nx.path_graph(128), nx.gnm_random_graph(40, 512, seed=0):
        assert read_small(G._adj, "weight")
        assert len(nx_blum.max_weight_matching(G)) == len(G) // 2
    for G in nx.path_graph(129), nx.gnm_random_graph(40, 513, seed=0):
        assert read_small(G._adj, "weight") is None


@pytest.mark.parametrize("objective", CALLS)
def test_graphs_with_many_singles_get_the_pairs_of_a_snapshot(objective):
    """From 50 nodes on, these start from a barrier."""
    for seed in range(30):
        rng = random.Random(seed)
        G = nx.Graph(nx.bipartite.gnmk_random_graph(20, 100, 300, seed).edges)
        nx.set_edge_attributes(G, {e: DRAWS[seed % 4](rng) for e in G.edges}, "weight")
        assert CALLS[objective](G) == CALLS[objective](nx_blum.from_networkx(G))


def test_a_small_graph_needs_no_numpy():
    program = """
    import sys, networkx as nx
    nx.config.backend_priority.algos = ["blum"]
    print(nx.max_weight_matching(nx.empty_graph(3)))
    print(sorted(nx.max_weight_matching(G := nx.path_graph(4))))
    G.edges[1, 2]["weight"] = 2.5
    print(nx.max_weight_matching(G), len(nx.min_weight_matching(G)))
    print("nx_blum._core._weighted_64" in sys.modules, "numpy" in sys.modules)
    """
    lines = ["set()", "[(0, 1), (2, 3)]", "{(1, 2)} 2", "True False"]
    assert run_python(program).splitlines() == lines


@pytest.mark.parametrize("keywords", [{}, {"seed": None}, {"seed": 1}, {"size": 0}])
def test_a_graph_without_nodes_under_priority(keywords):
    with nx.config.backend_priority(algos=["blum"]):
        assert nx.max_weight_matching(nx.Graph(), **keywords) == set()
