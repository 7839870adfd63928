"""Weights less the bonuses of their ends, where a machine word is too narrow."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.prelude import (
        Array,
        Double,
        Index,
        Long,
        Pulse,
        View,
        breathe,
        double_view,
        hot,
        index_view,
        mantissa_of,
        power_of,
    )
    from ...._native.weight import Weight, from_python, to_python


@hot
def _whole(value: Double, exponent: Long) -> Weight:
    """Return ``value * 2**exponent``, an integer, from the IEEE 754 fields."""
    size: Weight = mantissa_of(value)
    size = size << (exponent + power_of(value))  # may shift to the right
    return -size if value < 0 else size


def wide_differences(
    indptr: Any, indices: Any, doubles: Any, exponent: Long, bonuses: Any
) -> tuple[Any, int, int]:
    """Return ``doubles * 2**exponent - bonuses[u] - bonuses[v]`` as Python ints, and
    the least and the greatest. There must be an edge, and all must fit in 127 bits.
    """
    starts: View[Index] = index_view(indptr)
    neighbours: View[Index] = index_view(indices)
    weights: View[Double] = double_view(doubles)
    bonus: Array[Weight] = Array[Weight](len(bonuses))
    pulse: Pulse = Pulse()
    v: Index
    for v in range(len(bonuses)):
        bonus[v] = from_python(bonuses[v])
        breathe(pulse, 4)
    result = np.empty(len(indices), object)
    items: object[::1] = result  # type: ignore[type-arg, valid-type]
    low: Weight = 0
    high: Weight = 0
    e: Index
    for v in range(len(bonuses)):
        for e in range(starts[v], starts[v + 1]):
            net: Weight = _whole(weights[e], exponent) - bonus[v] - bonus[neighbours[e]]
            items[e] = to_python(net)  # type: ignore[index]
            if e == 0 or net < low:
                low = net
            if e == 0 or net > high:
                high = net
        breathe(pulse, 4 * (1 + starts[v + 1] - starts[v]))
    return result, to_python(low), to_python(high)
