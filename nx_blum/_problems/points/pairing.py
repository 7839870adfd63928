"""The best matching over all pairs of points: which method takes which input."""

import math
from typing import NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.points.metrics import (
    SPATIAL,
    DistanceMatrix,
    Metric,
    Side,
    estimates,
    is_symmetric,
)
from ..._graph.points.reader import Points
from ..._graph.rows import slices
from ..matching.cardinality import Progress
from ..progress import RisingProgress
from . import duplicates
from .blocks import BlockCandidates
from .candidates import Candidates
from .coarse import refine_from_samples
from .duplicates import Groups
from .line import GAP_METRICS, line_pairs
from .products import ProductCandidates, lower_bounds
from .rounds import Rounds
from .spatial import SpatialCandidates


def best_mates(
    X: Points, Y: Points | None, metric: Metric, limit: float, progress: Progress | None
) -> Indices:
    """Return the mate of each row of `X`: a row of `Y` if given, else of `X`; or -1."""
    report = RisingProgress(progress, len(X) + (0 if Y is None else len(Y)))
    mate = np.full(len(X), -1, np.int32)
    if len(X) > 1 if Y is None else len(X) and len(Y):
        rows, partners = _best_pairs(X, Y, metric, limit, report)
        for part in slices(len(rows)):
            mate[rows[part]] = partners[part]
            if Y is None:
                mate[partners[part]] = rows[part]
    report.finish()
    return mate


def _best_pairs(
    X: Points, Y: Points | None, metric: Metric, limit: float, progress: Progress
) -> tuple[Indices, Indices]:
    if X.shape[1] == 1 and isinstance(metric, str) and metric in GAP_METRICS:
        return line_pairs(X, Y, metric, limit, progress)
    task = _Task(metric, estimates(X, Y, metric), limit, progress)
    if Y is None:
        return task.within(Side("X", X))
    sides = Side("X", X), Side("Y", Y)
    groups = Groups.of(X, progress), Groups.of(Y, progress)
    if not duplicates.are_worth_it(*groups):
        if len(X) <= len(Y):
            return task.match(*sides)
        return task.match(*sides[::-1])[::-1]
    if len(groups[0].counts) >= len(groups[1].counts):
        return task.transport(sides, *groups)
    return task.transport(sides[::-1], *groups[::-1])[::-1]


class _Task(NamedTuple):
    """All of a call but its points. Each method returns the two rows of each pair."""

    metric: Metric
    scales: dict[str, object]  # see `estimates`
    limit: float
    progress: Progress

    def within(self, side: Side) -> tuple[Indices, Indices]:
        if is_symmetric(self.metric):
            groups = Groups.of(side.points, self.progress)
            if duplicates.are_worth_it(groups):
                return duplicates.pair_within(
                    groups, lambda rows: self.match(side.only(rows), None)
                )
        return self.match(side, None)

    def match(self, queries: Side, targets: Side | None) -> tuple[Indices, Indices]:
        """By the weighted solver. Of two sides, the queries are the smaller."""
        candidates, count = self._candidates(queries, targets), len(queries.points)
        if isinstance(candidates, SpatialCandidates):
            refine_from_samples(candidates, self.progress)
        mate = Rounds(candidates).match(count, self.progress)[:count]
        nodes = np.flatnonzero(mate > np.arange(count))
        return candidates.point[nodes], candidates.point[mate[nodes]]

    def transport(
        self, sides: tuple[Side, Side], queries: Groups, targets: Groups
    ) -> tuple[Indices, Indices]:
        """Between groups of equal rows. The queries are the side with more groups."""
        queries = queries.cut(int(duplicates.TARGETS_PER_QUERY * targets.mean_count))
        candidates = self._candidates(
            sides[0].only(queries.first_rows()),
            sides[1].only(targets.first_rows()),
            math.ceil(targets.counts.max() / queries.mean_count),
        )
        return duplicates.transport(candidates, queries, targets, self.progress)

    def _candidates(
        self, queries: Side, targets: Side | None, load: int = 1
    ) -> Candidates:
        """One target may have to take `load` queries."""
        metric, scales, limit, progress = self
        matrix = DistanceMatrix(
            queries, targets, metric, scales, lambda: progress(0, 0)
        )
        if (bounds := lower_bounds(matrix)) is not None:
            return ProductCandidates(bounds, limit, progress, load)
        if isinstance(metric, str) and metric in SPATIAL:
            others = None if targets is None else targets.points
            return SpatialCandidates(
                queries.points, others, metric, limit, progress, load
            )
        return BlockCandidates(matrix, limit, progress, load)
