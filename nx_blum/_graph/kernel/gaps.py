"""The one step from which all code builds a distance, so that all agree in every bit.

A distance takes in the coordinates from the first to the last. Each product and each
sum is rounded by itself, since the build lets the compiler fuse none.
"""

import cython

if not cython.compiled:
    from math import fabs

    from ..._native.prelude import Double, Index, hot
    from .records import CHEBYSHEV, CITYBLOCK


@hot
def with_gap(kind: Index, total: Double, gap: Double) -> Double:
    """Take one more coordinate into a *total*: a distance before any square root."""
    if kind == CITYBLOCK:
        return total + fabs(gap)
    if kind == CHEBYSHEV:
        return max(total, fabs(gap))
    return total + gap * gap
