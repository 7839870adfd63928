"""A largest matching of rows to columns, if short augmenting paths are enough.

It reads the rows alone, so an easy input is solved before its transpose could be built.
"""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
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
class ShortPaths:
    indptr: View[Index]
    indices: View[Index]
    column_of: View[Index]  # each row's mate, or NONE
    row_of: View[Index]
    pulse: Pulse
    taken: Array[Byte]  # whether a column has a mate; small enough for the cache
    source: Array[Index]  # the row from which a search reached a row, or NONE
    queue: Array[Index]
    budget: Long  # entries that successful searches may still read

    @hot
    def run(self) -> Long:
        """Return whether the matching is maximum. Linear in the entries and budget."""
        n: Index = self.column_of.size()
        self.taken.assign(self.row_of.size(), 0)
        pairs: Long = 0
        i: Index
        for i in range(n):
            j: Index = self._free_column(i)
            if j != NONE:
                self._pair(i, j)
                pairs += 1
        self.source.assign(n, NONE)
        for i in range(n):
            if self.column_of[i] == NONE and pairs < self.row_of.size():
                if self.budget < 0:
                    return False
                pairs += self._search(i)
        return True

    @hot
    def _free_column(self, i: Index) -> Index:
        self.pulse.tick(1 + self.indptr[i + 1] - self.indptr[i])
        e: Long
        for e in range(self.indptr[i], self.indptr[i + 1]):
            if not self.taken[self.indices[e]]:
                return self.indices[e]
        return NONE

    @hot
    def _pair(self, i: Index, j: Index) -> Void:
        self.column_of[i] = j
        self.row_of[j] = i
        self.taken[j] = 1

    @hot
    def _search(self, root: Index) -> Bool:
        """Breadth first. The rows of a search that fails stay marked for good."""
        self.queue.clear()
        self.queue.append(root)
        self.source[root] = root
        work: Long = 0
        head: Long = 0
        while head < self.queue.size():
            i: Index = self.queue[head]
            head += 1
            e: Long
            for e in range(self.indptr[i], self.indptr[i + 1]):
                other: Index = self.row_of[self.indices[e]]
                if self.source[other] == NONE:
                    self.source[other] = i
                    self.queue.append(other)
                    work += self.indptr[other + 1] - self.indptr[other]
                    j: Index = self._free_column(other)
                    if j != NONE:
                        self._augment(other, j)
                        self.budget -= work
                        return True
        return False

    @hot
    def _augment(self, i: Index, j: Index) -> Void:
        while j != NONE:
            freed: Index = self.column_of[i]
            self._pair(i, j)
            i, j = self.source[i], freed
        while self.queue.size():
            self.source[self.queue.pop()] = NONE


def match_by_short_paths(
    indptr: Any, indices: Any, column_of: Any, row_of: Any, budget: Long
) -> bool:
    """Fill two arrays of -1 with mates, and return whether no more can be matched."""
    paths: ShortPaths = ShortPaths()
    if not cython.compiled:
        paths.taken = Array[Byte]()
        paths.source, paths.queue = Array[Index](), Array[Index]()
    paths.indptr, paths.indices = index_view(indptr), index_view(indices)
    paths.column_of, paths.row_of = index_view(column_of), index_view(row_of)
    paths.pulse = Pulse()
    paths.budget = budget
    with cython.nogil:
        is_maximum: Long = guarded(paths.run())
    return bool(is_maximum)
