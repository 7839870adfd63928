"""Graphs to test on, and judges that share nothing with the package."""

import os
import random
import subprocess
import sys
import textwrap
from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
import scipy.sparse as sp
from scipy.spatial.distance import cdist

ROUNDS = float(os.environ.get("NX_BLUM_ROUNDS", "1"))
OBJECTIVES = (
    "max_weight",
    "max_cardinality",
    "max_weight_max_cardinality",
    "min_weight_max_cardinality",
)


def seeds(count):
    """The seeds of a property test that has `count` cases by default."""
    return range(max(1, round(count * ROUNDS)))


def distances(X, Y, metric="euclidean"):
    """As the manual defines them. For four metrics, ``cdist`` may round otherwise."""
    if metric not in ("euclidean", "sqeuclidean", "cityblock", "chebyshev"):
        return cdist(X, Y, metric)
    totals = np.zeros((len(X), len(Y)))
    for x, y in zip(np.asarray(X, float).T, np.asarray(Y, float).T, strict=True):
        gaps = abs(x[:, None] - y)
        if metric == "chebyshev":
            np.maximum(totals, gaps, out=totals)
        else:
            totals += gaps if metric == "cityblock" else gaps * gaps
    return np.sqrt(totals) if metric == "euclidean" else totals


def exact(value):
    if isinstance(value, np.generic) and not isinstance(value, np.floating):
        value = value.item()
    return Fraction(*value.as_integer_ratio())


def weighted(*edges):
    G = nx.Graph()
    G.add_weighted_edges_from(edges)
    return G


def path(*weights):
    return weighted(*((i, i + 1, w) for i, w in enumerate(weights)))


def random_graph(seed, draw=lambda rng: rng.randint(-3, 9), nodes=9):
    """Up to `nodes` nodes, with nodes and edges in a shuffled order."""
    rng = random.Random(seed)
    n, density = rng.randint(0, nodes), rng.random()
    G = nx.empty_graph(rng.sample(range(n), n))
    edges = [(u, v) for u in range(n) for v in range(u) if rng.random() < density]
    rng.shuffle(edges)
    G.add_weighted_edges_from((u, v, draw(rng)) for u, v in edges)
    return G


def random_matrix(n, edges, seed=0):
    """A symmetric CSR array with sorted rows and positive integer weights."""
    rng = np.random.default_rng(seed)
    u, v = rng.integers(n, size=(2, edges), dtype=np.int32)
    u, v = u[u != v], v[u != v]
    half = sp.coo_array((rng.integers(1, 10**6, len(u)), (u, v)), shape=(n, n)).tocsr()
    return half + half.T


def total(G, pairs):
    """The exact weight of `pairs`, which must be a matching of `G`."""
    assert len({v for pair in pairs for v in pair}) == 2 * len(pairs)
    return sum(exact(G[u][v].get("weight", 1)) for u, v in pairs)


def merit(objective, size, weight):
    """A key that is greatest for the optimal matchings."""
    return {
        "max_weight": (weight,),
        "max_cardinality": (size,),
        "max_weight_max_cardinality": (size, weight),
        "min_weight_max_cardinality": (size, -weight),
    }[objective]


def assert_optimal(G, pairs, objective):
    """Judge by exhaustive search."""

    @cache
    def best(nodes):
        if not nodes:
            return 0, 0
        u, rest = nodes[0], nodes[1:]
        options = [best(rest)]
        for v in rest:
            if G.has_edge(u, v):
                size, weight = best(tuple(x for x in rest if x is not v))
                options.append((size + 1, weight + total(G, [(u, v)])))
        return max(options, key=lambda option: merit(objective, *option))

    found = merit(objective, len(pairs), total(G, pairs))
    assert found == merit(objective, *best(tuple(G)))


def pairs_of(mate):
    """The pairs of a mate array, which must be consistent."""
    mate = mate.tolist()
    assert all(v == -1 or (mate[v] == u != v) for u, v in enumerate(mate))
    return {(u, v) for u, v in enumerate(mate) if u < v}


def run_python(code, **environment):
    """Run `code` in a new interpreter, and return what it prints."""
    done = subprocess.run(
        [sys.executable, "-W", "error", "-c", textwrap.dedent(code)],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()
