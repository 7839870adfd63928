"""Pairing points by their distances."""

import math
import reprlib
from typing import Any

from .._graph.csr import Indices
from .._graph.points.metrics import Metric, read_metric
from .._graph.points.reader import as_double, read_points
from .._graph.weights.values import plain_number
from .._problems.points.pairing import best_mates
from .._problems.progress import ProgressOrBar, read_progress


def pair_points(
    X: Any,
    Y: Any = None,
    *,
    metric: Metric = "euclidean",
    limit: Any = None,
    progress: ProgressOrBar | None = None,
) -> Indices:
    """Pair as many points as possible at the least total distance, exactly.

    The result is the optimum over all pairs, for the distances that SciPy's ``cdist``
    computes in doubles. Their matrix is not built. On a line, the distances are the
    exact differences of the doubles, and the pairs keep their order.

    Parameters
    ----------
    X : array, list or DataFrame
        A row for each point and a column for each coordinate. One-dimensional input
        means points on a line.
    Y : array, list or DataFrame, optional
        If given, each pair has one point of `X` and one of `Y`. Two DataFrames that
        name their columns are aligned by those names.
    metric : str or callable
        ``"euclidean"``, ``"sqeuclidean"``, ``"cityblock"`` and ``"chebyshev"`` skip
        most pairs in few dimensions. Any other name or function that ``cdist`` takes
        has every pair looked at a few times. ``"mahalanobis"`` and ``"seuclidean"``
        estimate their scales once, from all the points. A function gets a point of
        `X` and a later one, or one of `Y`; it may return ``inf`` to forbid the pair.
    limit : number, optional
        Allows any number of pairs, each counting as its distance minus `limit`, which
        is taken as a double. So every pair is closer than `limit`.
    progress : callable or tqdm bar, optional
        Called as ``progress(done, total)`` about every 40 ms, and at the end with
        ``done == total``. An exception from it ends the call.

    Returns
    -------
    ndarray of int32
        For each row of `X`, the position of its partner in `Y` if that is given, or
        else in `X`. A point that stays single has -1.

    Raises
    ------
    TypeError
        If a coordinate or `limit` is not a real number.
    ValueError
        If a coordinate is NaN, infinite or masked, the columns of `X` and `Y` differ,
        the metric is unknown, or a distance is NaN or overflows.

    Examples
    --------
    >>> import nx_blum
    >>> nx_blum.pair_points([0, 10, 11, 21]).tolist()
    [1, 0, 3, 2]
    >>> nx_blum.pair_points([0, 10, 11, 21], limit=2).tolist()
    [-1, 2, 1, -1]

    Treated subjects against controls:

    >>> nx_blum.pair_points([0, 1, 50], [0.4, 1.3, 9], limit=1).tolist()
    [0, 1, -1]
    """
    report = read_progress(progress)
    return best_mates(
        *read_points(X, Y), read_metric(metric), _read_limit(limit), report
    )


def _read_limit(limit: Any) -> float:
    if limit is None:
        return math.inf
    if plain_number(limit) is None:
        raise TypeError(f"limit is {reprlib.repr(limit)}, which is not a real number")
    if math.isnan(as_double(limit)):
        raise ValueError("limit is nan; give a distance, or None for no limit")
    return as_double(limit)
