"""Graphs of rows against columns, as the two-sided problems take them."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import limits
from .compiled import graph_kernel
from .csr import Csr, Indices
from .rows import SLICE, Values, compress, gather, keep_entries, slices

# A borrowed matrix of native integers, float32 or float64, with any strides, and the
# mask of its absent cells or None. A plain tuple, as small calls count microseconds.
Dense: TypeAlias = tuple[NDArray[Any], NDArray[np.bool_] | None]


class SparseRows(NamedTuple):
    """Row ``i`` has cells in the columns ``indices[indptr[i]:indptr[i + 1]]``.

    All arrays are contiguous. If there are values, they are plain, and no cell repeats.
    """

    indptr: Indices
    indices: Indices
    values: Values | None
    width: int

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.indptr) - 1, self.width

    @property
    def csr(self) -> Csr:
        """The pattern, for operations that need no symmetry."""
        return Csr(self.indptr, self.indices)

    def kept(self, keep: NDArray[np.bool_]) -> "SparseRows":
        """The cells for which `keep` is true."""
        values = None if self.values is None else compress(self.values, keep)
        return SparseRows(*keep_entries(self.csr, keep), values, self.width)

    def used(self) -> tuple["SparseRows", NDArray[np.int64], NDArray[np.int64]]:
        """The rows and columns that have a cell, and their old numbers in order."""
        rows = np.flatnonzero(self.indptr[1:] != self.indptr[:-1])
        has_cell = np.zeros(self.width, bool)
        for part in slices(len(self.indices)):
            has_cell[self.indices[part]] = True
        columns = np.flatnonzero(has_cell)
        number = np.empty(self.width, np.int32)
        number[columns] = np.arange(len(columns))
        indptr = np.append(self.indptr[rows], self.indptr[-1:])
        indices = gather(number, self.indices)
        return SparseRows(indptr, indices, self.values, len(columns)), rows, columns

    def transposed(self) -> "SparseRows":
        """The transpose, whose rows are sorted. Linear time."""
        rows = graph_kernel.entry_rows(self.indptr)
        return from_cells(self.indices, rows, self.values, self.shape[::-1])

    def as_dense(self) -> Dense:
        """The same cells, whose values must be machine numbers, under a mask."""
        assert self.values is not None
        matrix, mask = (
            np.zeros(self.shape, self.values.dtype),
            np.ones(self.shape, bool),
        )
        for part in slices(len(matrix), SLICE // self.width + 1):
            bounds = self.indptr[part.start : part.stop + 1]
            entries = slice(bounds[0], bounds[-1])
            starts = np.arange(len(bounds) - 1) * self.width
            places = starts.repeat(np.diff(bounds)) + self.indices[entries]
            matrix[part].ravel()[places] = self.values[entries]
            mask[part].ravel()[places] = False
        return matrix, mask

    def as_graph(self) -> tuple[Csr, Values | None]:
        """The graph whose nodes are the rows and then the columns. No cell repeats."""
        limits.check_size(sum(self.shape), 2 * len(self.indices))
        back = self.transposed()
        indptr = np.concatenate([self.indptr, back.indptr[1:] + self.indptr[-1]])
        indices = np.concatenate([self.indices + self.shape[0], back.indices])
        if self.values is None or back.values is None:
            return Csr(indptr, indices), None
        return Csr(indptr, indices), np.concatenate([self.values, back.values])


def shape_of(cells: Dense | SparseRows) -> tuple[int, ...]:
    return cells.shape if isinstance(cells, SparseRows) else cells[0].shape


def transposed(cells: Dense) -> Dense:
    return cells[0].T, None if cells[1] is None else cells[1].T


def from_cells(
    rows: Indices, columns: Indices, values: Values | None, shape: tuple[int, int]
) -> SparseRows:
    """Group cells by row, and keep their order within each."""
    # Inverted, no column equals its row, which would count as a loop and be dropped.
    indptr, indices, source = graph_kernel.group_entries(
        shape[0], rows, ~columns, values is not None
    )
    values = None if values is None else gather(values, source)
    return SparseRows(indptr, np.invert(indices, out=indices), values, shape[1])


def between(csr: Csr, values: Values, is_row: NDArray[np.bool_]) -> SparseRows:
    """The cells of a graph in which every edge has one row among its ends."""
    degrees = np.diff(csr.indptr)
    keep = np.repeat(is_row, degrees)
    indptr = np.zeros(np.count_nonzero(is_row) + 1, np.int32)
    np.cumsum(degrees[is_row], out=indptr[1:])
    number = np.cumsum(~is_row, dtype=np.int32) - 1
    indices = gather(number, compress(csr.indices, keep))
    return SparseRows(indptr, indices, compress(values, keep), csr.n + 1 - len(indptr))


def without_repeats(cells: SparseRows) -> SparseRows:
    """Sorted rows in which the values of a repeated cell are added, as in SciPy."""
    if not _is_increasing(cells)[1:].all():
        cells = cells.transposed().transposed()
    first = _is_increasing(cells)
    if first.all():
        return cells
    merged = cells.kept(first)
    if cells.values is not None and merged.values is not None:
        into = np.cumsum(first)[~first] - 1
        with np.errstate(all="ignore"):
            np.add.at(merged.values, into, cells.values[~first])
    return merged


def _is_increasing(cells: SparseRows) -> NDArray[np.bool_]:
    """Where a cell is the first of its row, or has a greater column than the last."""
    flags = np.ones(len(cells.indices) + 1, bool)
    flags[1:-1] = cells.indices[1:] > cells.indices[:-1]
    flags[cells.indptr] = True
    return flags[:-1]
