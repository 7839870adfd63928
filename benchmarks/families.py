"""Seeded generators of graph families. Most shuffle their node ids."""

import networkx as nx
import numpy as np
import scipy.sparse
from scipy.spatial import Delaunay, KDTree

from .instance import Instance, shuffled

SIDE = 10**6


def _rng(*seed: int) -> np.random.Generator:
    return np.random.default_rng([2026, *seed])


def random(n: int, degree: float) -> Instance:
    return shuffled(n, *_rng(n).integers(n, size=(2, int(n * degree / 2))))


def planted(n: int, degree: float) -> Instance:
    """A random graph plus a perfect matching, which `degree` includes."""
    u, v = _rng(n).integers(n, size=(2, int(n * (degree - 1) / 2)))
    return shuffled(n, np.r_[u, 0:n:2], np.r_[v, 1:n:2])


def regular(n: int, degree: int) -> Instance:
    """The configuration model, less its few loops and twin edges."""
    return shuffled(n, *_rng(n).permutation(np.arange(n * degree) % n).reshape(2, -1))


def power_law(n: int, degree: float) -> Instance:
    """The Chung-Lu model with exponent 2.5."""
    share = np.arange(1, n + 1) ** (-1 / 1.5)
    ends = _rng(n).choice(n, size=(2, int(n * degree / 2)), p=share / share.sum())
    return shuffled(n, *ends)


def complete(n: int) -> Instance:
    return shuffled(n, *np.triu_indices(n, 1))


def grid(side: int) -> Instance:
    node = np.arange(side * side).reshape(side, side)
    u = np.r_[node[:-1].ravel(), node[:, :-1].ravel()]
    return shuffled(side * side, u, np.r_[node[1:].ravel(), node[:, 1:].ravel()])


def torus(shape: tuple[int, ...], steps: list[tuple[int, ...]]) -> Instance:
    """A lattice that wraps round, each node joined to those `steps` away."""
    node = np.arange(np.prod(shape)).reshape(shape)
    ends = [np.roll(node, step, range(len(shape))).ravel() for step in steps]
    return shuffled(node.size, np.tile(node.ravel(), len(steps)), np.concatenate(ends))


def cubic(n: int) -> Instance:
    """A cycle and random chords, so that there is a perfect matching."""
    u, v = _rng(n).permutation(n).reshape(2, -1)
    return shuffled(n, np.r_[u, 0:n], np.r_[v, 1:n, 0])


def small_world(n: int) -> Instance:
    """A ring of nodes joined to the next three, and a random edge for every third."""
    u, (a, b) = np.arange(3 * n) // 3, _rng(n).integers(n, size=(2, n // 3))
    return shuffled(n, np.r_[u, a], np.r_[(u + np.arange(3 * n) % 3 + 1) % n, b])


def rising_band(n: int) -> Instance:
    """Nodes in a row, joined to the next two by weights that rise ever more slowly.

    The ids are not shuffled, since this order is a hard one.
    """
    u, v = np.arange(2 * n - 3) // 2, np.arange(3, 2 * n) // 2
    return Instance(n, u, v, (10**9 * np.sqrt(u + v + 1)).astype(np.int64))


def triangle_chain(count: int) -> Instance:
    """Triangles in a row, each joined to the next at random corners."""
    first = 3 * np.arange(count)
    out, into = _rng(count).integers(3, size=(2, count - 1))
    u = np.r_[first, first + 1, first + 2, first[:-1] + out]
    v = np.r_[first + 1, first + 2, first, first[1:] + into]
    return shuffled(3 * count, u, v)


def bipartite(top: int, bottom: int, degree: int) -> scipy.sparse.csr_array:
    """A weighted biadjacency matrix in which the top nodes can all be matched."""
    rng = _rng(top, bottom)
    columns = rng.integers(bottom, size=(top, degree))
    columns[:, 0] = rng.permutation(bottom)[:top]
    keys = np.unique(np.arange(top)[:, None] * bottom + columns)
    ends = tuple(end.astype(np.int32) for end in np.divmod(keys, bottom))
    weights = rng.integers(1, 10**6 + 1, len(keys))
    return scipy.sparse.csr_array((weights, ends), shape=(top, bottom))


def random_weights(graph: Instance, high: int = 10**6) -> Instance:
    return graph._replace(weight=_rng(high).integers(1, high + 1, len(graph.u)))


def nearly_equal_weights(graph: Instance) -> Instance:
    """One edge in twenty weighs 11, and the others 10."""
    return graph._replace(weight=10 + (_rng(20).random(len(graph.u)) < 0.05))


def node_value_weights(graph: Instance, combine: np.ufunc, high: int) -> Instance:
    """Weigh each edge by combining random values of its two ends."""
    value = _rng(high).integers(1, high + 1, graph.n)
    return graph._replace(weight=combine(value[graph.u], value[graph.v]))


def noisy_sum_weights(graph: Instance) -> Instance:
    """Sums of node values up to a million, plus noise below 100."""
    sums = node_value_weights(graph, np.add, 10**6).weight
    return graph._replace(weight=sums + _rng(100).integers(100, size=len(sums)))


def two_clouds(n: int, k: int) -> Instance:
    """Each point of one cloud joins its `k` nearest in the other, and one at random."""
    half, points = n // 2, uniform_points(n)
    near = KDTree(points[half:]).query(points[:half], k)[1]
    partners = np.c_[near, _rng(half).permutation(half)]
    return _geometric(points, np.arange(half).repeat(k + 1), half + partners.ravel())


def uniform_points(n: int) -> np.ndarray:
    return _rng(n).uniform(0, SIDE, (n, 2))


def clustered_points(n: int, clusters: int) -> np.ndarray:
    rng = _rng(n, clusters)
    centre = uniform_points(clusters)[rng.integers(clusters, size=n)]
    return centre + rng.normal(0, SIDE / clusters**0.5 / 30, (n, 2))


def cauchy_points(n: int) -> np.ndarray:
    """A dense centre, two thin arms, and a frame where the far points are clipped."""
    rng = _rng(n, 1)
    coordinates = np.clip(rng.standard_cauchy((n, 2)), -1000, 1000)
    return 10**4 * coordinates + rng.uniform(0, 50, (n, 2))


def log_normal_points(n: int) -> np.ndarray:
    return 10**5 * _rng(n, 2).lognormal(0, 1.5, (n, 2))


def unequal_clusters(n: int, clusters: int) -> np.ndarray:
    """Their sizes follow Zipf's law, and their widths span three powers of ten."""
    rng = _rng(n, clusters, 3)
    share = 1 / np.arange(1, clusters + 1)
    cluster = rng.choice(clusters, n, p=share / share.sum())
    width = 10 ** rng.uniform(3, 6, (clusters, 1))
    centre = 10 * uniform_points(clusters)
    return centre[cluster] + width[cluster] * rng.normal(size=(n, 2))


def _geometric(points: np.ndarray, u: np.ndarray, v: np.ndarray) -> Instance:
    return shuffled(len(points), u, v, np.hypot(*(points[u] - points[v]).T))


def delaunay(points: np.ndarray) -> Instance:
    corners = Delaunay(points).simplices
    return _geometric(points, corners.ravel(), np.roll(corners, 1, axis=1).ravel())


def nearest_neighbours(points: np.ndarray, k: int) -> Instance:
    near = KDTree(points).query(points, k + 1)[1]
    return _geometric(points, np.arange(len(points)).repeat(k + 1), near.ravel())


def euclidean(points: np.ndarray) -> Instance:
    return _geometric(points, *np.triu_indices(len(points), 1))


def rounded(graph: Instance) -> Instance:
    return graph._replace(weight=np.floor(graph.weight + 0.5).astype(np.int64))


def fullerene() -> nx.Graph:
    """C60: an icosahedron with its corners cut off."""
    solid, G = nx.icosahedral_graph(), nx.Graph()
    for u in solid:
        for v in solid[u]:
            G.add_edge((u, v), (v, u))
            G.add_edges_from(((u, v), (u, w)) for w in solid[u] if w in solid[v])
    return nx.convert_node_labels_to_integers(G)
