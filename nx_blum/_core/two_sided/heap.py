"""The arrivals that a search has yet to handle."""

import cython

if not cython.compiled:
    from ..._native.prelude import Array, Index, Long, Void, hot
    from ..._native.weight import Weight
    from .records import Arrival


@hot
class Heap:
    """A binary min-heap on `Arrival.time`."""

    items: Array[Arrival]

    def __init__(self) -> None:
        if not cython.compiled:
            self.items = Array[Arrival]()

    @hot
    def push(self, time: Weight, node: Index, kind: Index) -> Void:
        self.items.append_blank()
        self._rise(self.items.size() - 1, time, node, kind)

    @hot
    def pop(self) -> Arrival:
        """The hole sinks to a leaf, which takes no branch that is hard to predict."""
        earliest: Arrival = self.items[0]
        last: Arrival = self.items.pop()
        size: Long = self.items.size()
        hole: Long = 0
        while 2 * hole + 2 < size:
            child: Long = 2 * hole + 1
            child += self.items[child + 1].time < self.items[child].time
            self.items[hole] = self.items[child]
            hole = child
        if 2 * hole + 1 < size:
            self.items[hole] = self.items[2 * hole + 1]
            hole = 2 * hole + 1
        if size:
            self._rise(hole, last.time, last.node, last.kind)
        return earliest

    @hot
    def _rise(self, hole: Long, time: Weight, node: Index, kind: Index) -> Void:
        while hole and time < self.items[(hole - 1) >> 1].time:
            self.items[hole] = self.items[(hole - 1) >> 1]
            hole = (hole - 1) >> 1
        if not cython.compiled:
            self.items[hole] = Arrival()  # the old one has moved, not been copied
        item = self.items.at(hole)
        item.time = time
        item.node = node
        item.kind = kind
