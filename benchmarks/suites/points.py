"""`pair_points` beside the ways to do without it. Memory needs Linux."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist, pdist, squareform

from nx_blum import csgraph, pair_points

from .. import families
from ..harness import (
    Options,
    Table,
    duration,
    figure,
    in_a_new_process,
    median_run,
    require,
    time_and_peak,
)
from ..public_graphs import tsplib_points

Sides = tuple[np.ndarray, ...]
Solver = Callable[..., np.ndarray]


def _dense(X: np.ndarray) -> np.ndarray:
    return csgraph.min_weight_matching(squareform(pdist(X)), zeros="edges")


def _scipy(X: np.ndarray, Y: np.ndarray) -> np.ndarray:
    return linear_sum_assignment(cdist(X, Y))[1]


DELAUNAY = csgraph.min_weight_matching
PEERS = {
    DELAUNAY: "Delaunay edges only",
    _dense: "`pdist`, `csgraph`",
    _scipy: "`cdist`, SciPy",
}


def _instances(graphs: Path | None) -> Iterator[tuple[str, Sides, Any]]:
    normal = np.random.default_rng(0).standard_normal
    yield "100,000 in the plane", (families.uniform_points(100_000),), DELAUNAY
    if graphs:
        yield "pla85900", (tsplib_points(graphs / "pla85900.tsp.gz"),), DELAUNAY
    yield "10,000 in 10 dimensions", (normal((10_000, 10)),), _dense
    sides = normal((5000, 5)), normal((50_000, 5))
    yield "5,000 against 50,000 in 5 dimensions", sides, _scipy
    sides = normal((2000, 2)), normal((2000, 2)) + np.array([4, 0])
    yield "2,000 against 2,000 that barely overlap", sides, _scipy
    yield "1,000,000 in the plane", (families.uniform_points(1_000_000),), None


def _measure(solve: Solver, inputs: Sides) -> tuple[float, int, np.ndarray]:
    solve(*(array[:100, :100] for array in inputs))  # loads the code
    return time_and_peak(partial(solve, *inputs))


def _total(sides: Sides, mate: np.ndarray) -> float:
    require(len(np.unique(mate[mate >= 0])) == len(mate), "a point is single")
    return np.linalg.norm(sides[0] - sides[-1][mate], axis=1).sum()


def run(options: Options) -> Table:
    table = Table(
        "Points", "Time", "MB", "Beside", "Its time", "Its MB", "Times faster"
    )
    for name, sides, peer in _instances(options.graphs):
        if options.only not in name:
            continue
        calls = [(pair_points, sides)]
        if peer is DELAUNAY:
            calls.append((peer, (families.delaunay(*sides).to_csr(),)))
        elif peer:
            calls.append((peer, sides))
        rounds = [
            [in_a_new_process(_measure, *call) for call in calls]
            for _ in range(options.repeats)
        ]
        ours, *theirs = map(median_run, zip(*rounds, strict=True))
        total = _total(sides, ours[2])
        cells = ["", "", "", ""]
        for seconds, peak, mate in theirs:
            cells = [PEERS[peer], duration(seconds), figure(peak / 1e6)]
            cells.append(figure(seconds / ours[0]))
            if peer is not DELAUNAY:  # which may miss the optimum
                require(np.isclose(total, _total(sides, mate), 1e-12), "totals differ")
        table.add(name, duration(ours[0]), figure(ours[1] / 1e6), *cells)
    return table
