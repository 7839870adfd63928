"""Every function against exhaustive search: the paper's hard cases, and random ones."""

import json
from pathlib import Path

import numpy as np
import pytest

from nx_blum._problems.matching import cardinality

from .graphs import csr_of_rows, mate_of_pairs, random_cases
from .oracles import augmented, checked_size, exhaustive_levels, shortest_length

PAPER_CASES = json.loads((Path(__file__).parents[2] / "cases/paper.json").read_text())


def arrays(rows, mate):
    """The input as read-only arrays."""
    csr, mate = csr_of_rows(rows), np.array(mate, np.int32)
    for array in (*csr, mate):
        array.flags.writeable = False
    return csr, mate


def check_matchings(rows, mate):
    csr, initial = arrays(rows, mate)
    best, part = cardinality.gallai_edmonds(csr, initial=initial)
    size = checked_size(rows, best.tolist())
    even, odd = exhaustive_levels(rows, best.tolist())
    assert all(odd[v] < 0 for v in np.flatnonzero(best < 0))
    assert part.tolist() == [
        cardinality.MISSABLE
        if e >= 0
        else (cardinality.BARRIER if o >= 0 else cardinality.COVERED)
        for e, o in zip(even, odd, strict=True)
    ]
    for method in cardinality.METHODS:
        fresh = cardinality.maximum_matching(csr, method=method).tolist()
        assert checked_size(rows, fresh) == size
        grown = cardinality.maximum_matching(
            csr, initial=initial, method=method
        ).tolist()
        assert checked_size(rows, grown) == size
        assert all(new >= 0 for old, new in zip(mate, grown, strict=True) if old >= 0)
    path = cardinality.augmenting_path(csr, initial)
    assert (path is None) == (checked_size(rows, mate) == size)
    if path is not None:
        augmented(rows, mate, [path])
    return size


def check_levels(rows, mate):
    even, odd = cardinality.alternating_levels(*arrays(rows, mate))
    assert (even.tolist(), odd.tolist()) == exhaustive_levels(rows, mate)


def check_phases(rows, mate):
    """Follow the phases to a maximum matching; return the first one's path length."""
    first = length = shortest_length(rows, mate)
    while paths := cardinality.shortest_augmenting_paths(*arrays(rows, mate)):
        assert {len(path) - 1 for path in paths} == {length}
        beside = shortest_length(rows, mate, {v for path in paths for v in path})
        assert beside is None or beside > length
        mate = augmented(rows, mate, paths)
        previous, length = length, shortest_length(rows, mate)
        assert length is None or length > previous
    assert length is None
    return first


@pytest.mark.parametrize("case", PAPER_CASES, ids=lambda case: case["name"])
def test_cases_on_which_the_printed_algorithms_fail(case):
    rows = [case["adjacency"][str(v)] for v in range(len(case["adjacency"]))]
    mate = mate_of_pairs(len(rows), case["matching"]).tolist()
    assert check_matchings(rows, mate) == case["maximum_size"]
    assert check_phases(rows, mate) == case["shortest_augmenting_length"]
    check_levels(rows, mate)


@pytest.mark.parametrize("n", [0, 1, 5])
def test_graphs_without_edges(n):
    rows, mate = [[]] * n, [-1] * n
    assert check_matchings(rows, mate) == 0
    assert check_phases(rows, mate) is None
    check_levels(rows, mate)


def test_random_matchings_paths_and_decompositions():
    for rows, mate in random_cases(seed=1, count=10_000):
        check_matchings(rows, mate)


def test_auto_with_no_passes_to_spend(monkeypatch):
    monkeypatch.setattr(cardinality, "MAX_PASSES", 0)
    for rows, mate in random_cases(seed=10, count=2_000):
        check_matchings(rows, mate)


def test_random_levels():
    for rows, mate in random_cases(seed=2, count=5_000, largest=30):
        check_levels(rows, mate)


def test_random_phases():
    for rows, mate in random_cases(seed=3, count=5_000, largest=30):
        check_phases(rows, mate)
