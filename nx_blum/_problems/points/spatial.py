"""Pairs from a k-d tree, for the metrics that grow with each coordinate's gap."""

from typing import Any, Final, NamedTuple

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.limits import check_size
from ..._graph.points.metrics import SPATIAL, Doubles, distances_between, take_rows
from ..._graph.points.reader import Points
from ..._graph.rows import SLICE, Values, slices
from ..matching.cardinality import Progress
from ..matching.weighted import Duals
from .candidates import PairRows, plain_duals, spread_partners
from .compiled import ordering
from .scale import DistanceRange, DistanceScale, Limits, binary_places

# These change the time of a solve, and never the optimum.
NEIGHBOURS: Final = 8  # that each query starts with
# Two sides with few targets to spare need longer pairs.
CROWDED_TARGETS: Final = 2  # for each query, below which it starts with
CROWDED_FACTOR: Final = 3  # so many times the neighbours
CENTRE_LOAD: Final = 8  # queries that a target can take, from which they start with
CENTRES: Final = 6  # so many targets instead
QUOTA: Final = 4  # these two as in `PricingRound`
ROOM: Final = 4
APART_FACTOR: Final = 4  # on both, for clouds that lie apart, where a round is dear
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
        order, boxes, corners, leaves = ordering.build_tree(points, leaf_size, progress)
        return Trees(order, boxes, corners, leaves, take_rows(points, order), 0)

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

    def pricing(
        self,
        duals: Duals,
        scale: DistanceScale,
        quota: int,
        room: int,
        progress: Progress,
    ) -> Any:
        """Return a `PricingRound` over these boxes."""
        check_size(len(self.order), quota * len(self.order))
        progress(0, 0)
        return scale.kernel().PricingRound(
            duals, self.boxes, scale, quota, room, progress
        )


class SpatialCandidates:
    """`Candidates` whose nodes are in the order of a tree, so neighbours lie close."""

    def __init__(
        self,
        queries: Points,
        targets: Points | None,
        metric: str,
        limits: Limits,
        progress: Progress,
        load: int = 1,
    ) -> None:
        self.metric, self.queries, self._progress = metric, len(queries), progress
        trees = Trees.of(queries, progress)
        if targets is not None:
            trees = trees.beside(Trees.of(targets, progress))
        self.trees, self.point = trees, trees.order
        n = len(self.point)
        self._room = min(ROOM * load, n)
        self._listed_within = np.empty(len(queries))
        self._lie_apart = False
        self.diameter = _diameter(trees, metric)
        self.limits, self.span = limits, DistanceRange.of(0.0, self.diameter, limits, n)
        self._partners = spread_partners(len(queries), n)
        self._to_partners = paired_distances(trees.points, self._partners, metric)
        near = self._neighbours(load)
        self.first = self._with_partners(near)
        # The nearest target of each query that has one, and how many are a neighbour.
        indptr, indices = near.rows
        self.nearest = indices[indptr[:-1][np.diff(indptr) > 0]]
        self.chosen = int(np.count_nonzero(np.bincount(indices)))

    def start_from(self, pairs: PairRows, targets: Indices) -> None:
        """Replace the neighbours by these pairs, and a row of targets per query."""
        for column in targets.T:
            distances = paired_distances(self.trees.points, column, self.metric)
            pairs = _with_one_more(pairs, column, distances)
        self.first = self._with_partners(pairs)
        self._listed_within.fill(-np.inf)
        self._lie_apart = True

    def uncovered(self, duals: Duals, scale: DistanceScale) -> PairRows:
        factor = APART_FACTOR if self._lie_apart else 1
        quota, room = factor * QUOTA, factor * self._room
        pricing = self.trees.pricing(duals, scale, quota, room, self._progress)
        search = self._search(pricing, scale)
        if self._lie_apart:
            search.fit_planes()
        search.find_uncovered()
        return PairRows.of(pricing)

    def _neighbours(self, load: int) -> PairRows:
        """The pairs that duals of 0 cover least are the nearest."""
        n, places = len(self.point), binary_places(self._to_partners)
        scale = DistanceScale.of(self.span, places, least_width=128)
        zero = plain_duals(np.zeros(n, np.int64), scale.shift)
        targets = n - self.queries
        crowded = self.trees.last_root and targets < CROWDED_TARGETS * self.queries
        quota = NEIGHBOURS * (CROWDED_FACTOR if crowded else 1)
        quota = CENTRES if load >= CENTRE_LOAD else quota
        pricing = self.trees.pricing(zero, scale, quota, n, self._progress)
        self._search(pricing, scale).find_neighbours()
        return PairRows.of(pricing)

    def _search(self, pricing: Any, scale: DistanceScale) -> Any:
        kind = SPATIAL.index(self.metric)
        return scale.kernel().TreeSearch(pricing, kind, self.trees, self._listed_within)

    def _with_partners(self, pairs: PairRows) -> PairRows:
        more = _with_one_more(pairs, self._partners, self._to_partners)
        return more.closer_than(self.span.limit)


def _diameter(trees: Trees, metric: str) -> float:
    """Return at least every distance."""
    roots = trees.corners.reshape(len(trees.boxes), 2, -1)[[0, trees.last_root]]
    low, high = roots.min(axis=(0, 1)), roots.max(axis=(0, 1))
    diameter = float(distances_between(low[None], high[None], metric)[0, 0])
    if diameter == np.inf:
        column = (high / 2 - low / 2).argmax()
        raise ValueError(
            f"column {column} runs from {low[column]} to {high[column]}, so distances "
            "may overflow in doubles; divide all coordinates by one large number"
        )
    return diameter


def _joined(first: Values, second: Values) -> Values:
    """``np.concatenate``, in slices."""
    result = np.empty((len(first) + len(second), *first.shape[1:]), first.dtype)
    for source, start in (first, 0), (second, first.size):
        for part in slices(source.size):
            result.ravel()[start : start + source.size][part] = source.ravel()[part]
    return result


def paired_distances(points: Points, partners: Indices, metric: str) -> Doubles:
    """Return the distance from each of the first points to its partner."""
    origin, distances = np.zeros((1, points.shape[1])), np.empty(len(partners))
    for part in slices(len(partners), 1 + SLICE // points.shape[1]):
        gaps = points[: len(partners)][part] - points.take(partners[part], axis=0)
        distances[part] = distances_between(origin, gaps, metric)[0]
    return distances


def _with_one_more(pairs: PairRows, targets: Indices, distances: Doubles) -> PairRows:
    """Add an entry to the row of each query."""
    indptr, indices = pairs.rows
    ends = indptr[1 : len(targets) + 1]
    added = np.arange(len(indptr), dtype=np.int32).clip(max=len(targets))
    rows = Csr(indptr + added, np.insert(indices, ends, targets))
    return PairRows(rows, np.insert(pairs.distances, ends, distances))
