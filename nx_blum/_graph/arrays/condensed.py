"""The vector of ``scipy.spatial.distance.pdist`` as a square array."""

import math

import numpy as np

from .. import limits
from ..rows import Values, slices


def rows_of(length: int) -> int | None:
    """The number of nodes that have `length` pairs, if there is one."""
    n = (1 + math.isqrt(1 + 8 * length)) // 2
    return n if n * (n - 1) == 2 * length else None


def expanded(vector: Values, n: int) -> Values:
    """The symmetric array, of the same type."""
    limits.check_size(n, n * (n - 1))
    square, start = np.zeros((n, n), vector.dtype), 0
    for part in slices(n, 64):  # writes only to these rows, so no step maps all pages
        square[part, : part.start] = square[: part.start, part].T
        for i in range(n)[part]:
            row = vector[start : start + n - 1 - i]
            square[i, i + 1 :] = row
            square[i + 1 : part.stop, i] = row[: part.stop - i - 1]
            start += len(row)
    return square
