"""Routes in larger graphs, against verified matchings of all distances."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra, minimum_spanning_tree

import nx_blum
from nx_blum._problems.routes import tours

from ...support import seeds, weighted
from ..large_cases import verified, with_weights
from .test_routes import length, odd

GRAPHS = {
    "grid": lambda seed: nx.convert_node_labels_to_integers(nx.grid_2d_graph(40, 40)),
    "hubs": lambda seed: nx.barabasi_albert_graph(800, 2, seed),
    "tree": lambda seed: nx.barabasi_albert_graph(150, 1, seed),
    "complete": lambda seed: nx.complete_graph(120),
}


def with_distances(kind, seed):
    G = with_weights(GRAPHS[kind](seed), seed, lambda rng: rng.randint(1, 1000))
    stops = random.Random(seed).sample(range(len(G)), 100)
    table = dijkstra(nx.to_scipy_sparse_array(G).toarray(), indices=stops)
    return G, stops, dict(zip(stops, table.astype(int).tolist(), strict=True))


def lightest_pairing(distance, nodes):
    K = weighted(*((u, v, distance[u][v]) for u, v in combinations(nodes, 2)))
    return verified(K, "min_weight_max_cardinality").weight


@pytest.mark.parametrize("kind", GRAPHS)
def test_t_joins(kind):
    for seed in seeds(2):
        G, terminals, distance = with_distances(kind, seed)
        join = nx_blum.t_join(G, terminals)
        assert odd(join) == set(terminals)
        assert length(G, join) == lightest_pairing(distance, terminals)


def test_a_few_terminals_at_the_ends_of_winding_paths():
    for seed in seeds(3):
        G = with_weights(
            GRAPHS["grid"](seed), seed, lambda rng: 2 ** rng.randint(0, 40)
        )
        terminals = random.Random(seed).sample(range(len(G)), 4)
        distance = {v: nx.single_source_dijkstra_path_length(G, v) for v in terminals}
        join = nx_blum.t_join(G, terminals)
        assert length(G, join) == lightest_pairing(distance, terminals)


def test_the_postman():
    for seed in seeds(2):
        G = nx.connected_watts_strogatz_graph(300, 4, 0.3, seed=seed)
        with_weights(G, seed, lambda rng: rng.randint(1, 1000))
        ends = odd(G.edges)
        distance = {v: nx.single_source_dijkstra_path_length(G, v) for v in ends}
        repeated = length(G, nx_blum.chinese_postman(G)) - length(G, G.edges)
        assert repeated == lightest_pairing(distance, ends)


@pytest.mark.parametrize("kind", GRAPHS)
def test_the_tree_the_join_and_the_legs_of_a_tour(kind, monkeypatch):
    def noting(n, edges, stops):
        noted[:] = edges.tolist(), shortcut(n, edges, stops)
        return noted[1]

    noted, shortcut = [], tours._shortcut
    monkeypatch.setattr(tours, "_shortcut", noting)
    for seed in seeds(1):
        G, stops, distance = with_distances(kind, seed)
        walk = nx.approximation.traveling_salesman_problem(
            G, nodes=stops, backend="blum"
        )
        edges, order = noted
        tree, join = edges[: len(stops) - 1], edges[len(stops) - 1 :]
        table = np.array([distance[v] for v in stops])[:, stops]
        assert (
            sum(distance[u][v] for u, v in tree) == minimum_spanning_tree(table).sum()
        )
        assert length(G, join) == lightest_pairing(distance, odd(tree))
        legs = sum(distance[u][v] for u, v in nx.utils.pairwise(order))
        assert nx.path_weight(G, walk, "weight") == legs
