"""The cheapest pairs of rows and columns, on the two-sided solver.

As a rule, the side with the smaller total capacity becomes the solver's rows. A
`limit` is the cost at which a row may give up a pair. For `partial` that cost is so
high that one more pair always pays.
"""

import math
from typing import Any, Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._graph.rows import Values, slices
from ..._graph.sides import Dense, SparseRows, transposed
from ..._graph.weights.values import Number
from ..._native.loader import load
from . import general
from .errors import Shortage
from .methods import (
    INFEASIBLE,
    OVER_BUDGET,
    SHORT,
    UNLIMITED,
    Task,
    has_few_columns,
    solve,
)
from .methods import Capacities as Capacities
from .scales import (
    NARROW_CORE,
    WIDE_CORE,
    allowed,
    scaled_sparse,
    size_first,
    surveyed,
    with_limit,
)

Pairs: TypeAlias = tuple[NDArray[np.int64], NDArray[np.int64]]

# These change the time of a solve, and never the optimum. Work counts in listed cells.
MOST_SMALL: Final = 3000  # cells of a matrix that is solved without any set-up
MOST_SMALL_WIDE: Final = 500  # the same, if they need more than 128 bits
SPARSE_BUDGET: Final = 6  # work for each cell, before the general solver takes over
LEAST_BUDGET: Final = 50_000
DENSE_RATIO: Final = 6  # cells for each stored one, up to which rows are made dense
LEAST_DENSE: Final = 1000
LEAST_TIGHT: Final = 4000
LEAST_HOLLOW: Final = 1000  # rows and columns without a cell that are worth dropping

# The whole of a small call, which returns None unless all is plain and has an answer.
solve_small: Final = load(NARROW_CORE).solve_small


def assign(
    cells: Dense | SparseRows,
    maximize: bool,
    partial: bool = False,
    limit: Number | None = None,
    capacities: Capacities | None = None,
    progress: Any = None,
) -> Pairs:
    """Return the best pairs, sorted, or raise `Shortage`.

    A `limit` is finite. A pair at exactly the limit gains nothing, and is not made.
    """
    if type(cells) is tuple and capacities is None and cells[0].size <= MOST_SMALL:
        matrix, mask = cells[:2]
        small: Pairs | None = solve_small(matrix, mask, maximize, partial, limit)
        if not small and matrix.size <= MOST_SMALL_WIDE:
            wide = load(WIDE_CORE).solve_small
            small = wide(matrix, mask, maximize, partial, limit, UNLIMITED)
        if small:
            return small
    if isinstance(cells, SparseRows):
        n, m = cells.shape
        is_hollow = n + m > LEAST_HOLLOW + 4 * len(cells.indices)
        if is_hollow and (partial or limit is not None):
            return _among_used(cells, maximize, limit, capacities, progress)
        cells = _cheapest_form(_without_cost(allowed(cells, maximize), limit))
    else:
        n, m = cells[0].shape
    flip, wanted = n > m, m if n > m else n
    if capacities is not None:
        flip, fills_columns, wanted, capacities = _oriented(capacities)
    elif n == m and not isinstance(cells, SparseRows):
        flip = 0 < cells[0].strides[0] < cells[0].strides[1]  # to read along the memory
    if flip:
        n, m = m, n
    budget, minima = UNLIMITED, None
    if isinstance(cells, SparseRows):
        cells = cells.transposed() if flip else cells
        if capacities is None and limit is None and is_tight(n, m, len(cells.indices)):
            return general.assign(cells, maximize, partial, limit, flip, progress)
        arrays, exact, unit = scaled_sparse(cells)
        if capacities is None:
            budget = LEAST_BUDGET + SPARSE_BUDGET * (len(cells.indices) + n)
    else:
        if n == m and capacities is None and limit is None:
            minima = np.full(m, np.inf)
        exact, unit = surveyed(cells, maximize, minima), None
        arrays = transposed(cells) if flip else cells
    exit_cost = None
    if limit is not None:
        exact, exit_cost = with_limit(exact, unit, limit, maximize, n, n * m)
    task = Task(arrays, n, m, maximize, exact, capacities, exit_cost, progress, minima)
    solver, outcome = solve(task, budget, not partial)
    if outcome == INFEASIBLE and partial:
        task = task._replace(exit_cost=size_first(exact[1], n), minima=None)
        solver, outcome = solve(task, budget, False)
    if outcome == OVER_BUDGET:
        assert isinstance(cells, SparseRows)
        return general.assign(cells, maximize, partial, limit, flip, progress)
    pairs: Pairs = solver.pairs(flip)
    if outcome in (INFEASIBLE, SHORT) and not partial and len(pairs[0]) < wanted:
        if capacities is not None and flip != fills_columns:
            solver, flip = solve(_turned(task), UNLIMITED, True)[0], not flip
        crowd, partners = solver.crowded()
        raise Shortage(wanted, len(pairs[0]), crowd, partners, flip)
    if limit is not None and not isinstance(cells, SparseRows):
        gains = _differ(cells[0][pairs], limit)
        return pairs[0][gains], pairs[1][gains]
    return pairs


def _turned(task: Task) -> Task:
    """The task with its sides swapped and without its costs, to explain a shortage."""
    assert task.capacities is not None
    if len(task.arrays) == 2:
        matrix, mask = transposed(task.arrays)
        absent = ~np.isfinite(matrix) if mask is None else ~np.isfinite(matrix) | mask
        arrays: Any = np.broadcast_to(False, matrix.shape), absent
    else:
        pattern = SparseRows(task.arrays[0], task.arrays[1], None, task.m)
        indptr, indices = pattern.transposed().csr
        arrays = indptr, indices, np.zeros(len(indices), bool)
    capacities = task.capacities[::-1]
    return Task(arrays, task.m, task.n, False, (0, 0), capacities, None, task.progress)


def _among_used(
    cells: SparseRows,
    maximize: bool,
    limit: Number | None,
    capacities: Capacities | None,
    progress: Any,
) -> Pairs:
    """A partial assignment without the empty rows and columns, as raw ids leave."""
    used, rows, columns = allowed(cells, maximize).used()
    if capacities is not None:
        capacities = capacities[0][rows], capacities[1][columns]
    i, j = assign(used, maximize, True, limit, capacities, progress)
    return rows[i], columns[j]


def is_tight(n: int, m: int, stored: int) -> bool:
    """Whether a matrix is large, sparse and nearly square, so that paths get long."""
    is_sparse = stored >= LEAST_TIGHT and DENSE_RATIO * stored < n * m
    return is_sparse and 16 * abs(n - m) < n


def _without_cost(cells: SparseRows, cost: Number | None) -> SparseRows:
    assert cells.values is not None
    if cost is None or (keep := _differ(cells.values, cost)).all():
        return cells
    return cells.kept(keep)


def _differ(values: Values, number: Number) -> NDArray[np.bool_]:
    """``values != number``, without the rounding of NumPy's comparison."""
    differ = np.ones(len(values), bool)
    nearest: Any = number
    if values.dtype != object:
        try:
            with np.errstate(all="ignore"):
                nearest = np.array(number, object).astype(values.dtype)
        except OverflowError:
            return differ
        if nearest.item() != number:
            return differ
    for part in slices(len(values), 1 << 14):
        differ[part] = values[part] != nearest
    return differ


def _cheapest_form(cells: SparseRows) -> Dense | SparseRows:
    """Vector scans of whole rows beat exact lists, unless most cells are absent."""
    assert cells.values is not None
    size, stored = math.prod(cells.shape), len(cells.values)
    if cells.values.dtype != object and LEAST_DENSE <= size <= DENSE_RATIO * stored:
        return cells.as_dense()
    return cells


def _oriented(capacities: Capacities) -> tuple[bool, bool, int, Capacities]:
    """Whether the columns become the solver's rows, and whether they must be filled.

    Also the smaller total, and the capacities as int32 in the solver's order. Its rows
    are the side to fill, unless that has few nodes for its pairs.
    """
    rows, columns = capacities
    totals = [sum(side.tolist()) for side in capacities]
    # If both sides are filled, many small rows are quicker than a few large ones.
    flip = fills_columns = (totals[0], len(columns)) > (totals[1], len(rows))
    # One more than the other side has nodes is as far out of reach as any number.
    rows = np.minimum(rows, len(columns) + 1).astype(np.int32)
    columns = np.minimum(columns, len(rows) + 1).astype(np.int32)
    longer, shorter = (columns, rows) if len(columns) > len(rows) else (rows, columns)
    if has_few_columns((longer, shorter)):
        flip = longer is columns
    return (
        flip,
        fills_columns,
        min(totals),
        (columns, rows) if flip else (rows, columns),
    )
