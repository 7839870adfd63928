"""Cost matrices that are hard to solve exactly. Each takes a generator and a shape."""

import numpy as np


def clouds(rng, n, m):
    x, y = rng.random((n, 1, 2)), rng.random((m, 2)) + 0.3
    return ((x - y) ** 2).sum(2)


def grid(rng, n, m):
    return abs(rng.integers(5, size=(n, 1, 2)) - rng.integers(5, size=(m, 2))).sum(2)


# The sums, the line and the tenths tie up to rounding, where a careless filter fails.
FAMILIES = [
    lambda rng, n, m: rng.random((n, m)),
    lambda rng, n, m: rng.normal(size=(n, m)).astype(np.float32),
    lambda rng, n, m: rng.integers(-2, 3, (n, m), np.int8),
    lambda rng, n, m: rng.random((n, 1)) + rng.random(m),
    lambda rng, n, m: abs(rng.random((n, 1)) / 3 - rng.random(m) / 3),
    lambda rng, n, m: rng.integers(-9, 9, (n, m)) / 10,
    lambda rng, n, m: np.outer(np.arange(n), np.arange(m)),
    lambda rng, n, m: rng.integers(600, size=(n, m)) + (rng.integers(-2, 2, m) << 62),
    lambda rng, n, m: rng.integers(-4, 5, (n, m)) + rng.choice([-1, 1]) * 2**53,
    lambda rng, n, m: ~rng.integers(5000, size=(n, m), dtype=np.uint64),
    lambda rng, n, m: np.where(rng.random((n, m)) < 0.03, rng.random((n, m)), 1.0),
    lambda rng, n, m: rng.normal(size=(n, m)) * 10.0 ** rng.integers(-320, 300, m),
    lambda rng, n, m: rng.uniform(-1, 1, (n, m)) * np.finfo(float).max,
    lambda rng, n, m: rng.integers(50, size=(n, m)) * 5e-324,
    clouds,
    grid,
]


def kernel(rng, n, m):
    return -np.exp(-clouds(rng, n, m) / 0.002)


def gated(rng, n, m):
    near = clouds(rng, n, m)
    return np.where(near < rng.random(), near, rng.choice([1e25, 1e300, 1.7e308]))


def spread(rng, n, m):
    return rng.normal(size=(n, m)) * 10.0 ** rng.integers(-40, 40, (n, m))


WIDE = [kernel, gated, spread]  # whose sums need more than 128 bits
