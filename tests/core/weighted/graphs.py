"""Weighted graphs for the tests of the primal-dual solver."""

import random
from fractions import Fraction
from itertools import combinations

import numpy as np

from nx_blum._graph.csr import IntegerWeights

from ...support import seeds
from ..cardinality.graphs import banded, csr_of_rows, eared, scattered

OBJECTIVES = ["max_weight", "max_weight_max_cardinality", "min_weight_max_cardinality"]


def arrays(n, edges):
    """Turn ``{(u, v): integer weight}`` into the solver's input."""
    rows = [{} for _ in range(n)]
    for (u, v), weight in edges.items():
        rows[u][v] = rows[v][u] = weight
    values = [weight for row in rows for weight in row.values()]
    low, high = min(values, default=0), max(values, default=0)
    values = np.array(values, np.int64 if low >= -(2**63) and high < 2**63 else object)
    return csr_of_rows(rows), IntegerWeights(values, 0, Fraction(1), low, high)


def dense(rng, n):
    share = rng.choice([0.5, 0.8, 1])
    return [edge for edge in combinations(range(n), 2) if rng.random() < share], []


def weigher(rng, n):
    """Return a function of an edge's ends that draws its weight."""
    high = rng.choice([1, 2, 3, 5, 10, 100, 10**6])
    value = [rng.randint(0, high) for _ in range(n)]
    point = [complex(rng.randint(0, high), rng.randint(0, high)) for _ in range(n)]
    return rng.choice(
        [
            lambda u, v: rng.randint(1, high),
            lambda u, v: rng.randint(-high, high),
            lambda u, v: high + rng.randint(0, 2),
            lambda u, v: value[u] + value[v] + (rng.random() < 0.2),
            lambda u, v: value[u] * value[v],
            lambda u, v: round(abs(point[u] - point[v])),
            # Later nodes have lighter edges, so odd ears nest as sets of F.
            lambda u, v: 3 * n - max(u, v) + rng.randint(0, 2),
            lambda u, v: high * (2 * n - max(u, v)) + rng.randint(0, high),
        ]
    )


def random_graphs(seed, count, smallest, largest):
    """Yield (n, edges) `count` times NX_BLUM_ROUNDS, with shuffled labels."""
    rng = random.Random(seed)
    for _ in seeds(count):
        n = rng.randint(smallest, largest)
        some, more = rng.choice([scattered, banded, eared] + [dense] * (n <= 40))(
            rng, n
        )
        pairs = sorted({(min(e), max(e)) for e in some + more if e[0] != e[1]})
        rng.shuffle(pairs)
        weigh, label = weigher(rng, n), rng.sample(range(n), n)
        yield n, {tuple(sorted((label[u], label[v]))): weigh(u, v) for u, v in pairs}
