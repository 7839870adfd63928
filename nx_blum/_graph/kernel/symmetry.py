"""Whether a CSR matrix can go to the solvers as it is."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
        Index,
        Long,
        Pulse,
        View,
        guarded,
        hot,
        index_view,
        long_view,
    )


@hot
class SymmetryCheck:
    """Pairs each entry above the diagonal with its mirror image below.

    In a sorted symmetric matrix, the images in row ``j`` stand in the order in which
    a sweep over the rows meets column ``j``. So one cursor per row finds them. Each
    takes two dependent reads at random places; done batch by batch, one kind of read
    at a time, their cache misses overlap.
    """

    indptr: View[Index]
    indices: View[Index]
    words: View[Long]  # the bits of each value; empty to check the pattern alone
    cursor: Array[Index]  # where each row's next image must stand
    # The batch: each entry's row, its position and the position of its image.
    row: Array[Index]
    entry: Array[Index]
    image: Array[Index]
    paired: Long
    pulse: Pulse

    def __init__(self, indptr: Any, indices: Any, words: Any) -> None:
        self.indptr = index_view(indptr)
        self.indices = index_view(indices)
        self.words = long_view(words)
        self.cursor = Array[Index](len(indptr) - 1, 0)
        self.row = Array[Index](512, 0)
        self.entry = Array[Index](512, 0)
        self.image = Array[Index](512, 0)
        self.paired = 0
        self.pulse = Pulse()

    @hot
    def run(self) -> Long:
        indices: View[Index] = self.indices
        capacity: Long = self.row.size()
        size: Long = 0
        i: Index
        e: Long
        if self._is_complete():
            return self._mirrors_in_tiles()
        for i in range(self.cursor.size()):
            self.cursor[i] = self.indptr[i]
        for i in range(self.cursor.size()):
            previous: Index = -1
            for e in range(self._skip_lower(i), self.indptr[i + 1]):
                j: Index = indices[e]
                if j <= previous:
                    return False
                previous = j
                self.cursor.prefetch(j)
                # Written always and kept if above the diagonal: no branch to miss.
                self.row[size] = i
                self.entry[size] = e
                size += j > i
                if size == capacity:
                    if not self._pair(size):
                        return False
                    size = 0
        return self._pair(size) and self._all_paired()

    @hot
    def _is_complete(self) -> Bool:
        """Whether each row lists all other nodes in order."""
        indices: View[Index] = self.indices
        n: Long = self.cursor.size()
        i: Index
        j: Index
        if indices.size() != n * (n - 1):
            return False
        for i in range(n):
            start: Long = i * (n - 1)
            difference: Index = self.indptr[i] != start
            for j in range(n - 1):
                difference |= indices[start + j] ^ (j + (j >= i))
            if difference:
                return False
            self.pulse.tick(n)
        return True

    @hot
    def _mirrors_in_tiles(self) -> Bool:
        """Compare the values of a complete graph, whose images need no search.

        A strip of 16 rows at a time reads each cache line of images only once.
        """
        words: View[Long] = self.words
        n: Long = self.cursor.size()
        difference: Long = 0
        top: Long
        i: Long
        j: Long
        for top in range(0, n if words.size() else 0, 16):
            for j in range(top + 1, n):
                ahead: Long = min(j + 12, n - 1) * (n - 1) + top
                words.prefetch(ahead)
                words.prefetch(ahead + 8)
                words.prefetch(ahead + 15)
                for i in range(top, min(top + 16, j)):
                    difference |= words[i * (n - 1) + j - 1] ^ words[j * (n - 1) + i]
            self.pulse.tick(16 * n)
        return difference == 0

    @hot
    def _skip_lower(self, i: Index) -> Long:
        """A position in row `i` at or shortly before the diagonal."""
        low: Long = self.indptr[i]
        high: Long = self.indptr[i + 1]
        while high - low > 32:
            middle: Long = (low + high) >> 1
            if self.indices[middle] < i:
                low = middle
            else:
                high = middle
        return low

    @hot
    def _pair(self, size: Long) -> Bool:
        """Whether every entry of the batch has its image, with the same value."""
        indices: View[Index] = self.indices
        words: View[Long] = self.words
        n: Long = self.cursor.size()
        difference: Long = 0
        k: Long
        for k in range(size):
            j: Index = indices[self.entry[k]]
            if j >= n or self.cursor[j] >= indices.size():
                return False
            self.image[k] = self.cursor[j]
            self.cursor[j] += 1
            indices.prefetch(self.image[k])
            if words.size():
                words.prefetch(self.image[k])
        for k in range(size):
            difference |= indices[self.image[k]] ^ self.row[k]
        if words.size():
            for k in range(size):
                difference |= words[self.image[k]] ^ words[self.entry[k]]
        self.paired += size
        self.pulse.tick(size)
        return difference == 0

    @hot
    def _all_paired(self) -> Bool:
        """Whether the images stayed in their rows and no entry is left over.

        This is what vouches for the entries that the sweep skipped.
        """
        i: Long
        for i in range(self.cursor.size()):
            if self.cursor[i] > self.indptr[i + 1]:
                return False
        return 2 * self.paired == self.indices.size()


def is_symmetric(indptr: Any, indices: Any, words: Any) -> bool:
    """Whether the matrix is a valid `Csr` with mirrored `words`. O(n + entries).

    Unsorted rows may be refused. `indptr` must be sound; `indices` may hold anything.
    """
    check: SymmetryCheck = SymmetryCheck(indptr, indices, words)
    with cython.nogil:
        verdict: Long = guarded(check.run())
    return verdict != 0


@hot
def _first_unequal(
    starts: View[Index],
    columns: View[Index],
    words: View[Long],
    cursor: View[Index],
    pulse: Pulse,
) -> Long:
    i: Index
    e: Long
    for i in range(cursor.size()):
        # The cursor of this row has passed all its entries below the diagonal.
        for e in range(cursor[i], starts[i + 1]):
            if words[e] != words[cursor[columns[e]]]:
                return e
            cursor[columns[e]] += 1
        pulse.tick(1 + starts[i + 1] - starts[i])
    return NONE


def first_unequal(indptr: Any, indices: Any, words: Any) -> tuple[int, int] | None:
    """The positions of the first entry and image whose `words` differ. Linear time.

    The pattern must have passed `is_symmetric`.
    """
    images = indptr[: len(indptr) - 1].copy()
    starts: View[Index] = index_view(indptr)
    columns: View[Index] = index_view(indices)
    bits: View[Long] = long_view(words)
    cursor: View[Index] = index_view(images)
    pulse: Pulse = Pulse()
    with cython.nogil:
        e: Long = guarded(_first_unequal(starts, columns, bits, cursor, pulse))
    return None if e == NONE else (e, cursor[columns[e]])
