"""The range and the finest binary digit of an array of doubles."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        Double,
        Long,
        Pulse,
        View,
        double_view,
        guarded,
        hot,
        long_view,
    )


@hot
def _finest_with(word: Long, field: Long, finest: Long) -> Long:
    """Lower `finest`, which exceeds `field`, to the double's last binary digit."""
    one: Long = 1
    significand: Long = word & ((one << 52) - 1)
    if field:
        significand |= one << 52
    else:
        field = 1
    if significand & ((one << min(finest - field, 53)) - 1):
        finest = field
        while not (significand >> (finest - field)) & 1:
            finest += 1
    return finest


@hot
class DoubleScan:
    """Reads each double as ``significand * 2**(field - 1075)``, as IEEE 754 has it."""

    low: Double
    high: Double
    finest: Long  # every value so far is a multiple of 2**(finest - 1075)

    @hot
    def run(self, values: View[Double], words: View[Long], pulse: Pulse) -> Long:
        """Return whether all values are finite."""
        low: Double = values[0]
        high: Double = values[0]
        finest: Long = self.finest
        start: Long
        e: Long
        for start in range(0, values.size(), 4096):
            for e in range(start, min(start + 4096, values.size())):
                field: Long = (words[e] >> 52) & 2047
                if field == 2047:
                    return False
                if field < finest:
                    finest = _finest_with(words[e], field, finest)
                # A branch that is rarely taken, so no item waits for the one before.
                if not low <= values[e] <= high:
                    low = min(low, values[e])
                    high = max(high, values[e])
            pulse.tick(4096)
        self.low, self.high, self.finest = low, high, finest
        return True


def scan_doubles(array: Any) -> tuple[float, float, int] | None:
    """The least value, the greatest, and the least exponent that makes all integers.

    None if a value is not finite. `array` must not be empty. One pass.
    """
    values: View[Double] = double_view(array)
    words: View[Long] = long_view(array.view(np.int64))
    scan: DoubleScan = DoubleScan()
    scan.finest = 4096
    pulse: Pulse = Pulse()
    with cython.nogil:
        finite: Long = guarded(scan.run(values, words, pulse))
    if not finite:
        return None
    return scan.low, scan.high, 1075 - scan.finest if scan.low or scan.high else 0
