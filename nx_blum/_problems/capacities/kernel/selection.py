"""The most promising edges at each node, by rounded gains and prices."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.heap import EventQueue
    from ...._native.prelude import (
        NONE,
        Array,
        Double,
        Index,
        Long,
        Pulse,
        View,
        bits_of,
        double_view,
        guarded,
        hot,
        index_view,
        long_view,
    )


@hot
def _rank(value: Double) -> Long:
    """Return an integer that orders as the double does."""
    return bits_of(value) if value > 0 else -bits_of(0.0 - value)


@hot
class Selection:
    """An entry's *profit* is its gain less the price of the node that it leads to."""

    arrays: object
    indptr: View[Index]
    indices: View[Index]
    gain: View[Double]  # by entry
    price: View[Double]  # by node
    seen_from: Array[Index]  # the last row that has a known edge to this node
    best: EventQueue  # one row's entries so far; the least profit comes out first
    chosen: Array[Index]
    calls: Long
    pulse: Pulse

    def __init__(self, csr: Any, gain: Any) -> None:
        self.arrays = csr, gain
        self.indptr, self.indices = index_view(csr.indptr), index_view(csr.indices)
        self.gain = double_view(gain)
        self.seen_from, self.chosen = Array[Index](), Array[Index]()
        self.best, self.pulse = EventQueue(), Pulse()
        self.calls = 0

    def best_entries(self, known: Any, prices: Any, floors: Any, quotas: Any) -> Any:
        """Return each row's quota of entries of most profit. O(m log quota).

        The profit must exceed the row's floor, and the graph `known` lack the edge.
        """
        self.price = double_view(prices)
        starts: View[Index] = index_view(known.indptr)
        neighbours: View[Index] = index_view(known.indices)
        floor: View[Double] = double_view(floors)
        quota: View[Long] = long_view(quotas)
        self.calls += 1
        with cython.nogil:
            guarded(self._choose(starts, neighbours, floor, quota))
        result = np.empty(self.chosen.size(), np.int32)
        entries: View[Index] = index_view(result)
        i: Long
        for i in range(entries.size()):
            entries[i] = self.chosen[i]
        return result

    @hot
    def _choose(
        self,
        starts: View[Index],
        neighbours: View[Index],
        floor: View[Double],
        quota: View[Long],
    ) -> Long:
        self.chosen.clear()
        self.seen_from.assign(floor.size(), NONE)
        v: Index
        e: Index
        for v in range(floor.size()):
            for e in range(starts[v], starts[v + 1]):
                self.seen_from[neighbours[e]] = v
            first: Index = self.indptr[v]
            end: Index = self.indptr[v + 1]
            # Each row starts somewhere else, so that ties go to different nodes.
            share: Long = (v + self.calls * 0x9E37) & 0x7FFFFFFF
            share = (share * 0x4F1BBCDD) & 0x7FFFFFFF
            middle: Index = first + ((share * (end - first)) >> 31)
            if quota[v]:
                bar: Double = self._offer(v, middle, end, floor[v], quota[v])
                self._offer(v, first, middle, bar, quota[v])
            while self.best.events.size():
                self.chosen.append(self.best.events.pop().arc)
            self.pulse.tick(1 + end - first)
        return 0

    @hot
    def _offer(
        self, v: Index, first: Index, end: Index, bar: Double, quota: Long
    ) -> Double:
        """Keep the best of these entries. Return the profit that the next must beat."""
        e: Index
        for e in range(first, end):
            if self._profit(e) > bar and self.seen_from[self.indices[e]] != v:
                if self.best.events.size() == quota:
                    self.best.pop()
                self.best.push(_rank(self._profit(e)), NONE, e)
                if self.best.events.size() == quota:
                    bar = self._profit(self.best.events[0].arc)
        return bar

    @hot
    def _profit(self, e: Index) -> Double:
        return self.gain[e] - self.price[self.indices[e]]
