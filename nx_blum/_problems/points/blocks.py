"""Pairs from the matrix of distances, a block at a time, for any metric."""

import math
from collections.abc import Iterable
from typing import Final, NamedTuple

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.points.metrics import Blocks, DistanceMatrix, Doubles
from ..matching.cardinality import Progress
from ..matching.weighted import Duals
from .candidates import PairRows, spread_partners
from .scale import DistanceRange, DistanceScale, Limits

# A round computes every distance again, so it takes more pairs than one in a tree.
NEIGHBOURS: Final = 16
QUOTA: Final = 8
ROOM: Final = 16
LEAF_SIZE: Final = 64


class BlockCandidates:
    """`Candidates` whose nodes are in the order of the points."""

    def __init__(
        self, matrix: DistanceMatrix, limits: Limits, progress: Progress, load: int = 1
    ) -> None:
        self._scanner = Scanner(matrix, progress, load)
        self._blocks, self.point = matrix.blocks(), self._scanner.point
        first, low, high, complete = self._scanner.survey(self._blocks, NEIGHBOURS)
        self.span = DistanceRange.of(
            low, high, limits, len(self.point), complete=complete
        )
        self.first = first.closer_than(self.span.limit)

    def uncovered(self, duals: Duals, scale: DistanceScale) -> PairRows:
        return self._scanner.price(self._blocks, duals, scale)


class Survey(NamedTuple):
    first: PairRows  # as in `Candidates`, whatever the limit
    low: float  # the least finite entry
    high: float
    complete: bool  # whether no pair is forbidden


class Scanner:
    """Takes pairs from the blocks of a matrix of distances, or of bounds on them."""

    def __init__(self, matrix: DistanceMatrix, progress: Progress, load: int) -> None:
        self._matrix, self._progress = matrix, progress
        sides = [matrix.rows] if matrix.triangular else [matrix.rows, matrix.columns]
        self.point = np.concatenate([np.arange(size, dtype=np.int32) for size in sides])
        n = len(self.point)
        self._room = min(ROOM * load, n)
        self._leaves = _leaves(n - matrix.columns, n)

    def price(
        self, blocks: Iterable[tuple[int, Doubles]], duals: Duals, scale: DistanceScale
    ) -> PairRows:
        kernel = scale.kernel()
        pricing = kernel.PricingRound(
            duals, self._leaves, scale, QUOTA, self._room, self._progress
        )
        search = kernel.BlockSearch(pricing)
        for _, block in blocks:
            search.scan(block)
        return PairRows.of(pricing)

    def survey(
        self, blocks: Blocks, neighbours: int, handicap: Doubles | None = None
    ) -> Survey:
        """Find the first pairs and the range of all entries, in one pass.

        In the choice of neighbours, each column counts as farther by its `handicap`.
        """
        matrix, n = self._matrix, len(self.point)
        partners = spread_partners(matrix.rows, n)
        low, high, finite = math.inf, -math.inf, 0
        targets, distances = [], []
        counts = np.zeros(n + 1, np.int32)
        for start, block in blocks:
            allowed = block < math.inf
            finite += int(np.count_nonzero(allowed))
            low = min(low, float(block.min()))
            high = max(high, float(block.max(where=allowed, initial=high)))
            first, rows = n - block.shape[1], slice(start, start + len(block))
            keys = block if handicap is None else block + handicap[-block.shape[1] :]
            columns = _least_and(keys, neighbours, (partners[rows] - first).clip(0))
            counts[1:][rows] = columns.shape[1]
            targets.append((first + columns).ravel())
            distances.append(np.take_along_axis(block, columns, 1).ravel())
        pairs = n * (n - 1) // 2 if matrix.triangular else matrix.rows * matrix.columns
        csr = Csr(counts.cumsum(dtype=np.int32), np.concatenate(targets))
        first_pairs = PairRows(csr, np.concatenate(distances))
        return Survey(first_pairs, low, high, finite == pairs)


def _least_and(block: Doubles, count: int, partners: Indices) -> Indices:
    """Return the columns of the least entries in each row, and one more."""
    count = min(count, block.shape[1])
    least = block.argpartition(count - 1)[:, :count]
    return np.column_stack([least, partners]).astype(np.int32)


def _leaves(start: int, end: int) -> Indices:
    """Cut a run of nodes into `Box` records that have no children and no parents."""
    starts = np.arange(start, end, LEAF_SIZE)
    boxes = np.full((len(starts), 4), -1, np.int32)
    boxes[:, 0], boxes[:, 1] = starts, np.minimum(starts + LEAF_SIZE, end)
    return boxes
