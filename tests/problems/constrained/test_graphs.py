"""`size`, `bottleneck` and `at_least` on graphs."""

import math
import random
from functools import partial

import networkx as nx
import numpy as np
import pytest

import nx_blum
from nx_blum import csgraph

from ...support import path, weighted


def test_the_cheapest_edge_cover():
    G = weighted(*[("a", v, 1) for v in "bcd"], ("b", "c", 9), ("c", "d", 9))
    cover = nx_blum.b_matching(G, objective="min_weight", at_least=1)
    assert cover == {("a", "b"), ("a", "c"), ("a", "d")}
    assert nx_blum.b_matching(path(1, -2, 0), 2, "min_weight") == {(1, 2)}
    assert nx_blum.b_matching(path(-(2**63), 1), 1, "min_weight") == {(0, 1)}


def test_edge_covers_on_ties():
    cover = partial(nx_blum.b_matching, objective="min_weight", at_least=1)
    assert len(cover(nx.cycle_graph(3))) == 2
    G = nx.empty_graph(7)
    G.add_weighted_edges_from([(0, 1, 2), (0, 6, 2), (1, 6, 2), (2, 4, 4), (2, 5, 4)])
    G.add_weighted_edges_from([(3, 5, 1), (3, 6, 3), (4, 5, 3)])
    assert G.edge_subgraph(cover(G)).size("weight") == 9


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


def test_a_size_makes_the_zeros_of_an_array_matter():
    with pytest.raises(ValueError, match="zeros"):
        csgraph.max_weight_matching(np.zeros((2, 2)), size=1)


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
