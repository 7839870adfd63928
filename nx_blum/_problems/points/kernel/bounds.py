"""The most that any target of a box can add to the violation of a pair."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Index,
        Long,
        Pulse,
        View,
        Void,
        breathe,
        hot,
        index_view,
    )
    from ...._native.weight import Weight, from_python
    from ...matching.kernel.odd_sets import OddSets
    from .records import Box


@hot
class BoxBounds:
    """Seen from u, the *net radius* of a target v is its radius less ``shared(u, v)``.

    Two values give the greatest net radius in a box, however the sets are nested: its
    target of `largest` radius, and the greatest net radius of the `rest` as seen from
    that one. For if v shares as much with u as the largest does, its net radius is no
    greater. And if it shares less, it shares just that with the largest too.
    """

    sets: OddSets
    radius: Array[Weight]  # of each node
    room: Array[Index]  # how many more pairs each node may be the target of
    boxes: Array[Box]
    largest: Array[Index]  # of each box; NONE once no target in it has room
    rest: Array[Weight]
    least: Weight  # less than any net radius
    pulse: Pulse

    def __init__(self, duals: Any, boxes: Any, bound: int, pulse: Pulse) -> None:
        self.sets = OddSets(duals, pulse)
        self.pulse = pulse
        self.least = from_python(-6 * bound - 2)
        shift: Weight = from_python(duals.shift)
        weights = duals.node_weight
        self.radius = Array[Weight](len(weights))
        self.room = Array[Index]()
        i: Long
        for i in range(len(weights)):
            self.radius[i] = shift - from_python(weights.item(i))
            breathe(pulse, 1)
        self.boxes = Array[Box](len(boxes))
        self.largest = Array[Index](len(boxes))
        self.rest = Array[Weight](len(boxes))
        fields: View[Index] = index_view(boxes.ravel())
        for i in range(len(boxes)):
            box = self.boxes.at(i)
            box.start, box.end = fields[4 * i], fields[4 * i + 1]
            box.child, box.parent = fields[4 * i + 2], fields[4 * i + 3]

    def __dealloc__(self) -> None:
        self.least = 0  # Cython does not know that a Weight can own memory

    @hot
    def open_all(self, room: Index) -> Index:
        """Let each target take `room` pairs. O(n log n)."""
        self.room.assign(self.radius.size(), room)
        b: Index
        for b in range(self.boxes.size() - 1, -1, -1):
            self._summarise(b)
        return 0

    @hot
    def take(self, v: Index, b: Index) -> Void:
        """Count a pair with target `v` of the leaf `b`."""
        self.room[v] -= 1
        while self.room[v] == 0 and b != NONE:
            self._summarise(b)
            b = self.boxes[b].parent

    @hot
    def of_target(self, u: Index, v: Index) -> Weight:
        return self.radius[v] - self.sets.shared(u, v)

    @hot
    def of_box(self, u: Index, b: Index) -> Weight:
        """Return the greatest net radius in a box that has room. O(log n)."""
        net: Weight = self.of_target(u, self.largest[b])
        if net < self.rest[b]:
            return self.rest[b]
        return net

    @hot
    def _summarise(self, b: Index) -> Void:
        box: Box = self.boxes[b]
        self.largest[b] = NONE
        self.rest[b] = self.least
        if box.child != NONE:
            self._include(b, self.largest[box.child], self.rest[box.child])
            self._include(b, self.largest[box.child + 1], self.rest[box.child + 1])
            return
        v: Index
        for v in range(box.start, box.end):
            if self.room[v]:
                self._include(b, v, self.least)
        self.pulse.tick(box.end - box.start)

    @hot
    def _include(self, b: Index, largest: Index, rest: Weight) -> Void:
        """Add to a box the targets that have this largest and rest."""
        if largest == NONE:
            return
        if self.rest[b] < rest:
            self.rest[b] = rest
        other: Index = self.largest[b]
        if other == NONE or self.radius[other] < self.radius[largest]:
            self.largest[b] = largest
            largest, other = other, largest
        if largest != NONE:
            net: Weight = self.of_target(other, largest)
            if self.rest[b] < net:
                self.rest[b] = net
