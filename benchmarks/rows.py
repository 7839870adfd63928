"""The instances on which nx_blum meets LEMON."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import families as f
from .instance import Instance, shuffled
from .public_graphs import dimacs_edges, tsplib_points


class Row(NamedTuple):
    name: str
    problem: str  # as in `lemon.solve`
    make: Callable[..., Instance]  # takes the path of `file`, if there is one
    file: str | None = None


def delaunay(n: int) -> Instance:
    return f.rounded(f.delaunay(f.uniform_points(n)))


def random(n: int, high: int = 10**6) -> Instance:
    return f.random_weights(f.random(n, 10), high)


def power_law(n: int) -> Instance:
    return f.random_weights(f.power_law(n, 10))


def planted(n: int) -> Instance:
    return f.random_weights(f.planted(n, 11))


def noisy_sums(n: int) -> Instance:
    return f.noisy_sum_weights(f.random(n, 8))


def two_clouds(n: int) -> Instance:
    return f.rounded(f.two_clouds(n, 12))


def unequal_sides(top: int, bottom: int) -> Instance:
    matrix = f.bipartite(top, bottom, 5).tocoo()
    return shuffled(top + bottom, matrix.row, top + matrix.col, matrix.data)


def distances(points: np.ndarray) -> Instance:
    """The Delaunay graph of an even number of the points: rounded distances, plus 1."""
    graph = f.rounded(f.delaunay(points[: len(points) // 2 * 2]))
    return graph._replace(weight=graph.weight + 1)


def cauchy(n: int) -> Instance:
    return distances(f.cauchy_points(n))


def _board(name: str) -> Row:
    return Row(
        name, "min", lambda path: distances(tsplib_points(path)), f"{name}.tsp.gz"
    )


def _tsplib(connect: Callable[[np.ndarray], Instance]) -> Callable[[Path], Instance]:
    return lambda path: f.rounded(connect(tsplib_points(path)))


def _cardinality(name: str, make: Callable[[], Instance]) -> Row:
    def unweighted() -> Instance:
        graph = make()
        return graph._replace(weight=np.ones(len(graph.u), np.int64))

    return Row(name, "cardinality", unweighted)


CARDINALITY = [
    _cardinality("random, 1,000,000 nodes, degree 3", lambda: f.random(10**6, 3)),
    _cardinality("random, 300,000 nodes, degree 10", lambda: f.random(300_000, 10)),
    _cardinality("random cubic, 500,000 nodes", lambda: f.regular(500_000, 3)),
    _cardinality("Delaunay, 500,000 points", lambda: delaunay(500_000)),
    _cardinality(
        "3 nearest neighbours, 500,000 points",
        lambda: f.nearest_neighbours(f.uniform_points(500_000), 3),
    ),
    _cardinality("chain of 100,000 triangles", lambda: f.triangle_chain(100_000)),
]

CARDINALITY_OTHERS = [
    _cardinality("power law, 500,000 nodes, degree 6", lambda: f.power_law(500_000, 6)),
    _cardinality("grid, 701 by 701", lambda: f.grid(701)),
    _cardinality("random, 20,001 nodes, degree 200", lambda: f.random(20_001, 200)),
    _cardinality("complete, 1,501 nodes", lambda: f.complete(1501)),
]

WEIGHTED = [
    Row("random, 100,000 nodes, degree 10", "max", lambda: random(100_000)),
    Row("the same with weights 1..5", "max", lambda: random(100_000, 5)),
    Row("power law, 100,000 nodes, degree 10", "max", lambda: power_law(100_000)),
    Row("Delaunay, 100,000 points", "max", lambda: delaunay(100_000)),
    Row("complete, 1,500 nodes", "max", lambda: f.random_weights(f.complete(1500))),
    Row("Delaunay, 100,000 points", "min", lambda: delaunay(100_000)),
    Row("planted, 50,000 nodes, degree 11", "min", lambda: planted(50_000)),
    Row(
        "complete Euclidean, 1,500 points",
        "min",
        lambda: f.rounded(f.euclidean(f.uniform_points(1500))),
    ),
    Row("pr1002, complete", "min", _tsplib(f.euclidean), "pr1002.tsp.gz"),
    Row("pla85900, Delaunay", "min", _tsplib(f.delaunay), "pla85900.tsp.gz"),
]

DEGENERATE = [
    Row(
        "grid, 300 by 300, weights 1..3",
        "min",
        lambda: f.random_weights(f.grid(300), 3),
    ),
    Row(
        "Delaunay, 50,000 points, weights 1..2",
        "max",
        lambda: f.random_weights(delaunay(50_000), 2),
    ),
    Row(
        "complete, 1,000 nodes, weights 1..5",
        "max",
        lambda: f.random_weights(f.complete(1000), 5),
    ),
    Row(
        "random, 30,000 nodes, sums of node values",
        "max",
        lambda: f.node_value_weights(f.random(30_000, 10), np.add, 10**6),
    ),
    Row(
        "random, 10,000 nodes, products of node values",
        "max",
        lambda: f.node_value_weights(f.random(10_000, 10), np.multiply, 1000),
    ),
    Row(
        "complete, 601 nodes, sums of node values",
        "max",
        lambda: f.node_value_weights(f.complete(601), np.add, 10**6),
    ),
    Row(
        "complete, 600 nodes, products of node values",
        "max",
        lambda: f.node_value_weights(f.complete(600), np.multiply, 1000),
    ),
    Row(
        "complete Euclidean, 600 points",
        "max",
        lambda: f.rounded(f.euclidean(f.uniform_points(600))),
    ),
    Row(
        "Delaunay, 50,000 points in 100 clusters",
        "min",
        lambda: f.rounded(f.delaunay(f.clustered_points(50_000, 100))),
    ),
    Row(
        "complete Euclidean, 1,500 points in 30 clusters",
        "min",
        lambda: f.rounded(f.euclidean(f.clustered_points(1500, 30))),
    ),
    Row("band, 5,001 nodes, rising weights", "max", lambda: f.rising_band(5001)),
    Row("sparse_delta_n5004", "max", dimacs_edges, "sparse_delta_n5004.edge.gz"),
    Row("Delaunay, 50,001 points", "min-largest", lambda: delaunay(50_001)),
    Row(
        "complete Euclidean, 1,001 points",
        "min-largest",
        lambda: f.rounded(f.euclidean(f.uniform_points(1001))),
    ),
    Row(
        "random, 100,000 nodes, degree 3",
        "min-largest",
        lambda: f.random_weights(f.random(100_000, 3)),
    ),
    Row("power law, 50,000 nodes, degree 10", "min-largest", lambda: power_law(50_000)),
    Row(
        "3 nearest neighbours, 100,000 points",
        "min-largest",
        lambda: f.rounded(f.nearest_neighbours(f.uniform_points(100_000), 3)),
    ),
]

BOARDS = [_board("fl3795"), _board("fl1400"), _board("d2103")]

MANY_SCALES = [
    Row("Cauchy, 50,000 points", "min", lambda: cauchy(50_000)),
    Row(
        "log-normal, 50,000 points",
        "min",
        lambda: distances(f.log_normal_points(50_000)),
    ),
    Row(
        "50,000 points in 200 unequal clusters",
        "min",
        lambda: distances(f.unequal_clusters(50_000, 200)),
    ),
]

_TRIANGLES = [(0, 1), (1, 0), (1, 1)]
_CUBES = [(0, 0, 1), (0, 1, 0), (1, 0, 0)]

STRUCTURED = [
    Row(
        "cubic, 100,000 nodes, weights 1..3",
        "min",
        lambda: f.random_weights(f.cubic(100_000), 3),
    ),
    Row("cubic, 100,000 nodes", "min", lambda: f.random_weights(f.cubic(100_000))),
    Row(
        "Delaunay, 50,000 points, sums of node values",
        "max",
        lambda: f.node_value_weights(delaunay(50_000), np.add, 10**6),
    ),
    Row(
        "grid, 251 by 251, sums of node values up to 100",
        "max",
        lambda: f.node_value_weights(f.grid(251), np.add, 100),
    ),
    Row("grid, 300 by 300", "min", lambda: f.random_weights(f.grid(300))),
    Row(
        "triangular lattice, 300 by 300, weights 1..10",
        "min",
        lambda: f.random_weights(f.torus((300, 300), _TRIANGLES), 10),
    ),
    Row(
        "cubic lattice, 44 by 44 by 44, weights 1..5",
        "max",
        lambda: f.random_weights(f.torus((44, 44, 44), _CUBES), 5),
    ),
    Row(
        "small world, 80,000 nodes, weights 1..10",
        "min",
        lambda: f.random_weights(f.small_world(80_000), 10),
    ),
    Row(
        "chain of 30,000 triangles, weights 1..100",
        "max",
        lambda: f.random_weights(f.triangle_chain(30_000), 100),
    ),
    Row(
        "Delaunay, 60,000 points, greater of node values",
        "max",
        lambda: f.node_value_weights(delaunay(60_000), np.maximum, 1000),
    ),
]
