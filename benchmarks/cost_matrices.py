"""Seeded families of dense cost matrices, by their shape."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

Matrix = NDArray[Any]
Rng = np.random.Generator


def overlap(rng: Rng, n: int, m: int) -> Matrix:
    """1 minus the intersection over union of boxes and their moved, shuffled copies."""
    count = max(n, m)
    low, size = (
        rng.random((count, 2)) * 3 * count**0.5,
        rng.uniform(0.5, 1.5, (count, 2)),
    )
    order = rng.permutation(count)
    moved, same = (low + rng.normal(0, 0.15, (count, 2)))[order], size[order]
    common = np.ones((count, count))
    for k in range(2):
        end = np.minimum.outer(low[:, k] + size[:, k], moved[:, k] + same[:, k])
        common *= np.maximum(end - np.maximum.outer(low[:, k], moved[:, k]), 0)
    union = np.add.outer(size.prod(1), same.prod(1)) - common
    return (1 - common / union)[:n, :m].copy()


def identities(rng: Rng, n: int, m: int) -> Matrix:
    """A tracking metric: true against found tracks, with a dummy for each of them."""
    true = 2 * min(n, m) // 5
    found = min(n, m) - true
    x, y = rng.integers(1, 200, true), rng.integers(1, 200, found)
    shared = rng.integers(np.minimum.outer(x, y)) * (rng.random((true, found)) < 0.01)
    cost = np.zeros((n, m))
    cost[:true, :found] = x[:, None] + y - 2 * shared
    cost[:true, found:] = cost[true:, :found] = 1e10
    cost[range(true), range(found, found + true)] = x
    cost[range(true, true + found), range(found)] = y
    return cost


def _clouds(rng: Rng, n: int, m: int, metric: str, shift: float = 0) -> Matrix:
    offset = np.array([shift, 0])
    return cdist(rng.random((n, 2)), rng.random((m, 2)) + offset, metric)


Family = Callable[[Rng, int, int], Matrix]

# The rows mostly want different columns.
LITTLE_CONTEST: dict[str, Family] = {
    "uniform floats": lambda rng, n, m: rng.random((n, m)),
    "distances in the plane": partial(_clouds, metric="euclidean"),
    "squared distances, shifted": partial(_clouds, metric="sqeuclidean", shift=0.3),
    "cosine, 64 dimensions": lambda rng, n, m: cdist(
        rng.normal(size=(n, 64)), rng.normal(size=(m, 64)), "cosine"
    ),
    "overlap of boxes": overlap,
    "whole numbers 1..99": lambda rng, n, m: rng.integers(1, 100, (n, m)).astype(float),
    "uniform, n/10 by 5n": lambda rng, n, m: rng.random((max(n // 10, 1), 5 * m)),
}
# The rows agree on the best columns, or many cells tie, or the costs span many scales.
MUCH_CONTEST: dict[str, Family] = {
    "all rows equal": lambda rng, n, m: np.tile(rng.random(m), (n, 1)),
    "a[i] + b[j]": lambda rng, n, m: rng.random((n, 1)) + rng.random(m),
    "five kinds of row": lambda rng, n, m: rng.random((5, m))[rng.integers(5, size=n)],
    "half the columns zero": lambda rng, n, m: (
        rng.random((n, m)) * (2 * np.arange(m) < m)
    ),
    "tracks with dummies": identities,
    "city blocks, shifted": partial(_clouds, metric="cityblock", shift=0.5),
    "abs(x - y), normal": lambda rng, n, m: abs(
        rng.normal(size=(n, 1)) - rng.normal(1, 1, m)
    ),
    "(x - y - 0.3)², one more column": lambda rng, n, m: (
        (rng.random((n, 1)) - rng.random(m + 1) - 0.3) ** 2
    ),
    "-exp(-d² / 0.002)": lambda rng, n, m: (
        -np.exp(-_clouds(rng, n, m, "sqeuclidean") / 0.002)
    ),
    "i * j": lambda rng, n, m: np.outer(np.arange(n), np.arange(m)).astype(float),
}
FAMILIES = LITTLE_CONTEST | MUCH_CONTEST
