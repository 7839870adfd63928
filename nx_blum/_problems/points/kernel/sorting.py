"""A stable sort that notices Ctrl-C, as NumPy's does not."""

from typing import Any

import cython
import numpy as np

if not cython.compiled:
    from ...._native.prelude import (
        Array,
        Index,
        Long,
        Pulse,
        View,
        Void,
        guarded,
        hot,
        index_view,
        long_view,
    )
    from .records import DIGIT_BITS, Keyed


@hot
class RadixSort:
    """Sorts by 64 bits, as an unsigned number, from the lowest digit up. O(n)."""

    items: Array[Keyed]
    moved: Array[Keyed]
    places: Array[Index]  # where the next item with each digit goes
    pulse: Pulse

    def __init__(self, progress: Any) -> None:
        self.items = Array[Keyed]()
        self.moved = Array[Keyed]()
        self.places = Array[Index]()
        self.pulse = Pulse(progress)

    @hot
    def run(self, keys: View[Long], order: View[Index]) -> Index:
        self.items.reserve(keys.size())
        self.moved.allocate(keys.size())
        i: Index
        for i in range(keys.size()):
            item = self.items.append_blank()
            item.key, item.position = keys[i], i
            self.pulse.tick(1)
        low: Index = 0
        while low < 64:
            self._sort_by_digit(low)
            low += DIGIT_BITS
        for i in range(keys.size()):
            order[i] = self.items[i].position
            self.pulse.tick(1)
        return 0

    @hot
    def _sort_by_digit(self, low: Index) -> Void:
        mask: Index = (1 << min(DIGIT_BITS, 64 - low)) - 1
        self.places.assign(mask + 2, 0)
        i: Index
        for i in range(self.items.size()):
            self.places[1 + ((self.items[i].key >> low) & mask)] += 1
        for i in range(mask):
            self.places[i + 1] += self.places[i]
        for i in range(self.items.size()):
            digit: Index = (self.items[i].key >> low) & mask
            self.moved[self.places[digit]] = self.items[i]
            self.places[digit] += 1
            self.pulse.tick(1)
        self.items.swap(self.moved)


def sorted_order(keys: Any, progress: Any) -> Any:
    """Return the positions of an array of uint64 in rising order, ties as they came."""
    order = np.empty(len(keys), np.int32)
    sorter: RadixSort = RadixSort(progress)
    key_view: View[Long] = long_view(keys.view(np.int64))
    order_view: View[Index] = index_view(order)
    with cython.nogil:
        guarded(sorter.run(key_view, order_view))
    return order
