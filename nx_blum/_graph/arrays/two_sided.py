"""From an array of rows against columns to what the two-sided problems take."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np
import scipy.sparse

from .. import limits
from ..masks import mask_of_rows
from ..rows import SLICE, Values, ends, slices
from ..sides import Dense, SparseRows, without_repeats
from ..weights.values import not_finite, plain_values
from . import frames
from .gaps import plain_cells
from .sparse import read_sparse_rows

# The types that are read in place.
_NATIVE: Final = frozenset(map(np.dtype, "?bBhHiIlLqQfd"))


def read_costs(cost: Any) -> Dense | SparseRows:
    """The cells with their exact values, which may be infinite or NaN."""
    if type(cost) is np.ndarray and cost.ndim == 2 and cost.dtype in _NATIVE:
        if not 0 < cost.size < limits.MAX_COUNT:
            _check_shape(cost.shape)
        return cost, None
    if scipy.sparse.issparse(cost):
        cells, transposed = _read_sparse(cost, weighted=True)
        cells = without_repeats(cells.transposed() if transposed else cells)
        assert cells.values is not None
        values = plain_values(cells.values, lambda entry: ends(cells.csr, entry))
        return cells._replace(values=values)
    matrix, mask = _read_dense(cost)
    if matrix.dtype in _NATIVE:
        return matrix, mask
    if matrix.dtype.kind in "biuf" and matrix.dtype.itemsize <= 8:
        native = np.float64 if matrix.dtype.kind == "f" else matrix.dtype.type
        copy = np.empty(matrix.shape, native)
        for part in slices(len(copy), SLICE // max(matrix.shape[-1], 1) + 1):
            copy[part] = matrix[part]
        return copy, mask
    cells = _listed(matrix, mask, lambda values: np.ones(len(values), bool))
    assert cells.values is not None
    if cells.values.dtype != object and len(cells.values) == matrix.size:
        return cells.values.reshape(matrix.shape), None
    return cells


def read_pattern(graph: Any) -> tuple[SparseRows, bool]:
    """The cells that are edges, perhaps repeated, and whether they are transposed."""
    if scipy.sparse.issparse(graph):
        return _read_sparse(graph, weighted=False)
    cells = _listed(*_read_dense(graph), lambda v: (v != 0) & ~not_finite(v), False)
    return cells, False


def _read_dense(A: Any) -> Dense:
    """The matrix, of any type that may hold real numbers, with nothing rounded."""
    if hasattr(A, "is_directed") and hasattr(A, "nodes"):
        raise TypeError(
            "nx_blum.csgraph takes arrays; for graphs, use the functions in nx_blum"
        )
    matrix = frames.values_of(A) if frames.is_frame(A) else np.asarray(A)
    _check_shape(matrix.shape)
    if matrix.dtype.kind not in "biufO":
        raise TypeError(
            f"Cannot cast array data from {matrix.dtype!r} to real numbers; "
            "convert the values first"
        )
    if isinstance(A, np.ma.MaskedArray):
        return matrix, np.asarray(A.mask) if np.ma.is_masked(A) else None
    if isinstance(A, list | tuple) and _may_be_rounded(matrix):
        matrix = np.array(A, object)
    return matrix, mask_of_rows(A, matrix.shape)


def _may_be_rounded(matrix: Values) -> bool:
    """Whether NumPy may have made floats of the long integers in a list."""
    if matrix.dtype.kind != "f":
        return False
    sizes = np.abs(matrix)
    return bool(((sizes >= np.float64(2**53)) & (sizes < np.inf)).any())


def _check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(f"expected a matrix (2-D array), got a {len(shape)}-D array")
    limits.check_size(sum(shape), 0)


def _listed(
    matrix: Values,
    mask: Values | None,
    wanted: Callable[[Values], Values],
    weighted: bool = True,
) -> SparseRows:
    """The unmasked cells whose plain values are `wanted`, a block of rows at a time."""
    n, m = matrix.shape
    indptr = np.zeros(n + 1, np.int64)
    indices, blocks = [np.empty(0, np.int32)], []
    for part in slices(n, SLICE // max(m, 1) + 1):
        block = matrix[part]
        present = np.ones(block.shape, bool) if mask is None else ~mask[part]

        def cell_at(k: int, where: Any = present, top: int = part.start) -> Any:
            i, j = np.argwhere(where)[k].tolist()
            return top + i, j

        values = plain_cells(block.ravel() if mask is None else block[present], cell_at)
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


def _read_sparse(A: Any, *, weighted: bool) -> tuple[SparseRows, bool]:
    _check_shape(A.shape)
    return read_sparse_rows(A, weighted=weighted)
