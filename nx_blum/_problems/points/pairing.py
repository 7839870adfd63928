"""The best matching over all pairs of points: which method takes which input."""

import math
from typing import NamedTuple

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.points.metrics import (
    SPATIAL,
    DistanceMatrix,
    Doubles,
    Metric,
    Side,
    is_symmetric,
    take_rows,
)
from ..._graph.rows import Values, gather
from ..matching.cardinality import Progress
from ..matching.edges import stable_order
from . import duplicates
from .blocks import BlockCandidates
from .candidates import Candidates
from .coarse import refine_from_samples
from .duplicates import Groups
from .products import ProductCandidates, lower_bounds
from .rounds import Rounds
from .scale import Limits
from .spatial import SpatialCandidates, paired_distances
from .transport import transport


class Space(NamedTuple):
    """One set of points or two, with their metric. Pairs are two arrays of rows."""

    X: Side
    Y: Side | None
    metric: Metric
    scales: dict[str, object]  # see `estimates`
    progress: Progress

    @property
    def offset(self) -> int:
        """The node of the first partner, if the rows of `Y` follow those of `X`."""
        return 0 if self.Y is None else len(self.X.points)

    def pairs(
        self, limits: Limits, capacity: Values, least: Values
    ) -> tuple[Indices, Indices]:
        """The optimum. The bounds are by row of `Y`, and some capacity is positive."""
        if self.Y is None:
            return self._within(limits)
        if (capacity == 1).all() and not least.any():
            return self._between(self.Y, limits)
        rows = np.flatnonzero(capacity).astype(np.int32)
        Y, capacity, least = self.Y.only(rows), capacity[rows], least[rows]
        if least.any() or capacity.max() > 1:
            first, second = self._to_centres(Y, limits, capacity, least)
        else:
            first, second = self._between(Y, limits)
        return first, gather(rows, second)

    def distances(self, first: Indices, second: Indices) -> Doubles:
        """Those of some pairs. Within one set, the first row must be the earlier."""
        X, Y = self.X.points, (self.Y or self.X).points
        if isinstance(self.metric, str) and self.metric in SPATIAL:
            ends = np.concatenate([take_rows(X, first), take_rows(Y, second)])
            others = np.arange(len(first), len(ends), dtype=np.int32)
            return paired_distances(ends, others, self.metric)
        order = stable_order(first, len(X))
        indptr = np.r_[0, np.bincount(first, minlength=len(X)).cumsum()]
        distances = np.empty(len(first))
        cells = Csr(indptr.astype(np.int32), gather(second, order))
        distances[order] = self._matrix(self.X, self.Y).at(cells)
        return distances

    def all_distances(self) -> Doubles:
        """From each point of `X`, a row, to each of `Y`."""
        matrix = self._matrix(self.X, self.Y)
        distances = np.empty((matrix.rows, matrix.columns))
        for start, block in matrix.blocks():
            distances[start : start + len(block)] = block
        return distances

    def candidates(self, limits: Limits, load: int) -> tuple[Candidates, Indices]:
        """For all the points, and the node of each of theirs, as `offset` counts."""
        if self.Y is None:
            candidates = self._candidates(self.X, None, limits)
            return candidates, candidates.point
        n, m = self.offset, len(self.Y.points)
        if load > 1 or n <= m:
            candidates = self._candidates(self.X, self.Y, limits, load)
            in_y = np.arange(n + m) >= n
        else:
            candidates = self._candidates(self.Y, self.X, limits)
            in_y = np.arange(n + m) < m
        return candidates, candidates.point + np.int32(n) * in_y

    def has_many_duplicates(self) -> bool:
        """Whether `pairs` groups equal rows, which `candidates` does not."""
        sides = [self.X] if self.Y is None else [self.X, self.Y]
        groups = (Groups.of(side.points, self.progress) for side in sides)
        return duplicates.are_worth_it(*groups)

    def _within(self, limits: Limits) -> tuple[Indices, Indices]:
        if is_symmetric(self.metric):
            groups = Groups.of(self.X.points, self.progress)
            if duplicates.are_worth_it(groups):
                return duplicates.pair_within(
                    groups, lambda rows: self._match(self.X.only(rows), None, limits)
                )
        return self._match(self.X, None, limits)

    def _between(self, Y: Side, limits: Limits) -> tuple[Indices, Indices]:
        sides = self.X, Y
        groups = (
            Groups.of(self.X.points, self.progress),
            Groups.of(Y.points, self.progress),
        )
        if not duplicates.are_worth_it(*groups):
            if len(self.X.points) <= len(Y.points):
                return self._match(self.X, Y, limits)
            return self._match(Y, self.X, limits)[::-1]
        if len(groups[0].counts) >= len(groups[1].counts):
            return self._between_groups(sides, *groups, limits)
        return self._between_groups(sides[::-1], *groups[::-1], limits)[::-1]

    def _match(
        self, queries: Side, targets: Side | None, limits: Limits
    ) -> tuple[Indices, Indices]:
        """By the weighted solver. Of two sides, the queries are the smaller."""
        candidates = self._candidates(queries, targets, limits)
        if isinstance(candidates, SpatialCandidates):
            refine_from_samples(candidates, self.progress)
        count = len(queries.points)
        mate = Rounds(candidates).match(count, self.progress)[:count]
        nodes = np.flatnonzero(mate > np.arange(count))
        return candidates.point[nodes], candidates.point[mate[nodes]]

    def _between_groups(
        self, sides: tuple[Side, Side], queries: Groups, targets: Groups, limits: Limits
    ) -> tuple[Indices, Indices]:
        """Between groups of equal rows. The queries are the side with more groups."""
        centres = sides[1].only(targets.first_rows())
        rows, heads, amounts = self._transport(
            sides[0], queries, centres, targets.counts, limits
        )
        return rows, targets.members(heads, amounts, self.progress)

    def _to_centres(
        self, Y: Side, limits: Limits, capacity: Values, least: Values
    ) -> tuple[Indices, Indices]:
        spare = np.maximum(capacity - least, 0) if least.any() else None
        groups = Groups.of(self.X.points, self.progress)
        rows, heads, amounts = self._transport(
            self.X, groups, Y, capacity, limits, spare
        )
        return rows, heads.repeat(amounts)

    def _transport(
        self,
        side: Side,
        queries: Groups,
        centres: Side,
        capacity: Values,
        limits: Limits,
        spare: Values | None = None,
    ) -> tuple[Indices, Indices, Indices]:
        """Return rows of the side, and centres that each take so many of them."""
        queries = queries.cut(int(duplicates.TARGETS_PER_QUERY * capacity.mean()))
        candidates = self._candidates(
            side.only(queries.first_rows()),
            centres,
            limits._replace(has_bonus=spare is not None),
            math.ceil(capacity.max() / queries.mean_count),
        )
        counts = queries.counts, capacity
        tails, heads, amounts = transport(candidates, counts, self.progress, spare)
        return queries.members(tails, amounts, self.progress), heads, amounts

    def _matrix(self, queries: Side, targets: Side | None) -> DistanceMatrix:
        return DistanceMatrix(
            queries, targets, self.metric, self.scales, lambda: self.progress(0, 0)
        )

    def _candidates(
        self, queries: Side, targets: Side | None, limits: Limits, load: int = 1
    ) -> Candidates:
        """One target may have to take `load` queries."""
        matrix, progress = self._matrix(queries, targets), self.progress
        if (bounds := lower_bounds(matrix)) is not None:
            return ProductCandidates(bounds, limits, progress, load)
        if isinstance(self.metric, str) and self.metric in SPATIAL:
            others = None if targets is None else targets.points
            return SpatialCandidates(
                queries.points, others, self.metric, limits, progress, load
            )
        return BlockCandidates(matrix, limits, progress, load)
