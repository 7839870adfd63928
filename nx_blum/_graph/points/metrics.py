"""SciPy's metrics, and the matrix of their distances in blocks."""

from collections.abc import Callable, Iterator
from typing import Any, Final, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

from ..rows import slices
from .reader import Points

Metric: TypeAlias = str | Callable[..., Any]
Doubles: TypeAlias = NDArray[np.float64]

SPATIAL: Final = ("euclidean", "sqeuclidean", "cityblock", "chebyshev")
_ALIASES: Final = {
    alias: names[0]
    for names in (
        ("euclidean", "euclid", "eu", "e", "minkowski", "mi", "m", "pnorm"),
        ("sqeuclidean", "sqeuclid", "sqe"),
        ("cityblock", "cblock", "cb", "c"),
        ("chebyshev", "chebychev", "cheby", "cheb", "ch"),
        ("mahalanobis", "mahal", "mah"),
        ("seuclidean", "se", "s"),
    )
    for alias in names
}
_BLOCK_STEPS: Final = 1 << 22  # some milliseconds of arithmetic
_KEPT_DISTANCES: Final = 1 << 22  # a matrix this small is computed only once
_CALL_STEPS: Final = 2000  # that one call of a Python function is worth
_BLOCK_ROWS: Final = 256  # at most, as a triangular block wastes half their square


def read_metric(metric: Any) -> Metric:
    """Return a function as it is, or the usual form of a name that SciPy knows."""
    if callable(metric):
        function: Metric = metric
        return function
    if not isinstance(metric, str):
        raise TypeError(
            f"metric must be a name or a function, not {type(metric).__name__}"
        )
    if metric.lower() in _ALIASES:
        return _ALIASES[metric.lower()]
    try:
        with np.errstate(all="ignore"):
            cdist([[0.0], [1.0]], [[1.0]], metric)
    except ValueError:
        raise ValueError(
            f"unknown metric {metric!r}; use one of {', '.join(map(repr, SPATIAL))}, "
            "or another name or a function that scipy.spatial.distance.cdist takes"
        ) from None
    return metric


class DistanceMatrix:
    """The distances from each point of the smaller side to each of the other.

    Within one set, rows ``i < j`` have the distance ``metric(X[i], X[j])``.
    `beat` is called every few milliseconds while distances are computed.
    """

    def __init__(
        self, X: Points, Y: Points | None, metric: Metric, beat: Callable[[], None]
    ) -> None:
        self._X, self._Y, self._metric, self._beat = X, Y, metric, beat
        self._estimates = _estimates(X, Y, metric)
        sizes = len(X), len(X if Y is None else Y)
        self.rows, self.columns = sorted(sizes)
        self.triangular = Y is None
        self.transposed = sizes[0] > sizes[1]
        steps = 8 + X.shape[1] ** (2 if "VI" in self._estimates else 1)
        self._block_size = 1 + _BLOCK_STEPS // (steps + _CALL_STEPS * callable(metric))
        self._kept: dict[int, Doubles] = {}

    def blocks(self) -> Iterator[tuple[int, Doubles]]:
        """Yield runs of rows, each after the number of its first.

        If `triangular`, a block starts at the diagonal, and is infinite up to it.
        """
        start = 0
        while start < self.rows:
            block = self._kept.get(start)
            if block is None:
                block = self._block(start)
            if self.rows * self.columns <= _KEPT_DISTANCES:
                self._kept[start] = block
            yield start, block
            start += len(block)

    def _block(self, start: int) -> Doubles:
        X, Y = self._X, self._Y
        columns = self.columns - start * self.triangular
        rows = slice(start, start + 1 + min(self._block_size // columns, _BLOCK_ROWS))
        if Y is None:
            block = self._between(X[rows], X[start:])
            block[np.tril_indices(len(block))] = np.inf
            self._check(block, start, start)
        elif self.transposed:
            block = self._between(X, Y[rows])
            self._check(block, 0, start)
            block = np.ascontiguousarray(block.T)
        else:
            block = self._between(X[rows], Y)
            self._check(block, start, 0)
        return block

    def _between(self, A: Points, B: Points) -> Doubles:
        if callable(self._metric):  # which must not write to the caller's points
            A, B = A.view(), B.view()
            A.flags.writeable = B.flags.writeable = False
        block = np.empty((len(A), len(B)))
        for rows in slices(len(A), self._block_size):  # even one line may be too long
            for columns in slices(len(B), self._block_size):
                block[rows, columns] = cdist(
                    A[rows], B[columns], self._metric, **self._estimates
                )
                self._beat()
        return block

    def _check(self, block: Doubles, first_row: int, first_column: int) -> None:
        if block.min() > -np.inf:
            return
        i, j = np.argwhere(~(block > -np.inf))[0]
        raise ValueError(
            f"the distance from row {first_row + i} of X to row {first_column + j} of "
            f"{'X' if self.triangular else 'Y'} is {block[i, j]}; drop a row for which "
            "the metric is not defined, or use another metric"
        )


def _estimates(X: Points, Y: Points | None, metric: Metric) -> dict[str, Any]:
    """What ``pdist(X)`` or ``cdist(X, Y)`` would estimate from all the points."""
    name = metric if isinstance(metric, str) else getattr(metric, "__name__", "")
    name = _ALIASES.get(name.lower().removeprefix("test_"), "")
    if name not in ("mahalanobis", "seuclidean"):
        return {}
    points = X if Y is None else np.vstack([X, Y])
    constant = np.flatnonzero(points.min(axis=0) == points.max(axis=0))
    if len(constant):
        raise ValueError(
            f"column {constant[0]} is the same for all points, so the metric "
            f"{name!r} cannot divide by its variance; drop the column"
        )
    if name == "seuclidean":
        return {"V": np.var(points, axis=0, ddof=1)}
    covariance = np.atleast_2d(np.cov(points.T))
    spread = np.sqrt(np.diag(covariance))
    if not 0 < spread.min() <= spread.max() < np.inf:
        raise ValueError("the variances are beyond the range of doubles; rescale them")
    if np.linalg.matrix_rank(covariance / spread / spread[:, None]) < len(spread):
        raise ValueError(
            "the metric 'mahalanobis' cannot invert the covariance of the columns; "
            "it needs more points than columns, and none that the others determine"
        )
    return {"VI": np.linalg.inv(covariance).T.copy()}
