"""Small operations on the entries of a CSR matrix.

NumPy does not look for Ctrl-C within a call, so slow calls get their input in slices.
"""

from collections.abc import Iterator
from typing import Any, Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .compiled import graph_kernel
from .csr import Csr

# One value per entry of `Csr.indices`.
Values: TypeAlias = NDArray[Any]

SLICE: Final = 1 << 18


def slices(size: int, step: int = SLICE) -> Iterator[slice]:
    """Cut ``range(size)`` into pieces that each take milliseconds."""
    return (slice(start, start + step) for start in range(0, size, step))


def contiguous(values: Values, dtype: type) -> Values:
    """`values` as compiled code can read them, copied only if need be."""
    flags = values.flags
    if values.dtype == dtype and flags.c_contiguous and flags.aligned:
        return without_alias(values)
    return copied(values, dtype)


def without_alias(values: Values) -> Values:
    """`values`, viewed as float64 if they are long doubles of that size.

    On Windows and Apple silicon the two types compare equal, yet differ in the format
    of their buffers and in the class of their items.
    """
    is_alias = values.dtype.char == "g" and values.dtype == np.float64
    return values.view(np.float64) if is_alias else values


def copied(values: Values, dtype: type | None = None) -> Values:
    """A copy of `values`, in their own type by default."""
    result: Values = np.empty(len(values), dtype or values.dtype)
    for part in slices(len(values)):
        result[part] = values[part]
    return result


def gather(values: Values, positions: Values) -> Values:
    """``values[positions]``."""
    if len(positions) <= SLICE:
        return values.take(positions)
    result = np.empty(len(positions), values.dtype)
    for part in slices(len(positions)):
        result[part] = values.take(positions[part])
    return result


def compress(values: Values, keep: NDArray[np.bool_]) -> Values:
    """``values[keep]``."""
    if len(values) <= SLICE:
        return values[keep]
    result = np.empty(np.count_nonzero(keep), values.dtype)
    start = 0
    for part in slices(len(values)):
        kept = values[part][keep[part]]
        result[start : start + len(kept)] = kept
        start += len(kept)
    return result


def keep_entries(csr: Csr, keep: NDArray[np.bool_]) -> Csr:
    """The matrix of the entries for which `keep` is true."""
    return Csr(graph_kernel.kept_indptr(csr.indptr, keep), compress(csr.indices, keep))


def ends(csr: Csr, entry: int) -> tuple[int, int]:
    """The row and the column of an entry."""
    row = int(np.searchsorted(csr.indptr, np.int32(entry), side="right")) - 1
    return row, int(csr.indices[entry])
