"""The best matching over all pairs of points, of which the solver sees only a few."""

import numpy as np
from numpy.typing import NDArray

from ..._graph.csr import Indices
from ..._graph.limits import check_size
from ..._graph.points.metrics import SPATIAL, DistanceMatrix, Metric
from ..._graph.points.reader import Points
from ..matching.cardinality import Progress
from ..matching.weighted import OpenOptimum, barrier_to_start_from
from .blocks import BlockCandidates
from .candidates import Candidates, PairRows
from .scale import DistanceScale, binary_places
from .spatial import SpatialCandidates


def best_mates(
    X: Points, Y: Points | None, metric: Metric, limit: float, progress: Progress | None
) -> Indices:
    """Return the mate of each row of `X`: a row of `Y` if given, else of `X`; or -1."""
    n = len(X) + (0 if Y is None else len(Y))
    report = _RisingProgress(progress, n)
    mate = np.full(len(X), -1, np.int32)
    if len(X) > 1 if Y is None else len(X) and len(Y):
        queries, targets = (Y, X) if Y is not None and len(Y) < len(X) else (X, Y)
        candidates: Candidates
        if isinstance(metric, str) and metric in SPATIAL:
            candidates = SpatialCandidates(queries, targets, metric, limit, report)
        else:
            matrix = DistanceMatrix(X, Y, metric, lambda: report(0, 0))
            candidates = BlockCandidates(matrix, limit, report)
        found = _solve(candidates, _barrier(len(queries), n), report)[: len(queries)]
        nodes = np.flatnonzero(found >= 0)
        rows, mates = candidates.point[nodes], candidates.point[found[nodes]]
        if n > len(X) > len(queries):
            rows, mates = mates, rows
        mate[rows] = mates
    report.finish()
    return mate


def _solve(
    candidates: Candidates, barrier: NDArray[np.int8], report: "_RisingProgress"
) -> Indices:
    """Add the pairs that the duals do not cover, until there are none.

    The solver starts again in the rare case that a pair needs a finer scale.
    """
    batches: list[PairRows] = []
    _append(batches, candidates.first)
    while True:
        scale = DistanceScale.of(candidates.span, binary_places(batches[-1].distances))
        first = batches[0].rows, scale.weights(batches[0].distances)
        optimum = OpenOptimum(*first, scale.gains(), barrier=barrier, progress=report)
        for batch in batches[1:]:
            optimum.add(batch.rows, scale.weights(batch.distances))
        while True:
            batch = candidates.uncovered(optimum.duals(), scale)
            if not len(batch.distances):
                return optimum.finish()
            _append(batches, batch)
            if binary_places(batch.distances) > scale.exponent:
                break
            optimum.add(batch.rows, scale.weights(batch.distances))


def _append(batches: list[PairRows], more: PairRows) -> None:
    batches.append(more)
    check_size(more.rows.n, 2 * sum(len(batch.distances) for batch in batches))


def _barrier(queries: int, n: int) -> NDArray[np.int8]:
    """Mark the smaller side, if it leaves enough targets single to start from it."""
    return barrier_to_start_from(np.arange(n) < queries, n - 2 * queries)


class _RisingProgress:
    """Makes one rising count of the reports of all steps, and holds back its end."""

    def __init__(self, progress: Progress | None, total: int) -> None:
        self._progress, self._done, self._total = progress, 0, total

    def __call__(self, done: int, _: int) -> None:
        self._done = max(self._done, min(done, self._total - 1))
        if self._progress is not None:
            self._progress(self._done, self._total)

    def finish(self) -> None:
        if self._progress is not None:
            self._progress(self._total, self._total)
