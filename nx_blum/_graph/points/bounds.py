"""Lower bounds on the distances, from a matrix product.

In any order of its terms, and with or without fused operations, a sum of d products is
off by at most about d u times the sum of their magnitudes, where u = 2**-53. Give each
point a *size* such that the magnitudes in any sum for a pair, bound or distance, add up
to at most twice the sizes of its two points. Each of the two computations has at most
two such sums in a row and a few roundings more. So they differ by less than
8 (d + 4) u times those sizes, and each point takes off twice that as its *margin*.
"""

from typing import Final, NamedTuple

import numpy as np

from ..rows import slices
from .metrics import Blocks, DistanceMatrix, Doubles
from .reader import Points

_LARGEST: Final = 1e50  # of a size or a scale, so that nothing overflows
_UNDERFLOW: Final = 1e-200  # more than underflow can lose, given that
_LEAST_SPREAD: Final = 1e-6  # of a row's norm, that is left once its mean is taken off
_EXACT_SIZE: Final = 2.0**50  # up to which integers leave no rounding at all
_SLICE_CELLS: Final = 1 << 15  # of points at a time, which then stay in the cache
_BLOCK_CELLS: Final = 1 << 20
_PRODUCT_STEPS: Final = 1 << 28  # some milliseconds of a matrix product
_SAMPLE: Final = 256  # queries whose mean is the centre


class Vectors(NamedTuple):
    """Points in the form in which the product takes them."""

    rows: Doubles
    squares: Doubles  # each row's product with itself
    sizes: Doubles  # NaN or infinite where the proof does not hold


class LowerBounds:
    """A bound for each cell of the `matrix`, a little below its distance.

    Before any root, each metric is (x - y) W (x - y) for a symmetric W and the points'
    `Vectors`. That is x W x + y W y - 2 x W y, whose last term is the product.
    """

    def __init__(self, matrix: DistanceMatrix) -> None:
        self.matrix, self._form = matrix, _Form(matrix)
        self._has_root = matrix.metric in ("euclidean", "seuclidean", "mahalanobis")
        self._queries = self._targets = self._vectors(matrix.queries.points)
        if not matrix.triangular:
            self._targets = self._vectors(matrix.targets.points)
        most = 4 * np.maximum(self._queries.sizes.max(), self._targets.sizes.max())
        self._is_proven = bool(most < _LARGEST)
        self.diameter = 2 * float(np.sqrt(most) if self._has_root else most) + 1e-90
        self._is_exact = most < _EXACT_SIZE and self._form.keeps_integers()

    @staticmethod
    def of(matrix: DistanceMatrix) -> "LowerBounds | None":
        """Return None for points at which the proof does not hold."""
        with np.errstate(all="ignore"):
            bounds = LowerBounds(matrix)
        return bounds if bounds._is_proven else None

    def blocks(self) -> Blocks:
        return Blocks(self.matrix, _BLOCK_CELLS, self._block)

    def handicap(self) -> Doubles:
        """Return minus the mean distance of each target, or 0 if there are plenty.

        In many dimensions, a few *hubs* are among the nearest neighbours of all.
        """
        if self.matrix.columns > 2 * self.matrix.rows:
            return np.zeros(self.matrix.columns)
        rows = self._queries.rows
        mean = self._form.weighted(rows.mean(axis=0, keepdims=True))[0]
        squares: Doubles = self._targets.squares - 2 * (self._targets.rows @ mean)
        squares += self._queries.squares.mean()
        if self._has_root:
            np.sqrt(squares.clip(0), out=squares)
        return -squares

    def _vectors(self, points: Points) -> Vectors:
        result = Vectors(np.empty(points.shape), *np.empty((2, len(points))))
        for part in slices(len(points), 1 + _SLICE_CELLS // points.shape[1]):
            for array, values in zip(
                result, self._form.vectors(points[part]), strict=True
            ):
                array[part] = values
            self.matrix.beat()
        return result

    def _terms(self, vectors: Vectors, part: slice) -> Doubles:
        if self._is_exact:
            return vectors.squares[part]
        margin = 16 * (vectors.rows.shape[1] + 4) * 2.0**-53
        terms: Doubles = vectors.squares[part] - margin * vectors.sizes[part]
        return terms - _UNDERFLOW

    @np.errstate(under="ignore")
    def _block(self, rows: slice, first: int) -> Doubles:
        left = -2 * self._form.weighted(self._queries.rows[rows])
        right = self._targets.rows[first:]
        block = np.empty((len(left), len(right)))
        for part in slices(len(right), 1 + _PRODUCT_STEPS // left.size):
            np.matmul(left, right[part].T, out=block[:, part])
            self.matrix.beat()
        block += self._terms(self._queries, rows)[:, None]
        block += self._terms(self._targets, slice(first, None))
        np.maximum(block, 0, out=block)
        if self._has_root:  # which rounds without changing any order
            np.sqrt(block, out=block)
        if self.matrix.triangular:
            block[np.tril_indices(len(block))] = np.inf
        return block


class _Form:
    """A metric as a quadratic form: its W, and the vectors on which that acts."""

    def __init__(self, matrix: DistanceMatrix) -> None:
        self._matrix, points = matrix, matrix.queries.points
        # Far from the origin, the sizes would dwarf the distances.
        self._centre = points[:: 1 + len(points) // _SAMPLE].mean(axis=0)
        if self.keeps_integers():
            self._centre = self._centre.round()
        self._W: Doubles | None = None  # a matrix, its diagonal, or None for the unit
        self._column_sizes = np.ones(points.shape[1])  # c, with |W[k, l]| <= c[k] c[l]
        if "V" in matrix.scales:
            self._W = 1 / matrix.scales["V"]
            self._column_sizes = np.sqrt(self._W)
        elif "VI" in matrix.scales:
            inverse = matrix.scales["VI"]
            self._W, roots = (inverse + inverse.T) / 2, np.sqrt(inverse.diagonal())
            excess = (abs(inverse) / roots / roots[:, None]).max()
            self._column_sizes = roots * np.sqrt(excess)
        if (
            not 1 / _LARGEST
            < self._column_sizes.min()
            <= self._column_sizes.max()
            < _LARGEST
        ):
            self._column_sizes.fill(np.nan)

    def keeps_integers(self) -> bool:
        """Whether all products and sums are of integers."""
        matrix = self._matrix
        return matrix.metric in ("euclidean", "sqeuclidean") and all(
            np.array_equal(points[part], points[part].round())
            for points in (matrix.queries.points, matrix.targets.points)
            for part in slices(len(points), 1 + _SLICE_CELLS // points.shape[1])
        )

    def weighted(self, rows: Doubles) -> Doubles:
        if self._W is None:
            return rows
        return rows * self._W if self._W.ndim == 1 else rows @ self._W

    def vectors(self, points: Points) -> Vectors:
        if self._matrix.metric in ("cosine", "correlation"):
            return self._directions(points)
        rows = points - self._centre
        squares = _row_products(self.weighted(rows), rows)
        if self._W is None:
            return Vectors(rows, squares, squares)
        return Vectors(rows, squares, (abs(rows) @ self._column_sizes) ** 2)

    def _directions(self, points: Points) -> Vectors:
        """One less the cosine is the squared distance at a length of sqrt(1 / 2).

        Taking off a row's mean magnifies its rounding, by as much as it shortens it.
        """
        rows = points
        before = after = _row_products(points, points)
        if self._matrix.metric == "correlation":
            rows = points - points.mean(axis=1, keepdims=True)
            after = _row_products(rows, rows)
        sizes = np.sqrt(before / after)
        in_range = (after > 1 / _LARGEST) & (before < _LARGEST)
        sizes[~in_range | (sizes * _LEAST_SPREAD > 1)] = np.nan
        rows = rows * np.sqrt(0.5 / after)[:, None]
        return Vectors(rows, np.full(len(rows), 0.5), sizes)


def _row_products(A: Doubles, B: Doubles) -> Doubles:
    products: Doubles = np.einsum("ij,ij->i", A, B)
    return products
