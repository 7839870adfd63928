"""Filling an array without going deaf to Ctrl-C."""

import cython

if not cython.compiled:
    from ..._native.prelude import Index, Long, Pulse, View, Void, hot
    from .tuning import BLOCK


@hot
def fill(items: View[Index], value: Index, pulse: Pulse) -> Void:
    start: Long = 0
    while start < items.size():
        end: Long = min(start + BLOCK, items.size())
        i: Long
        for i in range(start, end):
            items[i] = value
        pulse.tick(end - start)
        start = end
