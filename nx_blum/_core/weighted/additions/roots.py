"""The roots of the component that is being solved."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Void, hot
    from ..paper.family import SetFamily


@hot
class RootList:
    """The free nodes that still have weight, and until `prune`, some former ones."""

    family: SetFamily
    nodes: Array[Index]

    def __init__(self, family: SetFamily) -> None:
        self.family = family
        self.nodes = Array[Index]()

    @hot
    def find(self, start: Index, end: Index) -> Void:
        self.nodes.clear()
        v: Index
        for v in range(start, end):
            if self._is_root(v):
                self.nodes.append(v)
            self.family.pulse.tick(1)

    @hot
    def size(self) -> Index:
        return self.nodes.size()

    @hot
    def top(self, i: Index) -> Index:
        """Return the top of item `i`, or NONE if that is no longer a root."""
        return self.family.top(self.nodes[i]) if self._is_root(self.nodes[i]) else NONE

    @hot
    def count(self, end: Index) -> Index:
        """Count the roots among the first `end` items."""
        count: Index = 0
        i: Index
        for i in range(end):
            count += self._is_root(self.nodes[i])
            self.family.pulse.tick(1)
        return count

    @hot
    def prune(self) -> Index:
        """Drop the former roots, and count the rest."""
        kept: Index = 0
        i: Index
        for i in range(self.nodes.size()):
            if self._is_root(self.nodes[i]):
                self.nodes[kept] = self.nodes[i]
                kept += 1
            self.family.pulse.tick(1)
        self.nodes.resize(kept)
        return kept

    @hot
    def _is_root(self, v: Index) -> Bool:
        return (
            self.family.top_node(v).mate == NONE
            and self.family.ends[self.family.top(v)].base == v
            and self.family.dual(v) > 0
        )
