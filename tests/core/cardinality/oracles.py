"""Exhaustive search and certificates. Nothing here uses the code under test."""

from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from nx_blum._problems.matching.cardinality import BARRIER


def exhaustive_levels(rows, mate, deleted=()):
    """Return the even and the odd levels, by trying all simple alternating paths."""
    even, odd = [-1] * len(rows), [-1] * len(rows)
    banned = sum(1 << v for v in deleted)
    ends = {(v, banned | 1 << v) for v, w in enumerate(mate) if w < 0}
    ends = {(v, used) for v, used in ends if v not in deleted}
    length = 0
    while ends:
        longer = set()
        for v, used in ends:
            if even[v] < 0:
                even[v] = length
            for w in rows[v]:
                if not used >> w & 1:
                    if odd[w] < 0:
                        odd[w] = length + 1
                    if mate[w] >= 0:
                        longer.add((mate[w], used | 1 << w | 1 << mate[w]))
        ends, length = longer, length + 2
    return even, odd


def shortest_length(rows, mate, deleted=()):
    """The length of a shortest augmenting path, or None."""
    _, odd = exhaustive_levels(rows, mate, deleted)
    lengths = (k for k, w in zip(odd, mate, strict=True) if k > 0 and w < 0)
    return min(lengths, default=None)


def checked_size(rows, mate):
    """Return the number of pairs, after checking that they form a matching."""
    assert len(mate) == len(rows)
    assert all(w == -1 or (mate[w] == v and w in rows[v]) for v, w in enumerate(mate))
    return (len(mate) - mate.count(-1)) // 2


def augmented(rows, mate, paths):
    """Apply augmenting paths, after checking that they are such and disjoint."""
    nodes = [v for path in paths for v in path]
    assert len(nodes) == len(set(nodes))
    result = list(mate)
    for path in paths:
        assert len(path) % 2 == 0
        assert mate[path[0]] == mate[path[-1]] == -1
        for i, (v, w) in enumerate(pairwise(path)):
            assert w in rows[v]
            assert (mate[v] == w) == (i % 2 == 1)
            if i % 2 == 0:
                result[v], result[w] = w, v
    return result


def assert_maximum(csr, mate, part):
    """Check a matching of any size against the Tutte-Berge bound of the barrier."""
    tails = np.repeat(np.arange(csr.n), np.diff(csr.indptr))
    matched = np.flatnonzero(mate >= 0)
    assert np.array_equal(mate[mate[matched]], matched)
    assert np.count_nonzero(mate[tails] == csr.indices) == len(matched)
    ones = np.ones(len(csr.indices), np.int8)
    graph = csr_array((ones, csr.indices, csr.indptr), shape=(csr.n, csr.n))
    rest = np.flatnonzero(part != BARRIER)
    _, component = connected_components(graph[rest][:, rest], directed=False)
    odd_components = np.count_nonzero(np.bincount(component) % 2)
    assert csr.n - len(matched) == odd_components - (csr.n - len(rest))
