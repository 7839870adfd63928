"""The metrics, and the matrix of their distances in blocks."""

from collections.abc import Callable, Iterator
from typing import Any, Final, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..compiled import graph_kernel
from ..csr import Csr, Indices
from ..rows import SLICE, ends, slices
from .reader import Points
from .scipy_gate import cdist

Metric: TypeAlias = str | Callable[..., Any]
Doubles: TypeAlias = NDArray[np.float64]

SPATIAL: Final = ("euclidean", "sqeuclidean", "cityblock", "chebyshev")
_ALIASES: Final = {
    alias: names[0]
    for names in (
        ("euclidean", "euclid", "eu", "e", "minkowski", "mi", "m", "pnorm", "l2"),
        ("sqeuclidean", "sqeuclid", "sqe"),
        ("cityblock", "cblock", "cb", "c", "manhattan", "l1"),
        ("chebyshev", "chebychev", "cheby", "cheb", "ch"),
        ("mahalanobis", "mahal", "mah"),
        ("seuclidean", "se", "s"),
        ("cosine", "cos"),
        ("jensenshannon", "js"),
        ("correlation", "co"),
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


def distances_between(A: Points, B: Points, metric: Metric, **scales: Any) -> Doubles:
    """The distance from each point of `A`, a row, to each of `B`.

    The k-d tree computes the `SPATIAL` metrics too, and must get the same last bit.
    SciPy's rounding depends on the platform, so it serves only for the other metrics.
    """
    if not (isinstance(metric, str) and metric in SPATIAL):
        return cdist(A, B, metric, **scales)
    A, B = np.ascontiguousarray(A), np.ascontiguousarray(B)
    block = np.empty((len(A), len(B)))
    graph_kernel.write_distances(SPATIAL.index(metric), A, B, block)
    return block


def is_symmetric(metric: Metric) -> bool:
    """Whether the order of two points cannot change a bit of their distance."""
    return isinstance(metric, str) and metric != "jensenshannon"


class Side(NamedTuple):
    """The points of `X` or `Y`, or some of them."""

    name: str
    points: Points
    rows: Indices | None = None  # in the caller's array, if these are only some

    def only(self, rows: Indices) -> "Side":
        in_whole = rows if self.rows is None else self.rows[rows]
        return Side(self.name, take_rows(self.points, rows), in_whole)

    def place(self, i: int) -> str:
        return f"row {i if self.rows is None else self.rows[i]} of {self.name}"


class DistanceMatrix:
    """The distances from each of the `queries`, a row, to each of the `targets`.

    A metric gets the point of `X` first. Without targets, rows ``i < j`` have the
    distance ``metric(X[i], X[j])``. `beat` is called every few milliseconds while
    distances are computed.
    """

    def __init__(
        self,
        queries: Side,
        targets: Side | None,
        metric: Metric,
        scales: dict[str, Any],
        beat: Callable[[], object],
    ) -> None:
        self.queries, self.targets = queries, queries if targets is None else targets
        self.metric, self.scales, self.beat = metric, scales, beat
        self.rows, self.columns = len(queries.points), len(self.targets.points)
        self.triangular = targets is None
        steps = 8 + queries.points.shape[1] ** (2 if "VI" in scales else 1)
        self._block_size = 1 + _BLOCK_STEPS // (steps + _CALL_STEPS * callable(metric))

    def blocks(self) -> "Blocks":
        return Blocks(self, self._block_size, self._block)

    def at(self, pairs: Csr) -> Doubles:
        """Return the distances of some cells, which are listed by row."""
        distances = np.empty(len(pairs.indices))
        bounds = pairs.indptr[: self.rows + 1].tolist()
        for i in np.flatnonzero(np.diff(bounds)).tolist():
            cells = slice(bounds[i], bounds[i + 1])
            others = self.targets.points.take(pairs.indices[cells], axis=0)
            distances[cells] = self._between(self.queries.points[i : i + 1], others)[0]
        if len(distances) and not distances.min() > -np.inf:
            cell = int(np.argmin(distances > -np.inf))
            raise self._undefined(*ends(pairs, cell), distances[cell])
        return distances

    def _block(self, rows: slice, first: int) -> Doubles:
        block = self._between(self.queries.points[rows], self.targets.points[first:])
        if self.triangular:
            block[np.tril_indices(len(block))] = np.inf
        if not block.min() > -np.inf:
            i, j = np.argwhere(~(block > -np.inf))[0]
            raise self._undefined(rows.start + i, first + j, block[i, j])
        return block

    def _between(self, A: Points, B: Points) -> Doubles:
        if callable(self.metric):  # which must not write to the caller's points
            A, B = A.view(), B.view()
            A.flags.writeable = B.flags.writeable = False
        block = result = np.empty((len(A), len(B)))
        if self.queries.name == "Y":
            A, B, block = B, A, block.T
        for rows in slices(len(A), self._block_size):  # even one line may be too long
            for columns in slices(len(B), self._block_size):
                block[rows, columns] = distances_between(
                    A[rows], B[columns], self.metric, **self.scales
                )
                self.beat()
        return result

    def _undefined(self, i: int, j: int, distance: float) -> ValueError:
        places = [self.queries.place(i), self.targets.place(j)]
        start, end = places[::-1] if self.queries.name == "Y" else places
        return ValueError(
            f"the distance from {start} to {end} is {distance}; drop a row for which "
            "the metric is not defined, or use another metric"
        )


class Blocks:
    """Runs of the rows of a matrix, of about `size` cells, each after its first row.

    ``compute(rows, first)`` gives some rows from a first column on. If the matrix is
    triangular, a block starts at the diagonal, and is infinite up to it.
    """

    def __init__(
        self,
        matrix: DistanceMatrix,
        size: int,
        compute: Callable[[slice, int], Doubles],
    ) -> None:
        self._matrix, self._size, self._compute = matrix, size, compute
        self._kept: dict[int, Doubles] = {}

    def __iter__(self) -> Iterator[tuple[int, Doubles]]:
        matrix, start = self._matrix, 0
        while start < matrix.rows:
            block = self._kept.get(start)
            if block is None:
                first = start * matrix.triangular
                count = 1 + min(self._size // (matrix.columns - first), _BLOCK_ROWS)
                block = self._compute(slice(start, start + count), first)
            if matrix.rows * matrix.columns <= _KEPT_DISTANCES:
                self._kept[start] = block
            yield start, block
            start += len(block)


def take_rows(points: Points, rows: Indices) -> Points:
    """``points[rows]``, in slices."""
    result = np.empty((len(rows), points.shape[1]))
    for part in slices(len(rows), 1 + SLICE // points.shape[1]):
        result[part] = points.take(rows[part], axis=0)
    return result


def estimates(X: Points, Y: Points | None, metric: Metric) -> dict[str, Any]:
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
