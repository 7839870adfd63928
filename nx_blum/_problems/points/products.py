"""Pairs in many dimensions, where a matrix product rules out nearly all of them."""

from collections.abc import Iterator
from typing import Final

import numpy as np

from ..._graph.csr import Csr
from ..._graph.points.bounds import LowerBounds
from ..._graph.points.metrics import SPATIAL, DistanceMatrix, Doubles, distances_between
from ..._graph.points.reader import Points
from ..._graph.rows import Values
from ..matching.cardinality import Progress
from ..matching.weighted import Duals
from .blocks import Scanner
from .candidates import PairRows
from .scale import DistanceRange, DistanceScale, Limits

# These change the time of a solve, and never the optimum.
NEIGHBOURS: Final = 10  # that each query starts with
# The fewest coordinates for which a product beats the tree, or else `cdist`.
LEAST_WIDTH: Final = {
    "euclidean": 32,
    "sqeuclidean": 32,
    "seuclidean": 8,
    "cosine": 8,
    "correlation": 8,
    "mahalanobis": 3,
}
SAMPLE: Final = 256  # points, of which one in `SAMPLE_STEP` looks for its nearest
SAMPLE_STEP: Final = 16
CLOSE_NEIGHBOURS: Final = 0.3  # of the usual distance, as in about five dimensions
IDLE_ROUNDS: Final = 3  # in a row, which show that too many pairs tie for any bound


def lower_bounds(matrix: DistanceMatrix) -> LowerBounds | None:
    """Return bounds on the distances, if there are any and they pay."""
    least = LEAST_WIDTH.get(matrix.metric) if isinstance(matrix.metric, str) else None
    if least is None or matrix.queries.points.shape[1] < least:
        return None
    if matrix.metric in SPATIAL and _suits_a_tree(matrix.targets.points):
        return None
    return LowerBounds.of(matrix)


def _suits_a_tree(points: Points) -> bool:
    """Whether neighbours are far closer than other points, as on a surface."""
    sample = points[:: 1 + len(points) // SAMPLE]
    with np.errstate(all="ignore"):
        distances = np.sort(
            distances_between(sample[::SAMPLE_STEP], sample, "euclidean")
        )
        nearest, usual = np.median(
            distances[:, [min(1, len(sample) - 1), len(sample) // 2]], axis=0
        )
    return bool(nearest < CLOSE_NEIGHBOURS * usual)


class ProductCandidates:
    """`Candidates` that are chosen by lower bounds, and then measured.

    Duals that cover a pair's bound cover the pair. A chosen pair may prove covered
    too, but it goes to the solver all the same and is never chosen again.
    """

    def __init__(
        self, bounds: LowerBounds, limits: Limits, progress: Progress, load: int
    ) -> None:
        self._matrix, self._bounds = bounds.matrix, bounds.blocks()
        self._distances = self._matrix.blocks()
        self._scanner = Scanner(self._matrix, progress, load)
        self.point = self._scanner.point
        self._chosen = np.empty(0, np.int64)  # cells of the matrix, in their order
        self._idle_rounds, self._last_weights = 0, np.empty(0)
        self.span = DistanceRange.of(0.0, bounds.diameter, limits, len(self.point))
        survey = self._scanner.survey(self._bounds, NEIGHBOURS, bounds.handicap())
        self.first = self._measured(survey.first.closer_than(self.span.limit).rows)

    def uncovered(self, duals: Duals, scale: DistanceScale) -> PairRows:
        while not self._is_stuck(duals.node_weight):
            chosen = self._scanner.price(self._unchosen(), duals, scale)
            pairs = self._measured(chosen.rows)
            if len(pairs.distances) or not len(chosen.distances):
                return pairs
        return self._scanner.price(self._distances, duals, scale)

    def _is_stuck(self, weights: Values) -> bool:
        """Count the rounds that leave the duals as they were. Stuck is for good."""
        if self._idle_rounds < IDLE_ROUNDS:
            is_idle = np.array_equal(weights, self._last_weights)
            self._idle_rounds = self._idle_rounds + 1 if is_idle else 0
            self._last_weights = weights
        return self._idle_rounds >= IDLE_ROUNDS

    def _measured(self, pairs: Csr) -> PairRows:
        """Note the pairs as chosen, and return those within the limit."""
        columns = self._matrix.columns
        cells = Csr(pairs.indptr, pairs.indices - (len(self.point) - columns))
        starts = np.arange(pairs.n, dtype=np.int64) * columns
        more = starts.repeat(np.diff(pairs.indptr)) + cells.indices
        self._chosen = np.sort(np.concatenate([self._chosen, more]), kind="stable")
        return PairRows(pairs, self._matrix.at(cells)).closer_than(self.span.limit)

    def _unchosen(self) -> Iterator[tuple[int, Doubles]]:
        """Yield the blocks of bounds, with infinity for each chosen pair."""
        width = self._matrix.columns
        for start, block in self._bounds:
            ends = self._chosen.searchsorted(
                [start * width, (start + len(block)) * width]
            )
            rows, columns = np.divmod(self._chosen[slice(*ends)], width)
            block[rows - start, columns - width] = np.inf
            yield start, block
