"""Disjoint sets that are named by their bases."""

import cython

if not cython.compiled:
    from .prelude import Array, Index, Long, Pulse, Void, hot
    from .records import Member


@hot
class DisjointSets:
    """Union by size with path halving: inverse-Ackermann time per operation."""

    members: Array[Member]

    def __init__(self) -> None:
        self.members = Array[Member]()

    @hot
    def add(self) -> Void:
        """Make the next integer a set of its own."""
        member = self.members.append_blank()
        member.parent = -1
        member.base = self.members.size() - 1

    @hot
    def reset(self, size: Long, pulse: Pulse) -> Void:
        """Start again from `size` sets of one element."""
        self.members.clear()
        self.members.reserve(size)
        while self.members.size() < size:
            self.add()
            pulse.tick(1)

    @hot
    def base(self, v: Index) -> Index:
        return self.members.at(self._root(v)).base

    @hot
    def absorb(self, base: Index, v: Index) -> Void:
        """Unite the set of v into that of `base`, which stays its base."""
        large: Index = self._root(base)
        small: Index = self._root(v)
        if self.members.at(large).parent > self.members.at(small).parent:
            large, small = small, large
        self.members.at(large).parent += self.members.at(small).parent
        self.members.at(small).parent = large
        self.members.at(large).base = base

    @hot
    def _root(self, v: Index) -> Index:
        parent: Index = self.members.at(v).parent
        while parent >= 0:
            grandparent: Index = self.members.at(parent).parent
            if grandparent < 0:
                return parent
            self.members.at(v).parent = grandparent
            v = grandparent
            parent = self.members.at(v).parent
        return v
