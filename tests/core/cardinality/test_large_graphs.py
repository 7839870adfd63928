"""Graphs beyond exhaustive search, judged by the Tutte-Berge certificate."""

import math

import numpy as np
import pytest

from nx_blum._core._cardinality import CardinalitySolver
from nx_blum._problems.matching import cardinality

from ...support import seeds
from . import families
from .graphs import csr_of_edges, mate_of_pairs
from .oracles import assert_maximum

each_family = pytest.mark.parametrize("family", families.FAMILIES)


def solver_for(csr, initial=-1):
    mate = np.full(csr.n, initial, np.int32)
    return CardinalitySolver(*csr, mate, None), mate


def greedy_matching(rng, csr):
    """Match along a random third of the arcs, wherever both ends are free."""
    tails = np.repeat(np.arange(csr.n), np.diff(csr.indptr))
    arcs = rng.permutation(len(tails))[: len(tails) // 3]
    mate = [-1] * csr.n
    for v, w in zip(tails[arcs].tolist(), csr.indices[arcs].tolist(), strict=True):
        if mate[v] == mate[w] == -1:
            mate[v], mate[w] = w, v
    return np.array(mate, np.int32)


@each_family
def test_every_method_reaches_the_tutte_berge_bound(family):
    rng = np.random.default_rng(4)
    for _ in seeds(12):
        csr = family(rng, int(2 ** rng.uniform(6, 12.5)))
        mate, part = cardinality.gallai_edmonds(csr)
        assert_maximum(csr, mate, part)
        initial = greedy_matching(rng, csr)
        for method in cardinality.METHODS:
            mate = cardinality.maximum_matching(csr, initial=initial, method=method)
            assert_maximum(csr, mate, part)
            assert np.all(mate[initial >= 0] >= 0)


@each_family
@pytest.mark.slow
def test_phases_stay_within_the_hopcroft_karp_bound(family):
    csr = family(np.random.default_rng(5), 10_000)
    solver, mate = solver_for(csr)
    phases = solver.run_phases(once=False)
    assert 0 < phases <= 2 * math.isqrt(np.count_nonzero(mate >= 0) // 2) + 2


def test_paths_of_all_lengths_take_one_phase_each():
    count = 100
    ends = np.cumsum(2 * np.arange(1, count + 1))
    tails = np.setdiff1d(np.arange(ends[-1]), ends - 1)
    edges = np.column_stack([tails, tails + 1])
    csr = csr_of_edges(ends[-1], edges)
    solver, mate = solver_for(csr, mate_of_pairs(csr.n, edges[tails % 2 == 1]))
    assert solver.run_phases(once=False) == count
    assert np.all(mate >= 0)


@pytest.mark.parametrize(
    ("family", "max_passes"),
    [(families.grid_with_holes, 0), (families.sparse, 0)],
)
def test_auto_turns_to_phases_when_its_passes_are_used_up(family, max_passes):
    csr = family(np.random.default_rng(6), 10_000)
    solver, mate = solver_for(csr)
    assert solver.run_auto(max_passes) > 0
    assert_maximum(csr, mate, cardinality.gallai_edmonds(csr)[1])


@pytest.mark.slow
def test_a_path_through_a_million_nodes():
    n = 1_000_000
    edges = np.column_stack([np.arange(n - 1), np.arange(1, n)])
    csr, mate = csr_of_edges(n, edges), mate_of_pairs(n, edges[1::2])
    assert cardinality.augmenting_path(csr, mate) == list(range(n))
    assert cardinality.shortest_augmenting_paths(csr, mate) == [list(range(n))]
    even, odd = cardinality.alternating_levels(csr, mate)
    assert np.array_equal(even[::2], np.arange(0, n, 2))
    assert np.array_equal(odd[::2], np.arange(n - 1, 0, -2))
    assert np.all(cardinality.maximum_matching(csr, initial=mate) >= 0)


def nested_cycles(depth):
    """A strip of triangles with node 0 free. Each pair closes a cycle round the rest.

    Pair k is (2k - 1, 2k). Its ends are joined to the two ends of pair k - 1.
    """
    v = np.arange(1, 2 * depth + 1)
    pairs = v.reshape(-1, 2)
    return np.concatenate([pairs, np.column_stack([np.maximum(v - 2, 0), v])]), pairs


def stacked_cycles(depth):
    """A path from free node 0, whose pairs are reached in reverse only from its end.

    Node 2k is joined back to node 2k - 4, so the sets nest from the far end on.
    """
    v = np.arange(2 * depth)
    path = np.column_stack([v, v + 1])
    tails = np.arange(4, 2 * depth + 1, 2)
    return np.concatenate([path, np.column_stack([tails, tails - 4])]), path[1::2]


@pytest.mark.parametrize("build", [nested_cycles, stacked_cycles])
@pytest.mark.parametrize("exit_at", [1, 199_999])
@pytest.mark.slow
def test_sets_nested_100_000_deep(build, exit_at):
    edges, pairs = build(100_000)
    n = 200_001
    _, part = cardinality.gallai_edmonds(
        csr_of_edges(n, edges), initial=mate_of_pairs(n, pairs)
    )
    assert np.all(part == cardinality.MISSABLE)

    # A long tail keeps the other free node away until all the sets are formed.
    tail = np.r_[exit_at, n : 3 * n + 1]
    steps = np.column_stack([tail[:-1], tail[1:]])
    csr = csr_of_edges(3 * n + 1, np.concatenate([edges, steps]))
    initial = mate_of_pairs(csr.n, np.concatenate([pairs, steps[1::2]]))
    for method in cardinality.METHODS:
        mate = cardinality.maximum_matching(csr, initial=initial, method=method)
        assert_maximum(csr, mate, np.full(csr.n, cardinality.COVERED))
