"""What the reductions read from the cells of a matrix, dense or sparse."""

import math
from fractions import Fraction
from typing import Any, Final

import numpy as np

from ..._graph import limits
from ..._graph.compiled import graph_kernel
from ..._graph.csr import Indices
from ..._graph.rows import SLICE, Values, slices
from ..._graph.sides import Dense, SparseRows, from_cells, shape_of
from ..._graph.weights.values import plain_values
from ..assignment.scales import allowed
from .bottleneck import as_good_as

MOST_GROWTH: Final = 4  # of a matrix by its border, beyond which it becomes sparse


def _plain(values: Values) -> Values:
    return plain_values(values, lambda entry: (entry, entry))


def values_at(cells: Dense | SparseRows, rows: Indices, columns: Indices) -> Values:
    """The plain values of some cells. The columns of a sparse row must rise."""
    if not isinstance(cells, SparseRows):
        return _plain(cells[0][rows, columns])
    assert cells.values is not None
    found = np.empty(len(rows), cells.values.dtype)
    for part in slices(len(rows), SLICE >> 4):  # bisect all the rows at once
        low, high = cells.indptr[rows[part]], cells.indptr[rows[part] + 1] - 1
        while (low < high).any():
            middle = low + (high - low) // 2
            is_before = cells.indices[middle] < columns[part]
            low, high = (
                np.where(is_before, middle + 1, low),
                np.where(is_before, high, middle),
            )
        found[part] = cells.values[low]
    return found


def listed_cells(
    cells: Dense | SparseRows, maximize: bool, worst: Any = None
) -> SparseRows:
    """The allowed cells, or those as good as a plain value. None may be invalid."""
    if isinstance(cells, SparseRows):
        cells = allowed(cells, maximize)
        assert cells.values is not None
        return (
            cells
            if worst is None
            else cells.kept(as_good_as(cells.values, worst, maximize))
        )
    (matrix, mask), (n, m) = cells, cells[0].shape
    indptr = np.zeros(n + 1, np.int64)
    indices, values = [np.empty(0, np.int32)], [matrix[:0, :0].ravel()]
    for part in slices(n, SLICE // max(m, 1) + 1):
        block = matrix[part]
        if worst is None:
            keep = np.isfinite(block)
        else:
            keep = block >= worst if maximize else block <= worst
        if mask is not None:
            keep &= ~mask[part]
        places = np.flatnonzero(keep)
        ends = places.searchsorted(np.arange(1, len(block) + 1) * m)
        indptr[1:][part] = indptr[part.start] + ends
        limits.check_size(n + m, int(indptr[1:][part][-1]))
        indices.append((places % max(m, 1)).astype(np.int32))
        values.append(block[keep])
    joined = _plain(np.concatenate(values))
    return SparseRows(indptr.astype(np.int32), np.concatenate(indices), joined, m)


def with_sink(cells: Dense, leaves: Values) -> Dense:
    """Add a column, and ``leaves[j]`` rows with zeros in that and in column j alone."""
    (matrix, mask), (n, m) = cells, cells[0].shape
    shape = n + int(leaves.sum()), m + 1
    whole, absent = np.zeros(shape, matrix.dtype), np.ones(shape, bool)
    for part in slices(n, SLICE // m + 1):
        whole[:n][part, :m] = matrix[part]
        absent[:n][part, :m] = False if mask is None else mask[part]
    absent[n:, m] = absent[np.arange(n, shape[0]), np.arange(m).repeat(leaves)] = False
    return whole, absent


def with_border(
    cells: Dense | SparseRows,
    leaves: Values,
    cost: int | Fraction,
    shape: tuple[int, int],
) -> Dense | SparseRows:
    """Grow to a shape, with so many new cells in each row and then in each column.

    They all hold `cost`. Sparse cells must be finite.
    """
    n, m = shape_of(cells)
    right, below = leaves[:n], leaves[n:]
    if not isinstance(cells, SparseRows):
        if math.prod(shape) <= MOST_GROWTH * n * m and holds(cells, cost):
            return _with_dense_border(cells, right, below, cost, shape)
        cells = listed_cells(cells, False)
    assert cells.values is not None
    stored = len(cells.indices)
    limits.check_size(sum(shape), size := stored + int(right.sum() + below.sum()))
    values = np.empty(size, cells.values.dtype if holds(cells, cost) else object)
    values[stored:] = cost
    for part in slices(stored):
        values[:stored][part] = cells.values[part]
    rows = (
        graph_kernel.entry_rows(cells.indptr),
        np.arange(n).repeat(right),
        n + _ranks(below),
    )
    columns = cells.indices, m + _ranks(right), np.arange(m).repeat(below)
    i, j = (np.concatenate(each, dtype=np.int32) for each in (rows, columns))
    return from_cells(i, j, values, shape)


def _with_dense_border(
    cells: Dense, right: Values, below: Values, cost: Any, shape: tuple[int, int]
) -> Dense:
    (matrix, mask), (n, m), step = cells, cells[0].shape, SLICE // shape[1] + 1
    whole = np.empty(shape, np.float64 if matrix.dtype.kind == "f" else np.int64)
    absent = np.zeros(shape, bool)
    for part in slices(n, step):
        whole[:n][part, :m], whole[:n][part, m:] = matrix[part], cost
        absent[:n][part, :m] = False if mask is None else mask[part]
        absent[:n][part, m:] = np.arange(shape[1] - m) >= right[part, None]
    depth = np.r_[below, np.zeros(shape[1] - m, int)]
    for part in slices(shape[0] - n, step):
        whole[n:][part] = cost
        absent[n:][part] = np.arange(shape[0] - n)[part, None] >= depth
    return whole, absent


def _ranks(counts: Values) -> Values:
    """``range(count)`` for each count in turn."""
    ranks: Values = np.arange(counts.sum()) - (counts.cumsum() - counts).repeat(counts)
    return ranks


def holds(cells: Dense | SparseRows, number: Any) -> bool:
    """Whether float64, or else int64, holds both the cells and the number exactly."""
    values = cells.values if isinstance(cells, SparseRows) else cells[0]
    assert values is not None
    if values.dtype.kind == "f":
        return bool(abs(number) < 2**1023 and float(number) == number)
    is_whole = number.denominator == 1 and abs(number) < 2**63
    return is_whole and np.can_cast(values.dtype, np.int64)
