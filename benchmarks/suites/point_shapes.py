"""`pair_points` on scores, equal rows, embeddings and shifted clouds, at two sizes."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
import ot
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

from nx_blum import pair_points

from ..harness import Options, Table, duration, figure, in_turns, median_time, require


class Row(NamedTuple):
    name: str
    sides: tuple[np.ndarray, ...]
    keywords: dict[str, object]
    beside: str
    peer: Callable[..., float | None]  # takes the sides; gives the least total, if any


def _sort(*sides: np.ndarray) -> None:
    np.sort(np.concatenate(sides))


def _transport(X: np.ndarray, Y: np.ndarray) -> float:
    (A, a), (B, b) = (np.unique(side, axis=0, return_counts=True) for side in (X, Y))
    return ot.emd2(1.0 * a, 1.0 * b, cdist(A, B), numItermax=10**8)


def _product(metric: str, X: np.ndarray, Y: np.ndarray) -> float:
    x, y = np.linalg.norm(X, axis=1)[:, None], np.linalg.norm(Y, axis=1)
    if metric == "cosine":
        cost = 1 - (X / x) @ (Y / y[:, None]).T
    else:
        cost = np.sqrt(x**2 + y**2 - 2 * X @ Y.T)
    return cost[linear_sum_assignment(cost)].sum()


def _unshifted(shift: np.ndarray, X: np.ndarray, Y: np.ndarray) -> None:
    pair_points(X, Y - shift)


def _scores(rng: np.random.Generator) -> Iterator[Row]:
    on_a_line = partial(Row, beside="`np.sort`", peer=_sort)
    for n in 10_000, 100_000:
        sides = rng.normal(0, 1, n), rng.normal(0.5, 1, n)
        yield on_a_line(f"{n:,} scores against {n:,}", sides, {})
    for n in 40_000, 400_000:
        scores = 1 / (1 + np.exp(rng.normal(2.2, 2, n)))
        treated = rng.random(n) < scores
        name, sides = f"{n:,} propensity scores", (scores[treated], scores[~treated])
        yield on_a_line(name, sides, {})
        squared = {"metric": "sqeuclidean", "limit": 1e-4}
        yield on_a_line(f"{name}, squared, with a limit", sides, squared)
        yield on_a_line(f"{n + 1:,} scores in one set", (rng.normal(size=n + 1),), {})


def _rows(rng: np.random.Generator) -> Iterator[Row]:
    yield from _scores(rng)
    for n, distinct in (10_000, 40), (100_000, 400):
        rows = rng.normal(size=(distinct, 4))
        shares = rng.dirichlet(np.full(distinct, 2), 2)
        sides = tuple(rng.choice(rows, n, p=p) for p in shares)
        name = f"{n:,} against {n:,} with {distinct} distinct rows"
        yield Row(name, sides, {}, "`np.unique`, POT", _transport)
    for n in 200, 2000:
        sides = tuple(rng.normal(size=(2, n, 768)))
        for metric in "cosine", "euclidean":
            name = f"{n:,} against {n:,} in 768 dimensions, {metric}"
            peer = partial(_product, metric)
            yield Row(name, sides, {"metric": metric}, "product, SciPy", peer)
    shift = np.array([0.3, 0])
    for n in 2000, 20_000:
        sides = rng.random((n, 2)), rng.random((n, 2)) + shift
        name = f"{n:,} against {n:,} in the plane, shifted"
        yield Row(name, sides, {}, "unshifted", partial(_unshifted, shift))
    for n in 1000, 10_000:
        sides = rng.normal(size=(n, 2)), rng.normal(size=(n, 2)) + shift
        name = f"{n:,} against {n:,} normal points, shifted"
        yield Row(name, sides, {}, "unshifted", partial(_unshifted, shift))


def _total(row: Row, mate: np.ndarray) -> float:
    X, Y = row.sides[0], row.sides[1][mate]
    require(len(np.unique(mate[mate >= 0])) == len(mate), "a point is single")
    if row.keywords.get("metric") != "cosine":
        return np.linalg.norm(X - Y, axis=1).sum()
    norms = np.linalg.norm(X, axis=1) * np.linalg.norm(Y, axis=1)
    return (1 - (X * Y).sum(axis=1) / norms).sum()


def run(options: Options) -> Table:
    table = Table("Points", "Time", "Beside", "Its time", "Times as long")
    for row in _rows(np.random.default_rng(0)):
        if options.only not in row.name:
            continue
        calls = partial(pair_points, **row.keywords), row.peer
        timings = [partial(median_time, partial(call, *row.sides)) for call in calls]
        (ours, mate), (theirs, least) = in_turns(timings, options.repeats)
        if least is not None:
            require(np.isclose(_total(row, mate), least, 1e-9), "totals differ")
        times = duration(ours), row.beside, duration(theirs)
        table.add(row.name, *times, figure(ours / theirs))
    return table
