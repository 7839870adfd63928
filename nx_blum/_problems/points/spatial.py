"""Pairs from a k-d tree, for the metrics that grow with each coordinate's gap."""

from typing import Any, Final, NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..._graph.csr import Csr, Indices
from ..._graph.limits import check_size
from ..._graph.points.metrics import SPATIAL, Doubles
from ..._graph.points.reader import Points
from ..._graph.rows import SLICE, Values, slices
from ..._native.loader import load
from ..matching.cardinality import Progress
from ..matching.weighted import Duals
from .candidates import PairRows, spread_partners
from .scale import DistanceRange, DistanceScale, binary_places

# These change the time of a solve, and never the optimum.
NEIGHBOURS: Final = 8  # that each query starts with
# Two sides with few targets to spare need longer pairs.
CROWDED_TARGETS: Final = 2  # for each query, below which it starts with
CROWDED_FACTOR: Final = 3  # so many times the neighbours
QUOTA: Final = 4  # these two as in `PricingRound`
ROOM: Final = 4
# With many coordinates few boxes are ruled out, and long leaves are quicker.
LEAF_SIZE: Final = 16  # for each coordinate
LARGEST_LEAF: Final = 512


class Trees(NamedTuple):
    """A k-d tree for each side, in whose order the nodes are numbered."""

    order: Indices  # the row of each node in its own array
    boxes: Indices  # a `Box` in each row, the first root first
    corners: Doubles  # of each box: the least coordinates, then the greatest
    leaves: Doubles  # of each leaf in turn: its points' first coordinates, and so on
    points: Points  # of each node
    last_root: int

    @staticmethod
    def of(points: Points, progress: Progress) -> "Trees":
        leaf_size = min(LEAF_SIZE * points.shape[1], LARGEST_LEAF)
        builder = load("nx_blum._problems.points._tree")
        order, boxes, corners, leaves = builder.build_tree(points, leaf_size, progress)
        return Trees(order, boxes, corners, leaves, _rows(points, order), 0)

    def beside(self, other: "Trees") -> "Trees":
        nodes, root = len(self.order), len(self.boxes)
        offsets = np.array([nodes, nodes, root, root], np.int32)
        boxes = other.boxes + offsets * (other.boxes >= 0)
        return Trees(
            _joined(self.order, other.order),
            _joined(self.boxes, boxes),
            _joined(self.corners, other.corners),
            _joined(self.leaves, other.leaves),
            _joined(self.points, other.points),
            root,
        )


class SpatialCandidates:
    """`Candidates` whose nodes are in the order of a tree, so neighbours lie close."""

    def __init__(
        self,
        queries: Points,
        targets: Points | None,
        metric: str,
        limit: float,
        progress: Progress,
    ) -> None:
        self._kind, self._progress = SPATIAL.index(metric), progress
        trees = Trees.of(queries, progress)
        if targets is not None:
            trees = trees.beside(Trees.of(targets, progress))
        self._trees, self.point = trees, trees.order
        self._listed_within = np.empty(len(queries))
        self.span = DistanceRange.of(0.0, _diameter(trees, metric), limit)
        partners = spread_partners(len(queries), len(self.point))
        distances = _paired(trees.points, partners, metric)
        near = self._neighbours(
            DistanceScale.of(self.span, binary_places(distances), 128)
        )
        first = _with_one_more(near, partners, distances)
        self.first = first.closer_than(self.span.limit)

    def uncovered(self, duals: Duals, scale: DistanceScale) -> PairRows:
        pricing, search = self._prepare(duals, scale, QUOTA, ROOM)
        search.find_uncovered()
        return PairRows.of(pricing)

    def _neighbours(self, scale: DistanceScale) -> PairRows:
        """The pairs that duals of 0 cover least are the nearest."""
        n = len(self.point)
        no_set = np.full(n, -1, np.int32)
        zero = Duals(np.zeros(n, np.int64), [], no_set, no_set[:0], scale.shift)
        queries = len(self._listed_within)
        crowded = self._trees.last_root and n - queries < CROWDED_TARGETS * queries
        quota = NEIGHBOURS * (CROWDED_FACTOR if crowded else 1)
        pricing, search = self._prepare(zero, scale, quota, n)
        search.find_neighbours()
        return PairRows.of(pricing)

    def _prepare(
        self, duals: Duals, scale: DistanceScale, quota: int, room: int
    ) -> tuple[Any, Any]:
        core, trees = scale.searches(), self._trees
        check_size(len(trees.order), quota * len(trees.order))
        self._progress(0, 0)
        pricing = core.PricingRound(
            duals, trees.boxes, scale, quota, room, self._progress
        )
        return pricing, core.TreeSearch(pricing, self._kind, trees, self._listed_within)


def _diameter(trees: Trees, metric: str) -> float:
    """Return at least every distance."""
    roots = trees.corners.reshape(len(trees.boxes), 2, -1)[[0, trees.last_root]]
    low, high = roots.min(axis=(0, 1)), roots.max(axis=(0, 1))
    diameter = float(cdist([low], [high], metric)[0, 0])
    if diameter == np.inf:
        column = (high / 2 - low / 2).argmax()
        raise ValueError(
            f"column {column} runs from {low[column]} to {high[column]}, so distances "
            "may overflow in doubles; divide all coordinates by one large number"
        )
    return diameter


def _rows(points: Points, rows: Indices) -> Points:
    result = np.empty((len(rows), points.shape[1]))
    for part in slices(len(rows), 1 + SLICE // points.shape[1]):
        result[part] = points.take(rows[part], axis=0)
    return result


def _joined(first: Values, second: Values) -> Values:
    """``np.concatenate``, in slices."""
    result = np.empty((len(first) + len(second), *first.shape[1:]), first.dtype)
    for source, start in (first, 0), (second, first.size):
        for part in slices(source.size):
            result.ravel()[start : start + source.size][part] = source.ravel()[part]
    return result


def _paired(points: Points, partners: Indices, metric: str) -> Doubles:
    """Return the distance from each of the first points to its partner."""
    origin, distances = np.zeros((1, points.shape[1])), np.empty(len(partners))
    for part in slices(len(partners), 1 + SLICE // points.shape[1]):
        gaps = points[: len(partners)][part] - points.take(partners[part], axis=0)
        distances[part] = cdist(origin, gaps, metric)[0]
    return distances


def _with_one_more(pairs: PairRows, targets: Indices, distances: Doubles) -> PairRows:
    """Add an entry to the row of each query."""
    indptr, indices = pairs.rows
    ends = indptr[1 : len(targets) + 1]
    added = np.arange(len(indptr), dtype=np.int32).clip(max=len(targets))
    rows = Csr(indptr + added, np.insert(indices, ends, targets))
    return PairRows(rows, np.insert(pairs.distances, ends, distances))
