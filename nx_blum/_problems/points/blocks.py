"""Pairs from the matrix of distances, a block at a time, for any metric."""

import math
from typing import Final

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.points.metrics import DistanceMatrix, Doubles
from ..matching.cardinality import Progress
from ..matching.weighted import Duals
from .candidates import PairRows, spread_partners
from .scale import DistanceRange, DistanceScale

# A round computes every distance again, so it takes more pairs than one in a tree.
NEIGHBOURS: Final = 16
QUOTA: Final = 8
ROOM: Final = 16
LEAF_SIZE: Final = 64


class BlockCandidates:
    """`Candidates` whose nodes are in the order of the points."""

    def __init__(
        self, matrix: DistanceMatrix, limit: float, progress: Progress
    ) -> None:
        self._matrix, self._progress = matrix, progress
        sides = [matrix.rows] if matrix.triangular else [matrix.rows, matrix.columns]
        self.point = np.concatenate([np.arange(size, dtype=np.int32) for size in sides])
        n = len(self.point)
        self._leaves = _leaves(n - matrix.columns, n)
        self.first, self.span = self._survey(limit)

    def uncovered(self, duals: Duals, scale: DistanceScale) -> PairRows:
        core = scale.searches()
        pricing = core.PricingRound(
            duals, self._leaves, scale, QUOTA, ROOM, self._progress
        )
        search = core.BlockSearch(pricing)
        for _, block in self._matrix.blocks():
            search.scan(block)
        return PairRows.of(pricing)

    def _survey(self, limit: float) -> tuple[PairRows, DistanceRange]:
        """Find the first pairs and the range of all distances, in one pass."""
        matrix, n = self._matrix, len(self.point)
        partners = spread_partners(matrix.rows, n)
        low, high, finite = math.inf, -math.inf, 0
        targets, distances = [], []
        counts = np.zeros(n + 1, np.int32)
        for start, block in matrix.blocks():
            allowed = block < math.inf
            finite += int(np.count_nonzero(allowed))
            low = min(low, float(block.min()))
            high = max(high, float(block.max(where=allowed, initial=high)))
            first, rows = n - block.shape[1], slice(start, start + len(block))
            columns = _nearest_and(block, (partners[rows] - first).clip(0))
            counts[1:][rows] = columns.shape[1]
            targets.append((first + columns).ravel())
            distances.append(np.take_along_axis(block, columns, 1).ravel())
        pairs = n * (n - 1) // 2 if matrix.triangular else matrix.rows * matrix.columns
        span = DistanceRange.of(low, high, limit, 1 if finite == pairs else n // 2)
        csr = Csr(counts.cumsum(dtype=np.int32), np.concatenate(targets))
        return PairRows(csr, np.concatenate(distances)).closer_than(span.limit), span


def _nearest_and(block: Doubles, partners: Indices) -> Indices:
    """Return the columns of the least entries in each row, and one more."""
    count = min(NEIGHBOURS, block.shape[1])
    nearest = block.argpartition(count - 1)[:, :count]
    return np.column_stack([nearest, partners]).astype(np.int32)


def _leaves(start: int, end: int) -> Indices:
    """Cut a run of nodes into `Box` records that have no children and no parents."""
    starts = np.arange(start, end, LEAF_SIZE)
    boxes = np.full((len(starts), 4), -1, np.int32)
    boxes[:, 0], boxes[:, 1] = starts, np.minimum(starts + LEAF_SIZE, end)
    return boxes
