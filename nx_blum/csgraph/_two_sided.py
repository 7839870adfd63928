"""The functions on an array of rows against columns."""

import math
from decimal import Decimal
from typing import Any, Literal

import numpy as np

from .._graph import limits
from .._graph.arrays.two_sided import NATIVE, read_costs, read_pattern
from .._graph.counts import check_at_least, read_size
from .._graph.csr import Indices
from .._graph.rows import Values
from .._graph.sides import Dense, SparseRows, shape_of
from .._graph.tables.labels import Axis
from .._graph.tables.libraries import axes_of
from .._graph.tables.series import as_pair, in_order_of
from .._graph.warn import read_flag
from .._graph.weights.values import Number, plain_number
from .._problems.assignment.assignment import (
    MOST_SMALL,
    Capacities,
    Pairs,
    assign,
    solve_small,
)
from .._problems.assignment.errors import InvalidCell, Shortage
from .._problems.assignment.matching import maximum_matching
from .._problems.constrained.matrices import Sides, best_pairs
from .._problems.constrained.rules import Rules
from .._problems.progress import ProgressOrBar, RisingProgress, read_progress


def linear_sum_assignment(
    cost: Any = None,
    maximize: bool = False,
    *,
    partial: bool = False,
    limit: Any = None,
    capacity: tuple[Any, Any] | None = None,
    at_least: tuple[Any, Any] | None = None,
    size: int | None = None,
    bottleneck: bool = False,
    missing: Literal["absent"] | None = None,
    progress: ProgressOrBar | None = None,
    cost_matrix: Any = None,
) -> Pairs:
    """Pair rows with columns at the least total cost, exactly.

    Without the keywords this is ``scipy.optimize.linear_sum_assignment``: every row
    or every column, whichever are fewer, gets one partner.

    Parameters
    ----------
    cost : array_like, table or sparse array, shape (n, m)
        The costs, of any real type. A pair is forbidden by ``inf`` (by ``-inf`` with
        `maximize`), by a mask, or by not being stored in a sparse array. A zero is
        a cost like any other.
    maximize : bool
        Whether to find the greatest total instead.
    partial : bool
        If the smaller side cannot be filled, make as many pairs as possible, and the
        best of those, instead of raising an error. Likewise, come as close to `size`
        and to `at_least` as possible.
    limit : real number, optional
        Make any number of pairs, each of which counts as its cost minus `limit`. So
        every pair is better than `limit`: one at exactly the limit is not made.
    capacity : (int or array_like, int or array_like), optional
        How many pairs each row and each column can take: whole numbers, or ``inf``.
        A cell is used at most once. The side with the smaller total must be filled,
        unless `partial`, `limit` or `size` is given. A Series or a dict is aligned with
        a table's labels.
    at_least : (int or array_like, int or array_like), optional
        The fewest pairs in each row and in each column, given as `capacity` is. They
        are made even if they are worse than `limit`. With `partial`, the total
        shortfall is as small as it can be, and only then do the costs count.
    size : int, optional
        Makes exactly so many pairs, at the best total. Not with `limit`.
    bottleneck : bool
        Whether the worst pair comes first: it is as good as the other keywords allow,
        and only then does the total count. Not with `limit`.
    missing : {"absent"}, optional
        Makes blank cells (NaN, None, ``NA`` or null) forbidden pairs. By default they
        are errors.
    progress : callable or tqdm bar, optional
        As in `nx_blum.solve`.
    cost_matrix : optional
        SciPy's name for `cost`.

    Returns
    -------
    rows, cols : ndarray of int64
        The pairs, sorted by row and then by column. The total of a dense array is
        ``cost[rows, cols].sum()``.

    Raises
    ------
    ValueError
        If the smaller side cannot be filled, or `size` or `at_least` cannot be met.
        The message says how many pairs are possible, and which rows or columns compete.
        Also if `cost` is not a matrix, is corrupt, or holds NaN or the other infinity.
    TypeError
        If the costs are not real numbers.

    Examples
    --------
    >>> from nx_blum.csgraph import linear_sum_assignment
    >>> rows, cols = linear_sum_assignment([[4, 1, 3], [2, 6, 5]])
    >>> rows.tolist(), cols.tolist()
    ([0, 1], [1, 0])

    One good pair can beat two that are barely within the limit:

    >>> rows, cols = linear_sum_assignment([[0.1, 0.45], [0.45, 0.9]], limit=0.5)
    >>> rows.tolist(), cols.tolist()
    ([0], [0])

    Two pairs for each row, and two for the middle column:

    >>> scores = [[9, 8, 1], [7, 2, 3]]
    >>> rows, cols = linear_sum_assignment(scores, True, capacity=(2, [1, 2, 1]))
    >>> rows.tolist(), cols.tolist()
    ([0, 0, 1, 1], [0, 1, 1, 2])

    Each row gets some work, and nobody fares very badly:

    >>> cost = [[1, 1, 2], [9, 9, 9]]
    >>> rows, cols = linear_sum_assignment(cost, capacity=(3, 1), at_least=(1, 0))
    >>> rows.tolist(), cols.tolist()
    ([0, 0, 1], [0, 1, 2])
    >>> linear_sum_assignment([[1, 6], [6, 9]], bottleneck=True)[1].tolist()
    [1, 0]
    """
    # SciPy's whole call takes microseconds, so plain arguments pass with one test each.
    if cost_matrix is not None or cost is None:
        cost = _either(cost, cost_matrix)
    if type(maximize) is not bool:
        maximize = read_flag(maximize, "maximize")
    if type(partial) is not bool:
        partial = read_flag(partial, "partial")
    if type(bottleneck) is not bool:
        bottleneck = read_flag(bottleneck, "bottleneck")
    cells: Dense | SparseRows
    if (
        type(cost) is np.ndarray
        and missing is None
        and cost.ndim == 2
        and cost.dtype in NATIVE
        and cost.dtype.char != "g"  # see `without_alias`
        and 0 < cost.size < limits.MAX_COUNT
    ):
        cells = cost, None
        if (
            cost.size <= MOST_SMALL
            and capacity is None
            and at_least is None
            and size is None
            and progress is None
            and not bottleneck
            and (pairs := solve_small(cost, None, maximize, partial, limit))
        ):
            return pairs  # type: ignore[no-any-return]
    else:
        cells = read_costs(cost, missing)
    if capacity is not None:
        capacity = _read_bounds(cost, capacity, shape_of(cells), "capacity")
    if at_least is not None or size is not None or bottleneck:
        rules = Rules(partial, limit, size, bottleneck)
        return _with_rules(cost, cells, maximize, (capacity, at_least), rules, progress)
    if limit is not None and not (type(limit) is float and math.isfinite(limit)):
        limit = _read_limit(limit)
        if limit == (-math.inf if maximize else math.inf):
            limit, partial = None, True
        elif limit in (math.inf, -math.inf):  # which no pair can meet
            limit, capacity = (
                None,
                _read_bounds(cost, (0, 0), shape_of(cells), "capacity"),
            )
    try:
        if progress is None:
            return assign(cells, maximize, partial, limit, capacity)
        report = RisingProgress(read_progress(progress), shape_of(cells)[0])
        report(0, 0)
        found = assign(cells, maximize, partial, limit, capacity, report.in_proportion)
    except (Shortage, InvalidCell) as error:
        raise ValueError(error.for_caller(axes_of(cost))) from None
    report.finish()
    return found


def _with_rules(
    cost: Any,
    cells: Dense | SparseRows,
    maximize: bool,
    bounds: tuple[Capacities | None, Any],
    given: Rules,
    progress: ProgressOrBar | None,
) -> Pairs:
    """`bounds` are the capacities and `at_least`. Only the former have been read."""
    (capacity, at_least), shape, axes = bounds, shape_of(cells), axes_of(cost)
    labels = [axis.labels for axis in axes] or [range(count) for count in shape]
    rules = given._replace(
        limit=None if given.limit is None else _read_limit(given.limit),
        size=read_size(given.size),
    )
    rules.check(f"set their cells to {'-inf' if maximize else 'inf'}")
    if at_least is not None:
        at_least = _read_bounds(cost, at_least, shape, "at_least")
        most = capacity or _read_bounds(cost, (1, 1), shape, "capacity")
        check_at_least(at_least[0], most[0], lambda i: f"row {labels[0][i]!r}")
        check_at_least(at_least[1], most[1], lambda j: f"column {labels[1][j]!r}")
    sides = Sides(labels, capacity, at_least)
    try:
        return best_pairs(cells, maximize, sides, rules, read_progress(progress))
    except (Shortage, InvalidCell) as error:
        raise ValueError(error.for_caller(axes)) from None


def _either(cost: Any, cost_matrix: Any) -> Any:
    if (cost is None) == (cost_matrix is None):
        raise TypeError("pass the costs once, as cost or as cost_matrix")
    return cost_matrix if cost is None else cost


def maximum_bipartite_matching(
    graph: Any, perm_type: Literal["row", "column"] = "row"
) -> Indices:
    """Pair as many rows with columns as possible.

    This is ``scipy.sparse.csgraph.maximum_bipartite_matching``, for dense arrays too.

    Parameters
    ----------
    graph : sparse array or array_like, shape (n, m)
        Row ``i`` and column ``j`` may be paired if ``graph[i, j]`` is stored, even as
        a zero. In a dense array, zeros, infinities, NaN and masked cells are no edges.
    perm_type : {"row", "column"}
        Whether to return each column's row, or each row's column.

    Returns
    -------
    perm : ndarray of int32, shape (m,) for "row" and (n,) for "column"
        The partners, with -1 for none.

    Raises
    ------
    ValueError
        If `graph` is not a matrix, is corrupt or too large, or `perm_type` is unknown.

    Examples
    --------
    >>> from nx_blum.csgraph import maximum_bipartite_matching
    >>> graph = [[0, 0, 1], [1, 0, 1]]
    >>> maximum_bipartite_matching(graph, perm_type="column").tolist()
    [2, 0]
    >>> maximum_bipartite_matching(graph, perm_type="row").tolist()
    [1, -1, 0]
    """
    if perm_type not in ("row", "column"):
        raise ValueError(f'perm_type must be "row" or "column", not {perm_type!r}')
    cells, transposed = read_pattern(graph)
    return maximum_matching(cells)[(perm_type == "row") != transposed]


def _read_limit(limit: Any) -> Number:
    number = plain_number(limit)
    if number is None:
        raise TypeError(f"limit must be a real number or None, not {limit!r}")
    if number != number:
        raise ValueError("limit must be a number, not nan")
    if isinstance(number, Decimal):
        limits.check_weights(0, abs(number.adjusted()) * 332 // 100)
    return number


def _read_bounds(
    cost: Any, bounds: Any, shape: tuple[int, ...], name: str
) -> Capacities:
    rows, columns = as_pair(bounds, name)
    row_axis, column_axis = axes_of(cost) or (None, None)
    return (
        _read_side(rows, shape[0], row_axis, "row", name),
        _read_side(columns, shape[1], column_axis, "column", name),
    )


def _read_side(
    capacity: Any, size: int, axis: Axis | None, side: str, name: str
) -> Values:
    """One whole number, or infinity, for each node."""
    what = "the capacity" if name == "capacity" else name
    capacity = in_order_of(axis, capacity, f"{what} of the {side}s")
    given = np.asarray(capacity)
    if given.shape not in ((), (size,)):
        raise ValueError(
            f"{what} of the {side}s must be one number or {size}, "
            f"but its shape is {given.shape}"
        )
    if np.ma.is_masked(capacity):
        raise ValueError(
            f"{what} of {side} {capacity.mask.argmax()} is masked; give it a "
            "whole number, or inf"
        )
    if given.dtype.kind in "bi" and given.min(initial=0) >= 0:
        return np.broadcast_to(given.astype(np.int64), size)
    whole: list[float] = []
    for k, value in enumerate(given.ravel().tolist()):
        number = plain_number(value)
        if number == math.inf:
            whole.append(math.inf)
            continue
        if number is None or number != number or number < 0 or number != int(number):
            label = axis.labels[k] if axis else k
            whose = f"{side} {label!r}" if given.ndim else f"the {side}s"
            raise (TypeError if number is None else ValueError)(
                f"{what} of {whose} must be a whole number that is not "
                f"negative, but it is {value!r}"
            )
        whole.append(int(number))
    return np.broadcast_to(np.array(whole, object), size)
