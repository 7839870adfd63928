"""Pairs from a k-d tree, for the metrics that grow with each coordinate's gap."""

from typing import Final, NamedTuple

import numpy as np
from scipy.spatial.distance import cdist

from ..._graph.csr import Csr, Indices
from ..._graph.points.metrics import SPATIAL, Doubles
from ..._graph.points.reader import Points
from ..._graph.rows import SLICE, slices
from ..._native.loader import load
from ..cardinality import Progress
from ..weighted import Duals
from .candidates import Pairs, spread_partners
from .scale import Scale, Span, binary_places

NEIGHBOURS: Final = 8
QUOTA: Final = 4
ROOM: Final = 8
LEAF_SIZE: Final = 8


class Tree(NamedTuple):
    order: Indices  # the row at each position
    boxes: Indices  # a `Box` in each row, the root first
    corners: Doubles  # of each box: the least coordinates, then the greatest
    leaves: Doubles  # of each leaf in turn: its points' first coordinates, and so on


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
        self._tree = _tree(queries, progress)
        self._queries = _rows(queries, self._tree.order)
        self.point = self._tree.order
        corners = _root_corners(self._tree, queries)
        if targets is not None:
            self._tree = _tree(targets, progress)
            self._tree.boxes[:, :2] += len(queries)
            self.point = np.concatenate([self.point, self._tree.order])
            corners = np.vstack([corners, _root_corners(self._tree, targets)])
        self.span = Span.of(0.0, _diameter(corners, metric), limit)
        self._horizon = np.empty(len(queries))
        partners = spread_partners(len(queries), len(self.point))
        others = queries if targets is None else targets
        distances = _paired(self._queries, others, self.point[partners], metric)
        near = self._neighbours(Scale.of(self.span, binary_places(distances), 128))
        self.first = _with_one_more(near, partners, distances)
        self.first = self.first.closer_than(self.span.limit)

    def uncovered(self, duals: Duals, scale: Scale) -> Pairs:
        return self._search(duals, scale, QUOTA, ROOM, near=False)

    def _neighbours(self, scale: Scale) -> Pairs:
        """The pairs that duals of 0 cover least are the nearest."""
        n = len(self.point)
        no_set = np.full(n, -1, np.int32)
        zero = Duals(np.zeros(n, np.int64), [], no_set, no_set[:0], scale.shift)
        return self._search(zero, scale, NEIGHBOURS, n, near=True)

    def _search(
        self, duals: Duals, scale: Scale, quota: int, room: int, *, near: bool
    ) -> Pairs:
        core, tree, queries = scale.searches(), self._tree, self._queries
        shortlist = core.Shortlist(
            duals, tree.boxes, scale, len(queries), quota, room, self._progress
        )
        search = core.TreeSearch(shortlist, self._kind, queries, tree, self._horizon)
        if near:
            search.find_neighbours()
        else:
            search.find_uncovered()
        return Pairs.of(shortlist)


def _tree(points: Points, progress: Progress) -> Tree:
    # With many coordinates few boxes are ruled out, and long leaves are quicker.
    leaf_size = min(LEAF_SIZE * (1 + points.shape[1]), 256)
    builder = load("nx_blum._core._point_tree")
    return Tree(*builder.build_tree(points, leaf_size, progress))


def _root_corners(tree: Tree, points: Points) -> Points:
    return tree.corners[: 2 * points.shape[1]].reshape(2, -1)


def _diameter(corners: Points, metric: str) -> float:
    """Return at least every distance among points within these corners."""
    low, high = corners.min(axis=0), corners.max(axis=0)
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


def _paired(A: Points, B: Points, rows: Indices, metric: str) -> Doubles:
    """Return the distance from each ``A[i]`` to ``B[rows[i]]``."""
    origin, distances = np.zeros((1, A.shape[1])), np.empty(len(A))
    for part in slices(len(A), 1 + SLICE // A.shape[1]):
        gaps = A[part] - B.take(rows[part], axis=0)
        distances[part] = cdist(origin, gaps, metric)[0]
    return distances


def _with_one_more(pairs: Pairs, targets: Indices, distances: Doubles) -> Pairs:
    """Add an entry to the row of each query."""
    indptr, indices = pairs.rows
    ends = indptr[1 : len(targets) + 1]
    added = np.arange(len(indptr), dtype=np.int32).clip(max=len(targets))
    rows = Csr(indptr + added, np.insert(indices, ends, targets))
    return Pairs(rows, np.insert(pairs.distances, ends, distances))
