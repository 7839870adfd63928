"""Loops over 64-bit values. NumPy's take microseconds to start, and hear no Ctrl-C."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        Index,
        Long,
        Pulse,
        View,
        guarded,
        hot,
        index_view,
        long_view,
    )


@hot
class LongScan:
    low: Long
    high: Long

    @hot
    def run(self, values: View[Long], pulse: Pulse) -> Long:
        low: Long = values[0]
        high: Long = values[0]
        start: Long
        e: Long
        for start in range(0, values.size(), 4096):
            for e in range(start, min(start + 4096, values.size())):
                # A branch that is rarely taken, so no item waits for the one before.
                if not low <= values[e] <= high:
                    low = min(low, values[e])
                    high = max(high, values[e])
            pulse.tick(4096)
        self.low, self.high = low, high
        return 0


def scan_longs(array: Any) -> tuple[int, int]:
    """The least and the greatest of a contiguous int64 array that is not empty."""
    values: View[Long] = long_view(array)
    scan: LongScan = LongScan()
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(scan.run(values, pulse))
    return scan.low, scan.high


@hot
def _gather_words(
    words: View[Long], positions: View[Index], out: View[Long], pulse: Pulse
) -> Long:
    start: Long
    e: Long
    for start in range(0, positions.size(), 4096):
        for e in range(start, min(start + 4096, positions.size())):
            out[e] = words[positions[e]]
        pulse.tick(4096)
    return 0


def gather_words(values: Any, where: Any) -> Any:
    """``values[where]`` for int64 or float64 values, and int32 positions in range."""
    dtype = values.dtype
    is_double = dtype.kind == "f"
    result = np.empty(len(where), dtype)
    words: View[Long] = long_view(values.view(np.int64) if is_double else values)
    out: View[Long] = long_view(result.view(np.int64) if is_double else result)
    positions: View[Index] = index_view(where)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_gather_words(words, positions, out, pulse))
    return result
