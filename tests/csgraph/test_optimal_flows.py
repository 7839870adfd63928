"""Matrices that are too large to search, judged by the optimality of a flow.

The pairs are a flow from a source through rows and columns to a sink. It is the
cheapest exactly if its residual network has no cycle of negative cost.
"""

import math

import numpy as np
import pytest
import scipy.sparse as sp

from nx_blum.csgraph import linear_sum_assignment

from ..cost_families import FAMILIES, WIDE
from ..support import exact, seeds


def has_negative_cycle(nodes, arcs):
    """By Bellman and Ford's method, in exact integers."""
    distance = [0] * nodes
    for _ in range(nodes):
        before = distance[:]
        for tail, head, cost in arcs:
            distance[head] = min(distance[head], distance[tail] + cost)
        if distance == before:
            return False
    return True


def assert_optimal(cost, allowed, pairs, given):
    n, m = cost.shape
    used = np.zeros((n, m), bool)
    used[pairs] = True
    assert used.sum() == len(pairs[0]) == given.get("size", used.sum())
    assert allowed[used].all()
    source, sink, arcs = n + m, n + m + 1, []
    factor = math.lcm(*{exact(value).denominator for value in cost.flat})
    factor *= -1 if given["maximize"] else 1
    for i, j in np.argwhere(allowed).tolist():
        value = int(exact(cost[i, j]) * factor)
        arcs.append((n + j, i, -value) if used[i, j] else (i, n + j, value))
    if "size" not in given:
        vast = 1 + sum(abs(value) for _, _, value in arcs)
        price = int(exact(given["limit"]) * factor) if "limit" in given else vast
        arcs += [(sink, source, -price), (source, sink, price)]
    degree = np.r_[used.sum(1), used.sum(0)]
    least = np.concatenate(given.get("at_least", [np.zeros(n + m)]))
    most = np.concatenate(given.get("capacity", [np.ones(n + m)]))
    assert ((least <= degree) & (degree <= most)).all()
    for v in range(n + m):
        tail, head = (source, v) if v < n else (v, sink)
        arcs += [(tail, head, 0)] * bool(degree[v] < most[v])
        arcs += [(head, tail, 0)] * bool(degree[v] > least[v])
    assert not has_negative_cycle(n + m + 2, arcs)


def rules_around(example, cost, rng):
    """Bounds, and a size or a limit, that the pairs of an `example` meet."""
    given, degrees = {}, [example.sum(1), example.sum(0)]
    if max(side.max() for side in degrees) > 1:
        given["capacity"] = [side + rng.choice([0, 1, 9, 99]) for side in degrees]
    if rng.random() < 0.6:
        given["at_least"] = [side * rng.integers(3) // 2 for side in degrees]
    counts = [
        {},
        {"size": int(example.sum())},
        {"limit": rng.choice(cost.ravel()).item()},
    ]
    return given | counts[rng.integers(3)]


@pytest.mark.parametrize("family", range(len(FAMILIES + WIDE)))
@pytest.mark.parametrize("shape", [(56, 56), (20, 33), (90, 4), (3, 70)], ids=str)
def test_no_cycle_improves_the_pairs(shape, family):
    n, m = shape
    for seed in seeds(2):
        rng = np.random.default_rng([family, n, seed])
        cost = (FAMILIES + WIDE)[family](rng, n, m)
        example, steps = np.zeros(shape, bool), np.arange(max(shape))
        if n == m:
            example[steps, rng.permutation(n)] = rng.random(n) < 0.8
        else:
            example[steps % n, steps % m] = True
        allowed = example | (rng.random(shape) < rng.choice([0.1, 0.8, 1]))
        given = rules_around(example, cost, rng) if seed or n != m else {}
        given["maximize"] = bool(rng.integers(2))
        A = np.ma.array(cost, mask=~allowed)
        if rng.random() < 0.3:
            A = sp.coo_array((cost[allowed], allowed.nonzero()), shape)
        pairs = linear_sum_assignment(A, partial=True, **given)
        assert_optimal(cost, allowed, pairs, given)


def test_the_judge_refuses_a_worse_answer():
    cost, given = np.array([[1, 2], [2, 4]]), {"maximize": False}
    assert_optimal(cost, cost > 0, ([0, 1], [1, 0]), given)
    for pairs in ([0, 1], [0, 1]), ([0], [0]):
        with pytest.raises(AssertionError):
            assert_optimal(cost, cost > 0, pairs, given)
