"""Small random graphs, matrices and sets of points, most of them full of ties."""

import math
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, product
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from ..support import distances, exact
from .search import is_infinite


class Instance(NamedTuple):
    n: int  # the nodes are 0 to n - 1
    weights: dict  # by allowed pair (u, v), with u < v
    draw: Any  # gives a limit or a price, mostly of the weights' kind
    rows: int | None = None  # with two sides, the nodes of the first
    points: Any = None  # a row for each node
    metric: Any = None


def all_equal(rng):
    value = rng.choice([1, 1, 1, -1, 0, 0.1])
    return lambda u, v: value


def few_values(rng):
    values = rng.sample(rng.choice([range(1, 5), range(-3, 6)]), rng.choice([2, 3]))
    return lambda u, v: rng.choice(values)


def near_ties(rng):
    """Totals that would tie, but for the rounding of each weight."""
    values = [rng.randint(-2, 9) / 10 for _ in range(12)]
    if rng.random() < 0.5:
        return lambda u, v: values[u] + values[v]
    return lambda u, v: rng.choice(values)


def wide(rng):
    draw = rng.choice(
        [
            lambda: rng.uniform(-1, 9) * 10 ** rng.randint(-9, 9),
            lambda: rng.choice([1e-300, 3e-300, 1.0, 1e300, -5e-324]),
            lambda: (rng.randint(-1, 2) << 61) + rng.randint(0, 2),
            lambda: (
                (rng.randint(0, 2) << rng.choice([56, 62, 130])) + rng.randint(0, 2)
            ),
        ]
    )
    return lambda u, v: draw()


def other_types(rng):
    draw = rng.choice(
        [
            lambda: Fraction(rng.randint(-2, 6), rng.randint(1, 3)),
            lambda: Decimal(rng.randint(-2, 9)) / 10,
            lambda: rng.choice([np.int8(100), np.float32(0.1), True, 10**400, 0.5]),
        ]
    )
    return lambda u, v: draw()


KINDS = [all_equal, few_values, near_ties, wide, all_equal, few_values, other_types]


def graph(rng, names, most_edges=28):
    """Its nodes are shuffled, since half of the graphs start from an odd cycle."""
    n, density = rng.randint(0, 8), rng.random()
    edges = [edge for edge in combinations(range(n), 2) if rng.random() < density]
    rng.shuffle(edges)
    if n > 2 and rng.random() < 0.5:
        cycle = rng.sample(range(n), rng.randrange(3, n + 1, 2))
        edges[:0] = map(sorted, nx.utils.pairwise(cycle, cyclic=True))
    return _weighted(rng, n, list(dict.fromkeys(map(tuple, edges)))[:most_edges])


def sparse_graph(rng, names):
    """So few edges that every set of them can be tried."""
    return graph(rng, names, most_edges=rng.randint(3, 9))


def streets(rng, names):
    """Connected, and without negative lengths."""
    while not _is_connected(instance := sparse_graph(rng, names)):
        pass
    return instance._replace(weights={e: abs(w) for e, w in instance.weights.items()})


def matrix(rng, names):
    most = 12 if "capacity" in names else 24
    shapes = [
        shape
        for shape in product([1, 2, 3, 3, 4, 4, 5, 6], repeat=2)
        if math.prod(shape) <= most
    ]
    n, m = rng.choice([(0, 2), (2, 0), *shapes])
    density = rng.choice([1, 0.8, 0.5])
    cells = [
        cell for cell in product(range(n), range(n, n + m)) if rng.random() < density
    ]
    return _weighted(rng, n + m, cells)._replace(rows=n)


def bipartite_graph(rng, names):
    """Without `top_nodes`, only a connected graph shows its sides."""
    while True:
        instance = matrix(rng, {"capacity"})
        if instance.weights and ("top_nodes" in names or _is_connected(instance)):
            return instance


def without_zeros(instances):
    """For a function to which a zero is no edge."""

    def draw(rng, names):
        instance = instances(rng, names)
        return instance._replace(
            weights={e: w for e, w in instance.weights.items() if w}
        )

    return draw


def _weighted(rng, n, edges):
    weight = rng.choice(KINDS)(rng)
    weights = {edge: weight(*edge) for edge in edges}
    other = weight if rng.random() < 0.8 else rng.choice(KINDS)(rng)
    return Instance(n, weights, lambda: other(rng.randrange(9), rng.randrange(9)))


def _is_connected(instance):
    G = nx.Graph(list(instance.weights))
    return len(G) == instance.n > 1 and nx.is_connected(G)


def lopsided(u, v):
    """A metric that is not symmetric, is sometimes negative, and forbids some pairs."""
    return math.inf if u[0] > 3 * abs(v[0]) else abs(u - 2 * v).sum() - abs(u[0])


# With each, the power of the coordinates' unit by which it grows.
METRICS = {"euclidean": 1, "sqeuclidean": 2, "cityblock": 1, "chebyshev": 1}
GAP_METRICS = tuple(METRICS)
METRICS |= {"canberra": 0, lopsided: 1}
COORDINATES = [
    lambda rng: 1,
    lambda rng: rng.randint(0, 2),
    lambda rng: rng.randint(-9, 9),
    lambda rng: rng.randint(0, 9) / 10,
    lambda rng: rng.randint(0, 99) / 100,
    lambda rng: rng.uniform(-1, 1) * 10 ** rng.randint(-9, 9),
]


def one_set(rng, names):
    n = rng.randint(0, 8)
    return _points(rng, names, _coordinates(rng, n), None)


def two_sets(rng, names):
    n, m = rng.choice([0, 1, 2, 3, 4, 4, 5, 5, 6]), rng.choice([0, 1, 2, 2, 2, 3, 3, 3])
    return _points(rng, names, _coordinates(rng, n + m), n)


def two_sets_on_a_line(rng, names):
    """Where one set lies beyond the other, all ways to pair the same points tie."""
    n, m, shift = rng.randint(3, 5), rng.randint(2, 3), rng.choice([2, 6, 6])
    scores = rng.sample(range(6), n) + rng.sample(range(shift, shift + 4), m)
    return _points(rng, names, np.array(scores, float)[:, None], n)


def _coordinates(rng, n):
    draw, width = rng.choice(COORDINATES), rng.choice([1, 2, 2, 3])
    return np.array([draw(rng) for _ in range(n * width)], float).reshape(n, width)


def _points(rng, names, points, rows):
    n, width = points.shape
    pairs = (
        combinations(range(n), 2)
        if rows is None
        else product(range(rows), range(rows, n))
    )
    metric = rng.choice(list(METRICS)) if "metric" in names else "euclidean"
    table = distances(points, points, metric).tolist()
    if width == 1 and metric in GAP_METRICS:
        scores = list(map(exact, points.ravel()))
        table = [[abs(x - y) ** METRICS[metric] for y in scores] for x in scores]
    weights = {(u, v): table[u][v] for u, v in pairs if table[u][v] < math.inf}
    values = [*map(float, weights.values()), -1.5]
    return Instance(n, weights, lambda: rng.choice(values), rows, points, metric)


def in_another_unit(instance, given, rng):
    """The instance and the keywords, scaled so that the same sets are best."""
    if instance.points is None:
        unit = rng.choice([1000, 2**70, Fraction(1, 3), 2.0**-20, 5e-324])
        weights = {edge: _times(w, unit) for edge, w in instance.weights.items()}
        instance = instance._replace(weights=weights)
    else:
        unit = rng.choice([2.0**-200, 0.25, 2.0**70])
        instance = instance._replace(points=instance.points * unit)
        unit **= METRICS[instance.metric]
    scaled = {
        k: _times(given[k], unit) for k in ("limit", "max_distance") if k in given
    }
    if "unmatched" in given and given.get("weight", "weight") is not None:
        scaled["unmatched"] = [_times(value, unit) for value in given["unmatched"]]
    return instance, given | scaled


def _times(value, unit):
    """The exact product: a float or an int if it can be one, and else a Fraction."""
    if is_infinite(value):
        return value
    number = exact(value) * exact(unit)
    is_float = isinstance(value, float) or isinstance(unit, float)
    if is_float and abs(number) < 2**1023 and float(number) == number:
        return float(number)
    return int(number) if number.denominator == 1 else number
