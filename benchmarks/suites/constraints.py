"""`size`, `bottleneck` and the bounds, each against the same call without it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.spatial.distance import cdist

import nx_blum
from nx_blum import csgraph
from nx_blum.csgraph import linear_sum_assignment

from .. import rows
from ..cost_matrices import FAMILIES
from ..harness import Options, Table, duration, figure, in_turns, median_time

# The input's name, the call without the keywords, and the keywords.
Row = tuple[str, Callable[..., object], dict[str, Any]]
N = 100_000


def _sizes(name: str, plain: Callable[..., object], most: int) -> Iterator[Row]:
    for keywords in (
        {"size": most // 2},
        {"size": most * 95 // 100},
        {"bottleneck": True},
    ):
        yield name, plain, keywords


def _size_and_bottleneck() -> Iterator[Row]:
    rng = np.random.default_rng(0)
    plain = partial(csgraph.min_weight_matching, rows.random(N).to_csr())
    yield from _sizes("graph, 100,000 nodes", plain, N // 2)
    for name in "uniform floats", "distances in the plane", "whole numbers 1..99":
        plain = partial(linear_sum_assignment, FAMILIES[name](rng, 1000, 1000))
        yield from _sizes(f"matrix, {name}", plain, 1000)
    plain = partial(nx_blum.pair_points, rng.random((N, 2)))
    yield from _sizes("100,000 points in the plane", plain, N // 2)
    plain = partial(nx_blum.pair_points, *np.split(rng.normal(size=(N, 3)), [N // 5]))
    yield from _sizes("20,000 against 80,000 points in space", plain, N // 5)


def _at_least() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    G = nx_blum.from_array(rows.random(20_000).to_csr())
    plain = partial(nx_blum.b_matching, G, 3)
    yield "graph, 20,000 nodes, capacity 3", plain, {"at_least": 2, "partial": True}
    wishes = rng.random((10_000, 20)) + rng.random(20)
    plain = partial(linear_sum_assignment, wishes, capacity=(1, 700))
    yield "10,000 students, 20 courses of 700", plain, {"at_least": (0, 300)}
    scores = rng.random((2000, 8)) @ rng.random((8, 1000))
    plain = partial(linear_sum_assignment, scores, True, capacity=(3, 9))
    yield "2,000 papers, 1,000 reviewers of 9", plain, {"at_least": (0, 3)}
    X, Y = rng.normal(size=(20_000, 2)), rng.normal(size=(100, 2))
    plain = partial(nx_blum.pair_points, X, Y, capacity=300)
    yield "20,000 points, 100 centres of 300", plain, {"at_least": 150}


def _calipers() -> Iterator[Row]:
    rng = np.random.default_rng(2)
    plain = partial(nx_blum.pair_points, rng.beta(3, 2, N // 4), rng.beta(2, 3, N))
    yield "25,000 against 100,000 scores", plain, {"max_distance": 0.01}
    plain = partial(nx_blum.pair_points, rng.normal(size=(N, 2)))
    for caliper in 0.01, 0.1:
        yield "100,000 normal points", plain, {"max_distance": caliper}
    X, Y = rng.normal(0.3, size=(10_000, 3)), rng.normal(size=(40_000, 3))
    plain = partial(nx_blum.pair_points, X, Y)
    yield "10,000 against 40,000 points in space", plain, {"max_distance": 0.2}


def _compare(options: Options, table: Table, labels: list[str], *calls: Any) -> None:
    if options.only in " ".join(labels):
        timings = [partial(median_time, call) for call in calls]
        (ours, _), (plain, _) = in_turns(timings, options.repeats)
        table.add(*labels, duration(ours), duration(plain), figure(ours / plain))


def run(options: Options) -> Table:
    table = Table("Input", "Keyword", "Time", "Without it", "Times as long")
    for make in _size_and_bottleneck, _at_least, _calipers:
        for name, plain, keywords in make():
            keyword = "`{}={}`".format(*next(iter(keywords.items())))
            _compare(options, table, [name, keyword], partial(plain, **keywords), plain)
    return table


def run_centres(options: Options) -> Table:
    """`capacity` on points, against the assignment on their matrix, which is given."""
    table = Table("Points and centres", "Points", "Matrix", "Times as long")
    rng = np.random.default_rng(3)
    for n, m, capacity in (20_000, 20, 1100), (20_000, 500, 44), (5000, 2500, 2):
        X, Y = rng.random((n, 2)), rng.random((m, 2))
        _compare(
            options,
            table,
            [f"{n:,} and {m:,}, capacity {capacity:,}"],
            partial(nx_blum.pair_points, X, Y, capacity=capacity),
            partial(linear_sum_assignment, cdist(X, Y), capacity=(1, capacity)),
        )
    return table
