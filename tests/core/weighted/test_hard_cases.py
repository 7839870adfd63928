"""Deep nesting, long paths, and the cases that the paper as printed gets wrong."""

from itertools import pairwise

import numpy as np
import pytest

from nx_blum._graph.csr import Csr
from nx_blum._problems.matching.strategy import Strategy
from nx_blum._problems.matching.weighted import optimum

from .graphs import arrays
from .oracles import score_of
from .solving import CORES, UNCOMPILED, WIDTHS, solve, solve_without_proof

TRIANGLE = [(0, 1), (0, 2), (1, 2)]


@pytest.mark.parametrize("solo_budget", [0, 100])
def test_a_path_through_a_set_respects_the_set_inside_it(solo_budget):
    edges = dict.fromkeys(TRIANGLE, 3) | {(0, 3): 2, (3, 4): 2, (1, 4): 2, (2, 5): 1}
    assert solve("max_weight", 6, edges, solo_budget=solo_budget) == 6


@pytest.mark.parametrize("solo_budget", [0, 100])
def test_edges_into_an_odd_set_do_not_limit_delta(solo_budget):
    """If they did, the number of dual changes would grow with the weights."""
    big = 10**15
    edges = dict.fromkeys(TRIANGLE, 8 * big)
    edges |= {(0, 3): 5 * big, (0, 4): 5 * big, (1, 4): 5 * big - 1}
    assert solve("max_weight", 5, edges, solo_budget=solo_budget) == 13 * big


def test_the_last_tree_grows_large_just_as_its_root_reaches_0():
    edges = {(0, 3): 3, (0, 2): 3, (0, 1): 4, (1, 3): 1}
    strategy = {
        "core": UNCOMPILED,
        "bid_rounds": 0,
        "solo_budget": 0,
        "last_tree_steps": 1,
    }
    assert solve_without_proof("max_weight", 4, edges, **strategy) == 4


@pytest.mark.parametrize("core", CORES, ids=WIDTHS)
@pytest.mark.slow
def test_sets_nested_100_000_deep(core):
    """Each ear of two nodes is a little lighter than the one that it grows on."""
    depth = 100_000
    edges = {}
    for v in range(1, 2 * depth, 2):
        for edge in (max(v - 2, 0), v), (v, v + 1), (v - 1, v + 1):
            edges[edge] = 10 * depth - v
    mate, duals = optimum(
        *arrays(2 * depth + 1, edges), "max_weight", prove=True, strategy=Strategy(core)
    )
    assert duals.set_parent.tolist() == list(range(-1, depth - 1))
    heaviest = sum(range(8 * depth + 1, 10 * depth, 2))
    assert score_of("max_weight", edges, mate) == heaviest


@pytest.mark.slow
def test_augmenting_path_through_a_million_nodes():
    n = 10**6
    edges = {edge: 1 + edge[0] % 2 for edge in pairwise(range(n))}
    mate = optimum(*arrays(n, edges), "max_weight_max_cardinality").mate
    assert np.array_equal(mate, np.arange(n) ^ 1)


def test_nodes_that_leave_no_numbers_for_the_sets_are_refused():
    csr, weights = arrays(2, {(0, 1): 1})
    huge = Csr(np.broadcast_to(np.int32(0), 1_431_655_766), csr.indices)
    with pytest.raises(ValueError, match="weighted solve is 1431655764"):
        optimum(huge, weights, "max_weight", prove=True)


def test_no_tree_grows_through_a_path_that_has_just_augmented():
    """Two roots are tight to one free node of weight 0 in the same search step."""
    edges = {(1, 2): 41, (0, 1): 121, (0, 2): 120}
    assert solve("max_weight", 3, edges, solo_budget=0, dense_degree=0, quota=1) == 121
