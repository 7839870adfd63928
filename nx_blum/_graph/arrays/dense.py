"""The graph of a dense array, read a block of rows at a time.

Each block meets the same columns of the array, so the graph is symmetric as it is
built, and a refusal comes as soon as its cause.
"""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np

from .. import limits
from ..csr import Csr
from ..rows import SLICE, Values, slices
from ..tables.diagnosis import LONG_TABLE
from ..tables.table import Table
from ..weights.values import not_finite
from .rounding import Rounding, not_symmetric

# What a zero off the diagonal means; "ask" refuses it.
Zeros: TypeAlias = Literal["absent", "edges", "ask"]


class DenseSquare:
    """A square table in which row i and column i are both `nodes[i]`."""

    def __init__(self, table: Table, nodes: Sequence[Any]) -> None:
        limits.check_size(len(nodes), len(nodes) * (len(nodes) - 1))
        self.table, self.nodes = table, nodes
        self.data, self.mask = table.values, table.mask
        self._numbers = np.arange(len(nodes), dtype=np.int32)
        self.rounding = Rounding(self.data.dtype, self._row)

    def parts(self) -> Iterator[slice]:
        """The rows, in blocks that each take milliseconds."""
        n, entries = len(self.nodes), SLICE // (16 if self.data.dtype == object else 4)
        return slices(n, max(entries // max(n, 1), 8))

    def block(self, part: slice, *, mirrored: bool = False) -> tuple[Values, Values]:
        """Some rows of the array or its transpose: plain values, and which count."""

        def cut(array: Values) -> Values:
            return np.ascontiguousarray(array[:, part].T if mirrored else array[part])

        present = self._numbers[part, None] != self._numbers
        if self.mask is not None:
            present &= ~cut(self.mask)
        given = cut(self.data)
        if given.dtype.kind in "bif" and given.itemsize <= 8:
            kind = np.float64 if given.dtype.kind == "f" else np.int64
            return given.astype(kind, copy=False), present

        def place(k: int) -> tuple[int, int]:
            i, j = _place(part, present, k)
            return (j, i) if mirrored else (i, j)

        noun = "cell" if self.table.axes else "edge"
        plain = self.table.plain(given[present], place, noun)
        values = np.zeros(given.shape, plain.dtype)
        values[present] = plain
        return values, present

    def _row(self, i: int) -> Values:
        values, present = self.block(slice(i, i + 1))
        return values[present]

    def edge(self, i: int, j: int) -> tuple[Any, Any]:
        return self.nodes[i], self.nodes[j]

    def is_lower(self, part: slice) -> Values:
        """Which entries of a block lie below the diagonal."""
        return self._numbers[part, None] > self._numbers

    def first_conflict(
        self, part: slice, own: Values, other: Values, compared: Values
    ) -> tuple[int, int] | None:
        """The first `compared` entry above the diagonal at odds with its image."""
        places = np.flatnonzero(compared & ~self.is_lower(part))

        def ends(positions: Any) -> tuple[Any, Any]:
            rows, columns = np.divmod(places[positions], len(self.nodes))
            return rows + part.start, columns

        first = self.rounding.first_conflict(own.take(places), other.take(places), ends)
        return None if first is None else ends(first)


def _place(part: slice, chosen: Values, k: int = 0) -> tuple[int, int]:
    """The row and column of the `k`-th `chosen` entry of a block."""
    i, j = np.argwhere(chosen)[k].tolist()
    return part.start + i, j


def read_dense_pattern(square: DenseSquare, zeros: Zeros) -> Csr:
    """The graph of the finite entries."""
    rows = _CsrBuilder(len(square.nodes))
    for part in square.parts():
        edges = False
        for mirrored in False, True:
            values, present = square.block(part, mirrored=mirrored)
            finite = ~not_finite(values.ravel()).reshape(values.shape)
            edges |= present & finite & ((values != 0) | (zeros == "edges"))
        rows.add(part, edges)
    return rows.csr()


def read_dense(square: DenseSquare, zeros: Zeros) -> tuple[Csr, Values]:
    """The graph, with a plain value for each entry. The upper triangle counts."""
    rows, weights = _CsrBuilder(len(square.nodes)), []
    blank = _blank_triangle(square) if zeros == "edges" else None
    for part in square.parts():
        own, has_own = square.block(part)
        other, has_other = square.block(part, mirrored=True)
        _refuse_unclear(square, part, own, has_own, zeros)
        if zeros != "edges":
            has_own &= own != 0
            has_other &= other != 0
        elif blank is not None:
            is_blank = square.is_lower(part) == (blank == "lower")
            has_own &= ~is_blank
            has_other &= is_blank
        values, edges = _united(square, part, (own, has_own), (other, has_other), zeros)
        rows.add(part, edges)
        weights.append(values[edges])
    return rows.csr(), _joined(weights, np.int64)


def is_mirrored(square: DenseSquare) -> bool:
    """Whether the array equals its transpose but for rounding and absent entries."""
    for part in square.parts():
        own, present = square.block(part)
        other, has_other = square.block(part, mirrored=True)
        differ = present & has_other & (own != other)
        differ &= (own == own) | (other == other)
        if square.first_conflict(part, own, other, differ) is not None:
            return False
    return True


def _refuse_unclear(
    square: DenseSquare, part: slice, values: Values, present: Values, zeros: Zeros
) -> None:
    """Raise for a NaN, or for a zero whose meaning the caller must give."""
    if (nan := present & (values != values)).any():
        cell = _place(part, nan)
        raise ValueError(
            f"edge {square.edge(*cell)!r} has the weight nan; give the edge a number, "
            f"or remove it; {square.table.remedy(*cell)}"
        )
    if zeros == "ask" and (zero := present & (values == 0)).any():
        raise ValueError(
            f"entry {square.edge(*_place(part, zero))!r} of the dense array is zero, "
            'which may be a missing edge or an edge of weight 0; pass zeros="absent" '
            'or zeros="edges"'
        )


def _blank_triangle(square: DenseSquare) -> Literal["lower", "upper"] | None:
    """The triangle of zeros alone, as ``numpy.triu`` leaves it, if there is one."""
    used = {"lower": False, "upper": False}
    for part in square.parts():
        values, present = square.block(part)
        nonzero, is_lower = present & (values != 0), square.is_lower(part)
        used["lower"] |= bool((nonzero & is_lower).any())
        used["upper"] |= bool((nonzero & ~is_lower).any())
        if used["lower"] and used["upper"]:
            return None
    if square.mask is not None or used["lower"] == used["upper"]:
        return None
    return "lower" if used["upper"] else "upper"


def _united(
    square: DenseSquare,
    part: slice,
    rows: tuple[Values, Values],
    images: tuple[Values, Values],
    zeros: Zeros,
) -> tuple[Values, Values]:
    """A block's values and edges, given those of its `rows` and their `images`."""
    (own, has_own), (other, has_other) = rows, images
    edges = has_own | has_other
    if own.dtype != other.dtype:
        own, other = own.astype(object), other.astype(object)
    differ = has_other & (own != other)
    if not differ.any():
        return own, edges
    # A NaN among the images is named when its own row is read.
    compared = differ & has_own & (other == other)
    if (entry := square.first_conflict(part, own, other, compared)) is not None:
        raise _conflict(square, *entry, zeros)
    return np.where(~has_own | (differ & square.is_lower(part)), other, own), edges


def _conflict(square: DenseSquare, i: int, j: int, zeros: Zeros) -> ValueError:
    data, how = square.data, None
    a, b = data[i, j], data[j, i]
    is_bare = square.mask is None and isinstance(square.nodes, range)
    # Costs of an assignment vary along the diagonal; distances and similarities do not.
    if is_bare and data.dtype != object and np.allclose(data.diagonal(), data[0, 0]):
        how = "numpy.maximum" if -np.inf in (a, b) else "numpy.minimum"
        if zeros == "absent":  # an entry must then win against a zero
            how = "numpy.maximum" if data.min() >= 0 and np.inf not in (a, b) else None
    error = not_symmetric(square.edge(i, j), a, b, how and f"{how}(A, A.T)")
    may_be_long = square.table.axes and len(data) == 3
    return ValueError(f"{error}; {LONG_TABLE}") if may_be_long else error


class _CsrBuilder:
    """Collects the rows of a `Csr`, in order."""

    def __init__(self, n: int) -> None:
        self._columns = np.arange(n, dtype=np.int32)
        self._indptr = np.zeros(n + 1, np.int32)
        self._indices: list[Values] = []

    def add(self, part: slice, edges: Any) -> None:
        self._indptr[1:][part] = np.count_nonzero(edges, axis=1)
        self._indices.append(np.broadcast_to(self._columns, edges.shape)[edges])

    def csr(self) -> Csr:
        indptr = np.cumsum(self._indptr, dtype=np.int32)
        return Csr(indptr, _joined(self._indices, np.int32))


def _joined(blocks: list[Values], default: type) -> Values:
    """The blocks as one array; as objects if their types differ, so none is rounded.

    Empties the list as it goes, to give the memory back.
    """
    types = {block.dtype for block in blocks} or {np.dtype(default)}
    joined = np.empty(sum(map(len, blocks)), types.pop() if len(types) == 1 else object)
    end = len(joined)
    while blocks:
        block = blocks.pop()
        joined[end - len(block) : end] = block
        end -= len(block)
    return joined
