"""The one heap of the compiled code, for any width of `Weight`."""

import cython

if not cython.compiled:
    from .prelude import Array, Index, Long, Void, hot
    from .records import Event
    from .weight import Weight


@hot
class EventQueue:
    """A 4-ary min-heap on `Event.time`."""

    events: Array[Event]

    def __init__(self) -> None:
        self.events = Array[Event]()

    @hot
    def push(self, time: Weight, node: Index, arc: Index) -> Void:
        i: Long = self.events.size()
        blank = self.events.append_blank()
        blank.time = time
        blank.node = node
        blank.arc = arc
        event: Event = self.events[i]
        while i > 0 and time < self.events[(i - 1) >> 2].time:
            self.events[i] = self.events[(i - 1) >> 2]
            i = (i - 1) >> 2
        self.events[i] = event

    @hot
    def pop(self) -> Event:
        earliest: Event = self.events[0]
        last: Event = self.events.pop()
        size: Long = self.events.size()
        if size == 0:
            return earliest
        i: Long = 0
        child: Long = 1
        while child < size:
            best: Long = child
            if child + 3 < size:
                left: Long = child + (
                    self.events[child + 1].time < self.events[child].time
                )
                right: Long = (
                    child
                    + 2
                    + (self.events[child + 3].time < self.events[child + 2].time)
                )
                best = (
                    right if self.events[right].time < self.events[left].time else left
                )
            else:
                other: Long
                for other in range(child + 1, size):
                    if self.events[other].time < self.events[best].time:
                        best = other
            if last.time <= self.events[best].time:
                break
            self.events[i] = self.events[best]
            i = best
            child = 4 * i + 1
        self.events[i] = last
        return earliest
