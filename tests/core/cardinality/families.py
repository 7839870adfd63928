"""Families of larger graphs, chosen so that each start of "auto" gets its share."""

import numpy as np
from scipy.spatial import KDTree

from .graphs import csr_of_edges


def _graph(rng, n, *ends, shuffle=True):
    """Join pairs of arrays of ends into a simple graph, and `shuffle` its labels."""
    label = rng.permutation(n) if shuffle else np.arange(n)
    edges = np.sort(label[np.concatenate([np.column_stack(e) for e in ends])])
    edges = np.unique(edges[edges[:, 0] != edges[:, 1]], axis=0)
    return csr_of_edges(n, rng.permutation(edges))


def _random_ends(rng, n, degree):
    return rng.integers(n, size=(2, int(n * degree / 2)))


def _cycles(count, length):
    node = np.arange(count * length).reshape(count, length)
    return node.ravel(), np.roll(node, 1, axis=1).ravel()


def sparse(rng, n):
    return _graph(rng, n, _random_ends(rng, n, rng.uniform(2.5, 6)))


def leafy(rng, n):
    return _graph(rng, n, _random_ends(rng, n, 1.2))


def dense(rng, n):
    return _graph(rng, n // 8, _random_ends(rng, n // 8, 60))


def with_hubs(rng, n):
    spokes = rng.integers(4, size=n // 2), rng.integers(n, size=n // 2)
    return _graph(rng, n, _random_ends(rng, n, 2.5), spokes)


def islands(rng, n):
    size = n // 4 | 1
    ends = [i * size + _random_ends(rng, size, 8) for i in range(4)]
    return _graph(rng, 4 * size, *ends)


def bipartite(rng, n):
    left = int(n * rng.uniform(0.4, 0.5))
    return _graph(
        rng, n, (rng.integers(left, size=3 * n), rng.integers(left, n, 3 * n))
    )


def nearest_neighbours(rng, n):
    points = rng.random((n, 2))
    near = KDTree(points).query(points, 4)[1]
    return _graph(rng, n, (np.arange(n).repeat(4), near.ravel()))


def grid_with_holes(rng, n):
    side = int(n**0.5)
    across, down = (np.flatnonzero(rng.random(n - side) < 0.75) for _ in range(2))
    return _graph(rng, n, (across, across + 1), (down, down + side))


def triangle_chain(rng, n):
    first = 3 * np.arange(n // 3)
    out, into = first + rng.integers(3, size=(2, n // 3))
    return _graph(rng, n, _cycles(n // 3, 3), (out[:-1], into[1:]))


def joined_odd_cycles(rng, n):
    return _graph(rng, n, _cycles(n // 7, 7), _random_ends(rng, n, 0.4))


def long_cycles_among_leaves(rng, n):
    length = n // 12 | 1
    leaves = np.arange(6 * length, n - 1, 2)
    links = rng.integers(6 * length, size=(2, 3))
    return _graph(rng, n, _cycles(6, length), links, (leaves, leaves + 1))


def cycles_behind_a_barrier(rng, n):
    count = n // 10
    links = (
        rng.integers(9 * count, size=3 * count),
        rng.integers(9 * count, n, 3 * count),
    )
    return _graph(rng, n, _cycles(count, 9), links)


def half_graph(rng, n):
    """Bipartite and dense, with only one perfect matching."""
    side = n // 16
    left, right = np.triu_indices(side)
    return _graph(rng, 2 * side, (left, side + right))


def in_order(rng, n):
    """Neighbours have close numbers. Some nodes are isolated."""
    tails = rng.integers(n - 4, size=rng.integers(3 * n // 2, 3 * n))
    return _graph(
        rng, n, (tails, tails + rng.integers(1, 5, len(tails))), shuffle=False
    )


FAMILIES = [
    in_order,
    sparse,
    leafy,
    dense,
    with_hubs,
    islands,
    bipartite,
    nearest_neighbours,
    grid_with_holes,
    triangle_chain,
    joined_odd_cycles,
    long_cycles_among_leaves,
    cycles_behind_a_barrier,
    half_graph,
]
