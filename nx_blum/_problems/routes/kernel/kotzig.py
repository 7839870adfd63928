"""An Euler walk that turns back only at dead ends, in linear time."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.prelude import (
        NONE,
        Array,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        Void,
        guarded,
        hot,
        index_view,
    )


@hot
class KotzigWalk:
    """Pairs the ends at each node, which makes closed walks, and splices those.

    A street has one edge or two, which are then neighbours in the network's order. Two
    ends of one street are paired only if their node has no others (Kotzig, 1968).
    """

    tips: View[Index]
    first: View[Index]
    ends: View[Index]
    street: View[Index]  # by edge
    partner: Array[Index]  # a walk that arrives by an end leaves by its partner
    taken: Array[Byte]  # by edge: whether it is part of the main walk
    anchor: Array[Index]  # by node: an end of the main walk, or NONE
    pending: Array[Index]  # nodes of the main walk where others may still pass
    pulse: Pulse

    def __init__(self, network: Any, street: Any) -> None:
        self.tips = index_view(network.tips)
        self.first = index_view(network.first)
        self.ends = index_view(network.ends)
        self.street = index_view(street)
        self.partner, self.taken = Array[Index](), Array[Byte]()
        self.anchor, self.pending = Array[Index](), Array[Index]()
        self.pulse = Pulse()

    @hot
    def walk(self, start: Index, steps: View[Index]) -> Long:
        """Fill `steps`, from the end `start` on, and return their number."""
        self._pair_opposite_ends()
        self._splice_all(start)
        count: Long = 0
        end: Index = start
        while count == 0 or end != start:
            steps[count] = end
            count += 1
            end = self.partner[end ^ 1]
            self.pulse.tick(1)
        return count

    @hot
    def _pair_opposite_ends(self) -> Void:
        self.partner.allocate(self.tips.size())
        v: Index
        i: Index
        for v in range(self.first.size() - 1):
            half: Index = (self.first[v + 1] - self.first[v]) >> 1
            for i in range(self.first[v], self.first[v] + half):
                self._pair(self.ends[i], self.ends[i + half])
            self.pulse.tick(1 + half)

    @hot
    def _splice_all(self, start: Index) -> Void:
        self.taken.assign(self.street.size(), 0)
        self.anchor.assign(self.first.size() - 1, NONE)
        self._take(start)
        i: Index
        while self.pending.size():
            v: Index = self.pending.pop()
            for i in range(self.first[v], self.first[v + 1]):
                if not self.taken[self.ends[i] >> 1]:
                    self._take(self.ends[i])
                    self._splice(self.anchor[v], self.ends[i])
            self.pulse.tick(self.first[v + 1] - self.first[v])

    @hot
    def _take(self, end: Index) -> Void:
        """Mark the closed walk that leaves by `end`."""
        while not self.taken[end >> 1]:
            self.taken[end >> 1] = 1
            if self.anchor[self.tips[end]] == NONE:
                self.anchor[self.tips[end]] = end
                self.pending.append(self.tips[end])
            end = self.partner[end ^ 1]
            self.pulse.tick(1)

    @hot
    def _splice(self, a: Index, c: Index) -> Void:
        """Make one walk of two that pass a node by these ends.

        Either way to exchange partners does that, and at most one pairs up a street.
        """
        b: Index = self.partner[a]
        d: Index = self.partner[c]
        if self.street[a >> 1] == self.street[c >> 1] or (
            self.street[b >> 1] == self.street[d >> 1]
        ):
            c, d = d, c
        self._pair(a, c)
        self._pair(b, d)

    @hot
    def _pair(self, a: Index, b: Index) -> Void:
        self.partner[a] = b
        self.partner[b] = a


def kotzig_walk(network: Any, street: Any, start: Index) -> Any:
    """A closed walk over the component of the end `start`, whose degrees must be even.

    Each step is the end by which it leaves a node, and `start` is the first.
    """
    result = np.empty(len(street), np.int32)
    steps: View[Index] = index_view(result)
    walker: KotzigWalk = KotzigWalk(network, street)
    with cython.nogil:
        count: Long = guarded(walker.walk(start, steps))
    return result[:count]
