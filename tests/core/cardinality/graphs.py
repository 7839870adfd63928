"""Graphs and matchings for the tests of the cardinality core."""

import random
from itertools import accumulate, chain, pairwise

import numpy as np

from nx_blum._graph.csr import Csr

from ...support import seeds


def csr_of_rows(rows):
    indptr = np.array([0, *accumulate(map(len, rows))], np.int32)
    return Csr(indptr, np.array(list(chain.from_iterable(rows)), np.int32))


def csr_of_edges(n, edges):
    """Build a graph from distinct edges; each row keeps the order of the edges."""
    arcs = np.asarray(edges, np.int32).reshape(-1, 2)
    tails, heads = arcs.ravel(), arcs[:, ::-1].ravel()
    indptr = np.zeros(n + 1, np.int32)
    np.cumsum(np.bincount(tails, minlength=n), out=indptr[1:])
    return Csr(indptr, heads[np.argsort(tails, kind="stable")])


def mate_of_pairs(n, pairs):
    mate = np.full(n, -1, np.int32)
    v, w = np.asarray(pairs, np.int32).reshape(-1, 2).T
    mate[v], mate[w] = w, v
    return mate


def shuffled_case(rng, n, edges, pairs):
    """Return rows and mates under random labels and in a random order of arcs."""
    label = rng.sample(range(n), n)
    distinct = sorted({(min(e), max(e)) for e in edges + pairs if e[0] != e[1]})
    rng.shuffle(distinct)
    rows, mate = [[] for _ in range(n)], [-1] * n
    for v, w in distinct:
        rows[label[v]].append(label[w])
        rows[label[w]].append(label[v])
    for v, w in pairs:
        mate[label[v]], mate[label[w]] = label[w], label[v]
    return rows, mate


def scattered(rng, n):
    """Random edges, around a matching of any size."""
    count = int(n * rng.choice([0.5, 0.8, 1, 1.3, 1.6, 2 if n > 10 else 4]))
    edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(count)]
    spare = rng.choice([0, 1, 1, 2, 2, 3, rng.randrange(n)])
    return edges, [(v, v + 1) for v in range(spare, n - 1, 2)]


def banded(rng, n):
    """Edges between close numbers: long paths, and odd cycles side by side."""
    width, density = rng.randint(2, 5), rng.uniform(0.5, 1.5)
    tails = [rng.randrange(n) for _ in range(int(n * density))]
    edges = [(v, min(n - 1, v + rng.randint(1, width))) for v in tails]
    edges += [e for e in pairwise(range(n)) if rng.random() < 0.8]
    return edges, [(v, v + 1) for v in range(1, n - 2, 2) if rng.random() < 0.95]


def eared(rng, n):
    """Odd ears and stems grown on a few free nodes: deeply nested sets."""
    size, edges, pairs = min(n, rng.randint(1, 4)), [], []
    while size + 2 <= n:
        inner = range(size, size + 2 * rng.randint(1, min(2, (n - size) // 2)))
        start, end = (max(0, size - rng.randint(1, 7)) for _ in range(2))
        edges += pairwise(
            [start, *inner, end] if rng.random() < 0.7 else [start, *inner]
        )
        pairs += zip(inner[::2], inner[1::2], strict=True)
        size = inner.stop
    edges += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 3))]
    return edges, pairs


def random_cases(seed, count, smallest=1, largest=22):
    """Yield `count` graphs with matchings, times NX_BLUM_ROUNDS."""
    rng = random.Random(seed)
    for _ in seeds(count):
        n = rng.randint(smallest, largest)
        yield shuffled_case(rng, n, *rng.choice([scattered, banded, eared])(rng, n))
