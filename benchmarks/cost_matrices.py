"""Seeded families of dense cost matrices, by the number of rows."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

Matrix = NDArray[Any]
Rng = np.random.Generator


def overlap(rng: Rng, n: int) -> Matrix:
    """1 minus the intersection over union of boxes and their moved, shuffled copies."""
    low, size = rng.random((n, 2)) * 3 * n**0.5, rng.uniform(0.5, 1.5, (n, 2))
    order = rng.permutation(n)
    moved, same = (low + rng.normal(0, 0.15, (n, 2)))[order], size[order]
    common = np.ones((n, n))
    for k in range(2):
        end = np.minimum.outer(low[:, k] + size[:, k], moved[:, k] + same[:, k])
        common *= np.maximum(end - np.maximum.outer(low[:, k], moved[:, k]), 0)
    return 1 - common / (np.add.outer(size.prod(1), same.prod(1)) - common)


def _clouds(rng: Rng, n: int, metric: str, shift: float = 0) -> Matrix:
    offset = np.array([shift, 0])
    return cdist(rng.random((n, 2)), rng.random((n, 2)) + offset, metric)


FAMILIES: dict[str, Callable[[Rng, int], Matrix]] = {
    "uniform floats": lambda rng, n: rng.random((n, n)),
    "distances in the plane": lambda rng, n: _clouds(rng, n, "euclidean"),
    "squared distances, shifted": lambda rng, n: _clouds(rng, n, "sqeuclidean", 0.3),
    "cosine, 64 dimensions": lambda rng, n: cdist(
        *rng.normal(size=(2, n, 64)), "cosine"
    ),
    "overlap of boxes": overlap,
    "whole numbers 1..99": lambda rng, n: rng.integers(1, 100, (n, n)).astype(float),
    "uniform, n/10 by 5n": lambda rng, n: rng.random((n // 10, 5 * n)),
}
