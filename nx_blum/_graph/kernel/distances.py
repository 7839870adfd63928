"""A block of the matrix of distances, for the metrics of `records`."""

from typing import Any

import cython

if not cython.compiled:
    from math import sqrt

    from ..._native.prelude import Double, Index, Long, View, Void, double_view, hot
    from .gaps import with_gap
    from .records import CHEBYSHEV, CITYBLOCK, EUCLIDEAN, SQEUCLIDEAN


def write_distances(kind: Index, A: Any, B: Any, block: Any) -> None:
    """Fill a row of `block` for each point of `A`, and a column for each of `B`.

    The arrays must be contiguous, and small enough for Ctrl-C to wait.
    """
    queries: View[Double] = double_view(A.reshape(-1))
    targets: View[Double] = double_view(B.reshape(-1))
    cells: View[Double] = double_view(block.reshape(-1))
    width: Long = A.shape[1]
    i: Long
    with cython.nogil:
        # With a constant metric, each loop compiles without its branches.
        if kind == CITYBLOCK:
            _write_totals(CITYBLOCK, queries, targets, width, cells)
        elif kind == CHEBYSHEV:
            _write_totals(CHEBYSHEV, queries, targets, width, cells)
        else:
            _write_totals(SQEUCLIDEAN, queries, targets, width, cells)
        if kind == EUCLIDEAN:
            for i in range(cells.size()):
                cells[i] = sqrt(cells[i])


@hot
@cython.cdivision(True)
def _write_totals(
    kind: Index, A: View[Double], B: View[Double], width: Long, cells: View[Double]
) -> Void:
    """Four cells at a time, as each sum must wait for its own last step."""
    columns: Long = B.size() // width
    i: Long
    j: Long
    k: Long
    for i in range(A.size() // width):
        for j in range(0, columns, 4):
            second: Long = min(j + 1, columns - 1)
            third: Long = min(j + 2, columns - 1)
            fourth: Long = min(j + 3, columns - 1)
            a: Double = 0
            b: Double = 0
            c: Double = 0
            d: Double = 0
            for k in range(width):
                x: Double = A[i * width + k]
                a = with_gap(kind, a, x - B[j * width + k])
                b = with_gap(kind, b, x - B[second * width + k])
                c = with_gap(kind, c, x - B[third * width + k])
                d = with_gap(kind, d, x - B[fourth * width + k])
            cells[i * columns + j], cells[i * columns + second] = a, b
            cells[i * columns + third], cells[i * columns + fourth] = c, d
