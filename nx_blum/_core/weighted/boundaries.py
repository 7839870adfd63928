"""Which nodes of a set have edges that leave it."""

import cython

if not cython.compiled:
    from ..._native.prelude import Array, Index, Void, hot


@hot
class Boundaries:
    """Doubly linked rings over the parts (nodes, then sets).

    The ring through a top is the *boundary* of its set: it holds at least the members
    with an edge that leaves the set, and only they are scanned. The other members
    are *interior*: each lies in the ring through a set that holds all its
    neighbours, and returns to the boundary when that set is split.
    """

    before: Array[Index]
    after: Array[Index]

    def __init__(self) -> None:
        self.before = Array[Index]()
        self.after = Array[Index]()

    @hot
    def add_part(self) -> Void:
        self.after.append(self.before.size())
        self.before.append(self.before.size())

    @hot
    def take_out(self, part: Index) -> Void:
        """Leave `part` in a ring of its own."""
        self.after[self.before[part]] = self.after[part]
        self.before[self.after[part]] = self.before[part]
        self.before[part] = part
        self.after[part] = part

    @hot
    def join(self, a: Index, b: Index) -> Void:
        """Make one ring of the two through `a` and `b`."""
        a_last: Index = self.before[a]
        b_last: Index = self.before[b]
        self.after[a_last] = b
        self.before[b] = a_last
        self.after[b_last] = a
        self.before[a] = b_last

    @hot
    def move(self, part: Index, ring: Index) -> Void:
        self.take_out(part)
        self.join(ring, part)
