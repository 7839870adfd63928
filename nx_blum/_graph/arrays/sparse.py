"""The stored entries of a SciPy sparse array, checked before anything indexes by them.

The caller's arrays are only read, and flags such as ``has_sorted_indices`` are ignored.
"""

from typing import Any, NamedTuple

import numpy as np

from .. import limits
from ..compiled import graph_kernel
from ..csr import Csr, Indices
from ..rows import Values, contiguous, gather, slices
from ..sides import SparseRows, from_cells


class StoredEntries(NamedTuple):
    """A matrix by rows, with sound row pointers but any column indices."""

    csr: Csr
    data: Values | None  # None when only the pattern counts
    transposed: bool  # whether the rows are the caller's columns


def read_sparse(A: Any, *, weighted: bool) -> StoredEntries:
    """The entries of `A`, without a copy if it is CSR or CSC with 32-bit indices."""
    n = int(A.shape[0])
    if A.format in ("csr", "csc"):
        return _compressed(A, n, weighted)
    rows, columns, values = _cells(A)
    indptr, indices, source = graph_kernel.group_entries(n, rows, columns, weighted)
    data = gather(values, source) if weighted else None
    return StoredEntries(Csr(indptr, indices), data, False)


def read_sparse_rows(A: Any, *, weighted: bool) -> tuple[SparseRows, bool]:
    """The cells of `A`, of any shape, and whether their rows are its columns."""
    n, m = map(int, A.shape)
    if A.format in ("csr", "csc"):
        n, m = (n, m) if A.format == "csr" else (m, n)
        csr, data, transposed = _compressed(A, n, weighted)
        check_range(csr.indices, m)
        return SparseRows(*csr, data, m), transposed
    rows, columns, values = _cells(A)
    if is_padded(A):
        rows, columns, values = (a[values != 0] for a in (rows, columns, values))
    return from_cells(rows, columns, values if weighted else None, (n, m)), False


def is_padded(A: Any) -> bool:
    """Whether `A` stores zeros to fill its blocks."""
    return bool(A.format == "bsr" and A.blocksize != (1, 1))


def check_range(indices: Indices, n: int) -> None:
    """Raise unless all `indices` are in ``range(n)``."""
    for part in slices(len(indices)):
        if indices[part].view(np.uint32).max() >= n:
            raise _corrupt(f"an index is out of range for an axis of length {n}")


def _compressed(A: Any, rows: int, weighted: bool) -> StoredEntries:
    indptr = _row_pointers(A, rows)
    size = int(indptr[-1])
    csr = Csr(indptr, _as_indices(A.indices[:size], "indices"))
    data = _as_data(A.data[:size]) if weighted else None
    return StoredEntries(csr, data, A.format == "csc")


def _cells(A: Any) -> tuple[Indices, Indices, Values]:
    """Rows and columns that lie within the shape, and their values."""
    rows, columns, values = _coordinates(A)
    limits.check_size(A.shape[0], len(values))
    if not len(rows) == len(columns) == len(values):
        raise _corrupt("its row, column and data arrays differ in length")
    rows, columns = _as_indices(rows, "row"), _as_indices(columns, "col")
    check_range(rows, A.shape[0])
    check_range(columns, A.shape[1])
    return rows, columns, _as_data(values)


def _corrupt(reason: str) -> ValueError:
    return ValueError(f"the sparse array is corrupt: {reason}")


def _integer_vector(array: Any, name: str) -> Values:
    vector = np.asarray(array)
    if vector.ndim != 1 or vector.dtype.kind not in "iu":
        raise _corrupt(f"{name} is not a one-dimensional array of integers")
    return vector


def _as_indices(array: Any, name: str) -> Indices:
    """Contiguous int32, in which an index that does not fit is -1."""
    vector = _integer_vector(array, name)
    if vector.dtype == np.int32:
        return contiguous(vector, np.int32)
    narrowed: Indices = graph_kernel.narrow(contiguous(vector, np.int64))
    return narrowed


def _as_data(array: Any) -> Values:
    data = np.asarray(array)
    if data.ndim != 1:
        raise _corrupt("data is not one-dimensional")
    return data


def _row_pointers(A: Any, rows: int) -> Indices:
    indptr = _integer_vector(A.indptr, "indptr")
    if len(indptr) != rows + 1:
        raise _corrupt(f"indptr has {len(indptr)} items instead of {rows + 1}")
    if indptr[-1] > min(len(A.indices), len(A.data)):
        raise _corrupt("indptr points past the end of indices or data")
    limits.check_size(rows, int(indptr[-1]))
    if indptr[0] != 0 or (indptr[1:] < indptr[:-1]).any():
        raise _corrupt("indptr must start at 0 and never decrease")
    return _as_indices(indptr, "indptr")


def _coordinates(A: Any) -> tuple[Any, Any, Any]:
    """Rows, columns and values, after checking what SciPy's conversion would trust."""
    if A.format == "dok":  # whose conversion is slow, and deaf to Ctrl-C
        keys = A.keys()
        places = np.fromiter((i for key in keys for i in key), np.int64, 2 * len(keys))
        values = np.fromiter((value for value in A.values()), A.dtype, len(keys))
        return places[::2], places[1::2], values
    if A.format == "bsr":
        blocks = A.shape[0] // A.blocksize[0]
        limits.check_size(A.shape[0], A.data.size)
        _row_pointers(A, blocks)
    elif A.format == "dia":
        A = type(A)((A.data, A.offsets), shape=A.shape)
    elif A.format == "lil":
        lengths = [len(row) for row in A.rows]
        if len(lengths) != A.shape[0] or lengths != [len(row) for row in A.data]:
            raise _corrupt("its rows and data differ in length")
    A = A.tocoo(copy=False)
    return A.row, A.col, A.data
