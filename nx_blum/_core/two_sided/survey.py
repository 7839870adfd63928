"""One look at every cost, to check it and to choose the scale of the integers."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        Array,
        Bool,
        Double,
        Long,
        Pulse,
        View,
        bits_of,
        double_view,
        guarded,
        hot,
    )
    from .scans.lines import Extent, Line, Matrix, allow_avx2


@hot
class Survey:
    matrix: Matrix
    extent: Extent
    minima: View[Double]  # of the columns, unless it is empty

    @hot
    def run(self, pulse: Pulse) -> Long:
        i: Long
        for i in range(self.matrix.rows()):
            line: Line = self.matrix.line(i, True)
            line.widen(self.extent)
            if self.minima.size():
                line.lower(self.minima, 0.0)
            pulse.tick(1 + (self.matrix.columns() >> 2))
        return 0


def survey(
    matrix: Any, mask: Any, negate: Bool, minima: Any = None
) -> tuple[int, int] | None:
    """Return ``(e, b)``: each finite cost times ``2**e`` is an integer of `b` bits.

    None if a cost is NaN, or is -inf once it is negated as asked. The doubles in
    `minima` are lowered to the least cost of each column.
    """
    scan: Survey = Survey()
    if not cython.compiled:
        scan.matrix, scan.extent = Matrix(), Extent()
        scan.minima = Array[Double]().view()
    if minima is not None:
        scan.minima = double_view(minima)
    scan.matrix.borrow(matrix, mask, negate)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(scan.run(pulse))
    if not scan.extent.valid:
        return None
    exponent: Long = exponent_for(scan.extent, scan.matrix.is_whole())
    bits: Long = bits_for(scan.extent, exponent)
    return exponent, bits + scan.matrix.is_rounded(scan.extent.greatest)


@hot
def exponent_for(extent: Extent, is_whole: Bool) -> Long:
    """A double is a multiple of ``2**(field - 1075)``."""
    if is_whole or extent.greatest == 0:
        return 0
    return 1075 - max(bits_of(extent.least) >> 52, 1)


@hot
def bits_for(extent: Extent, exponent: Long) -> Long:
    """A double is below ``2**(field - 1022)``."""
    if extent.greatest == 0:
        return 0
    return exponent + (bits_of(extent.greatest) >> 52) - 1022


def use_vectors(allow: Bool) -> None:
    """Switch this build's scans from AVX2 to SSE2 and back, to test both."""
    allow_avx2(allow)
