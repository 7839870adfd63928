"""Graphs that are too large for exhaustive search, and verified optima to judge by."""

import random
from itertools import combinations

import networkx as nx
import numpy as np

import nx_blum

WEIGHTED = ["max_weight", "max_weight_max_cardinality", "min_weight_max_cardinality"]


def verified(G, objective):
    solution = nx_blum.solve(G, objective)
    nx_blum.verify(G, solution)
    return solution


def with_weights(G, seed, draw):
    rng = random.Random(seed)
    for _, _, data in G.edges(data=True):
        data["weight"] = draw(rng)
    return G


def sparse(n, degree, seed, high):
    G = nx.gnm_random_graph(n, n * degree // 2, seed)
    return with_weights(G, seed, lambda rng: rng.randint(1, high))


def distances(n, seed, clusters=1):
    """The complete graph of points in the plane, in clusters that lie far apart."""
    rng = np.random.default_rng(seed)
    points = rng.random((n, 2)) + 9 * rng.random((clusters, 2))[np.arange(n) % clusters]
    table = np.linalg.norm(points[:, None] - points, axis=2).tolist()
    G = nx.empty_graph(n)
    G.add_weighted_edges_from((u, v, table[u][v]) for u, v in combinations(G, 2))
    return G
