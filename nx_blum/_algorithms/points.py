"""Pairing points by their distances."""

import math
import reprlib
from typing import Any

import numpy as np

from .._graph.counts import check_at_least, check_counts, read_size
from .._graph.csr import Indices
from .._graph.node_values import of_rows
from .._graph.points.metrics import Metric, read_metric
from .._graph.points.reader import as_double, read_points
from .._graph.rows import Values
from .._graph.tables.libraries import axes_of
from .._graph.warn import read_flag
from .._graph.weights.values import plain_number
from .._problems.constrained.points import Bounds, best_mates
from .._problems.constrained.rules import Rules
from .._problems.progress import ProgressOrBar, read_progress


def pair_points(
    X: Any,
    Y: Any = None,
    *,
    metric: Metric = "euclidean",
    limit: Any = None,
    max_distance: Any = None,
    capacity: Any = None,
    at_least: Any = None,
    partial: bool = False,
    size: int | None = None,
    bottleneck: bool = False,
    progress: ProgressOrBar | None = None,
) -> Indices:
    """Pair as many points as possible at the least total distance, exactly.

    The result is the optimum over all pairs, for their distances in doubles. Those are
    SciPy's ``cdist``'s, but for the last bit on platforms such as Arm. Their matrix is
    not built. On a line, the distances are the exact differences of the doubles, and
    the pairs keep their order.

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
        is taken as a double. So every pair is closer than `limit`, but for those that
        `at_least` needs. Not with `size` or `bottleneck`.
    max_distance : number, optional
        A caliper, taken as a double. No pair is farther apart than this; there are as
        many pairs as that allows, and the closest of those.
    capacity : int or array_like, optional
        How many points of `X` each point of `Y` can take: whole numbers, or ``inf``.
        A Series or a dict is aligned with the labels of a table `Y`.
    at_least : int or array_like, optional
        How many points of `X` each point of `Y` must take, given as `capacity` is.
    partial : bool
        Come as close to `size` and to `at_least` as possible, instead of raising an
        error. The total shortfall is then as small as it can be.
    size : int, optional
        Makes exactly so many pairs, at the least total.
    bottleneck : bool
        Whether the longest pair comes first: it is as short as the other keywords
        allow, and only then does the total count.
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
        If a coordinate, a distance or a bound is not a real number.
    ValueError
        If a coordinate is NaN, infinite or masked, the columns of `X` and `Y` differ,
        the metric is unknown, or a distance is NaN or overflows. Also if `size` or
        `at_least` cannot be met; the message says why.

    Examples
    --------
    >>> import nx_blum
    >>> nx_blum.pair_points([0, 10, 11, 21]).tolist()
    [1, 0, 3, 2]
    >>> nx_blum.pair_points([0, 10, 11, 21], limit=2).tolist()
    [-1, 2, 1, -1]

    Treated subjects against controls, within a caliper:

    >>> nx_blum.pair_points([0, 1, 50], [0.4, 1.3, 9], max_distance=1).tolist()
    [0, 1, -1]

    Several subjects for each centre:

    >>> nx_blum.pair_points([0, 1, 2, 10], [0, 10], capacity=2).tolist()
    [0, 0, 1, 1]
    """
    report = read_progress(progress)
    first, second = read_points(X, Y)
    rules = Rules(
        read_flag(partial, "partial"),
        None if limit is None else _read_distance(limit, "limit"),
        read_size(size),
        read_flag(bottleneck, "bottleneck"),
    )
    rules.check("pass max_distance")
    if rules.partial and at_least is None and size is None:
        raise ValueError("partial has no meaning without at_least or size")
    bounds = Bounds(_read_distance(max_distance, "max_distance"), None, None)
    if capacity is not None or at_least is not None:
        if second is None:
            name = "at_least" if capacity is None else "capacity"
            raise ValueError(
                f"{name} is for the points of Y, which is not given; for several "
                "partners within one set, use b_matching"
            )
        most, least = _read_counts(Y, len(second), capacity, at_least)
        most = np.minimum(most, len(first)).astype(np.int64)
        bounds = bounds._replace(capacity=most, at_least=least.astype(np.int64))
    return best_mates(first, second, read_metric(metric), bounds, rules, report)


def _read_distance(distance: Any, name: str) -> float:
    if distance is None:
        return math.inf
    if plain_number(distance) is None:
        shown = reprlib.repr(distance)
        raise TypeError(f"{name} is {shown}, which is not a real number")
    if math.isnan(as_double(distance)):
        raise ValueError(f"{name} is nan; give a distance, or None for no limit")
    return as_double(distance)


def _read_counts(Y: Any, m: int, capacity: Any, at_least: Any) -> tuple[Values, Values]:
    """Both as plain values by row of `Y`."""
    axis = next(iter(axes_of(Y)), None)

    def whose(j: int) -> str:
        return f"row {axis.labels[j] if axis else j!r} of Y"

    most = of_rows(m, axis, 1 if capacity is None else capacity, "capacity")
    least = of_rows(m, axis, 0 if at_least is None else at_least, "at_least")
    check_counts(most, "capacity", whose)
    check_counts(least, "at_least", whose)
    check_at_least(least, most, whose)
    return most, least
