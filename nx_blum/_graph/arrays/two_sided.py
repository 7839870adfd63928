"""From an array of rows against columns to what the two-sided problems take."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np
import scipy.sparse

from .. import limits
from ..rows import Values, ends
from ..sides import Dense, SparseRows, without_repeats
from ..tables.blanks import are_blank
from ..tables.table import FILL_WITH_ZERO, Missing, Table, blanks_are_absent, read_table
from ..weights.values import not_finite, plain_values
from .sparse import read_sparse_rows

# The types that are read in place.
NATIVE: Final = frozenset(map(np.dtype, "?bBhHiIlLqQfd"))


def read_costs(cost: Any, missing: Missing = None) -> Dense | SparseRows:
    """The cells with their exact values, which may be infinite or NaN."""
    if scipy.sparse.issparse(cost):
        return _sparse_costs(cost, missing)
    table = _read_dense(cost, missing)
    matrix, mask = table.values, table.mask
    if table.misreading and missing is None and are_blank(matrix).any():
        raise ValueError(f"the table has blank cells; {table.misreading}")
    if matrix.dtype in NATIVE:
        return matrix, mask
    if matrix.dtype.kind in "biuf" and matrix.dtype.itemsize <= 8:
        native = np.float64 if matrix.dtype.kind == "f" else matrix.dtype.type
        copy = np.empty(matrix.shape, native)
        for part in table.blocks():
            copy[part] = matrix[part]
        return copy, mask
    cells = _listed(table, _all)
    assert cells.values is not None
    if cells.values.dtype != object and len(cells.values) == matrix.size:
        return cells.values.reshape(matrix.shape), None
    return cells


def listed_costs(cost: Any, missing: Missing) -> SparseRows:
    """The same, always as lists of plain values."""
    cells = read_costs(cost, missing)
    return cells if isinstance(cells, SparseRows) else _listed(Table(*cells), _all)


def read_pattern(graph: Any) -> tuple[SparseRows, bool]:
    """The cells that are edges, perhaps repeated, and whether they are transposed."""
    if scipy.sparse.issparse(graph):
        return _read_sparse(graph, weighted=False)
    table = _read_dense(graph, None)._replace(on_blank=FILL_WITH_ZERO)
    return _listed(table, lambda v: (v != 0) & ~not_finite(v), False), False


def _sparse_costs(cost: Any, missing: Missing) -> SparseRows:
    cells, transposed = _read_sparse(cost, weighted=True)
    cells = without_repeats(cells.transposed() if transposed else cells)
    assert cells.values is not None
    values = plain_values(cells.values, lambda entry: ends(cells.csr, entry))
    cells = cells._replace(values=values)
    return cells.kept(~are_blank(values)) if blanks_are_absent(missing) else cells


def _read_dense(A: Any, missing: Missing) -> Table:
    """A matrix of any type that may hold real numbers."""
    if hasattr(A, "is_directed") and hasattr(A, "nodes"):
        raise TypeError(
            "nx_blum.csgraph takes arrays; for graphs, use the functions in nx_blum"
        )
    table = read_table(A, missing)
    _check_shape(table.values.shape)
    if table.values.dtype.kind not in "biufO" and not table.axes:
        raise TypeError(
            f"Cannot cast array data from {table.values.dtype!r} to real numbers; "
            "convert the values first"
        )
    return table


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {len(shape)}-D array")
    limits.check_size(sum(shape), 0)


def _listed(
    table: Table, wanted: Callable[[Values], Values], weighted: bool = True
) -> SparseRows:
    """The unmasked cells whose plain values are `wanted`, a block of rows at a time."""
    matrix, mask = table.values, table.mask
    n, m = matrix.shape
    indptr = np.zeros(n + 1, np.int64)
    indices, blocks = [np.empty(0, np.int32)], []
    for part in table.blocks():
        block = matrix[part]
        present = np.ones(block.shape, bool) if mask is None else ~mask[part]

        def cell_at(k: int, where: Any = present, top: int = part.start) -> Any:
            i, j = np.argwhere(where)[k].tolist()
            return top + i, j

        values = table.plain(block.ravel() if mask is None else block[present], cell_at)
        keep = wanted(values)
        present[present.copy()] = keep
        indptr[1:][part] = indptr[part.start] + np.count_nonzero(present, 1).cumsum()
        limits.check_size(n + m, int(indptr[1:][part][-1]))
        indices.append((np.flatnonzero(present) % max(m, 1)).astype(np.int32))
        if weighted:
            blocks.append(values[keep])
    if len({block.dtype for block in blocks}) > 1:
        blocks = [block.astype(object) for block in blocks]
    joined = np.concatenate(blocks or [np.empty(0)]) if weighted else None
    return SparseRows(indptr.astype(np.int32), np.concatenate(indices), joined, m)


def _all(values: Values) -> Values:
    return np.ones(len(values), bool)


def _read_sparse(A: Any, *, weighted: bool) -> tuple[SparseRows, bool]:
    _check_shape(A.shape)
    return read_sparse_rows(A, weighted=weighted)
