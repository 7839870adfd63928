"""The entries of a dense array that are edges."""

from typing import Any, Literal, TypeAlias

import numpy as np

from .. import limits
from ..csr import Csr
from ..rows import SLICE, Values, slices
from ..weights.values import from_array, refuse_nan
from .sparse import Stored

# What a zero off the diagonal means; "ask" refuses it.
Zeros: TypeAlias = Literal["absent", "edges", "ask"]


def read_dense(A: Any, zeros: Zeros, *, weighted: bool) -> Stored:
    """The unmasked entries off the diagonal, read a block of rows at a time."""
    n = len(A)
    limits.check_size(n, n * (n - 1))
    matrix, mask = np.asarray(np.ma.getdata(A)), np.ma.getmask(A)
    columns = np.arange(n, dtype=np.int32)
    indptr = np.zeros(n + 1, np.int32)
    indices: list[Values] = []
    data: list[Values] = []
    for part in slices(n, SLICE // max(n, 1) + 1):
        present = columns[part, None] != columns
        if mask is not np.ma.nomask:
            present &= ~np.asarray(mask[part])
        values = _edge_values(matrix[part], present, part.start, zeros)
        indptr[1:][part] = np.count_nonzero(present, axis=1)
        indices.append(np.broadcast_to(columns, present.shape)[present])
        if weighted:
            data.append(values)
    np.cumsum(indptr, out=indptr)
    csr = Csr(indptr, _joined(indices, np.int32))
    return Stored(csr, _joined(data, np.int64) if weighted else None, False, True)


def _edge_values(block: Values, present: Values, first: int, zeros: Zeros) -> Values:
    """The plain values of a block's edges. Clears the absent zeros in `present`."""

    def edge_at(position: int) -> tuple[int, int]:
        i, j = np.argwhere(present)[position].tolist()
        return first + i, j

    values = from_array(block[present], edge_at)
    refuse_nan(values, edge_at)
    if zeros == "edges" or values.all():
        return values
    nonzero: Values = values != 0
    if zeros == "ask":
        raise ValueError(
            f"entry {edge_at(int(nonzero.argmin()))} of the dense array is zero, which "
            'may be a missing edge or an edge of weight 0; pass zeros="absent" or '
            'zeros="edges"'
        )
    present[present.copy()] = nonzero
    kept: Values = values[nonzero]
    return kept


def _joined(blocks: list[Values], default: type) -> Values:
    """The blocks as one array; as objects if their types differ, so none is rounded."""
    types = {block.dtype for block in blocks} or {np.dtype(default)}
    joined = np.empty(sum(map(len, blocks)), types.pop() if len(types) == 1 else object)
    start = 0
    for block in blocks:
        joined[start : start + len(block)] = block
        start += len(block)
    return joined
