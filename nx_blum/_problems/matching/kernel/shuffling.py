"""A copy of a graph with its nodes, and each node's neighbours, in a random order."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.prelude import (
        Index,
        Long,
        Pulse,
        View,
        Void,
        guarded,
        hot,
        index_view,
        long_view,
    )


@hot
def _below(word: Long, size: Long) -> Index:
    """Turn a random word into a number in ``range(size)``."""
    return ((word & 0x7FFFFFFF) * size) >> 31


@hot
class Shuffle:
    """Shuffles "inside out": each item takes a random place among those so far.

    `old` and `new_indices` start as random words, each read before it is written.
    """

    indptr: View[Index]
    indices: View[Index]
    words: View[Long]  # one for each entry, or none
    old: View[Index]  # by new number
    number: View[Index]  # the new one, by the old
    new_indptr: View[Index]
    new_indices: View[Index]
    new_words: View[Long]

    @hot
    def run(self, pulse: Pulse) -> Long:
        n: Index = self.old.size()
        v: Index
        for v in range(n):
            place: Index = _below(self.old[v], v + 1)
            self.old[v] = self.old[place]
            self.old[place] = v
            pulse.tick(1)
        for v in range(n):
            self.number[self.old[v]] = v
            pulse.tick(1)
        for v in range(n):
            if n - v > 16:
                self.indptr.prefetch(self.old[v + 16])
                ahead: Long = self.indptr[self.old[v + 8]]
                self.indices.prefetch(ahead)
                if self.words.size():
                    self.words.prefetch(ahead)
            self._copy_row(v)
            pulse.tick(1 + self.new_indptr[v + 1] - self.new_indptr[v])
        return 0

    @hot
    def _copy_row(self, v: Index) -> Void:
        start: Index = self.new_indptr[v]
        end: Index = start
        e: Index
        for e in range(self.indptr[self.old[v]], self.indptr[self.old[v] + 1]):
            place: Index = start + _below(self.new_indices[end], end - start + 1)
            self.new_indices[end] = self.new_indices[place]
            self.new_indices[place] = self.number[self.indices[e]]
            if self.words.size():
                self.new_words[end] = self.new_words[place]
                self.new_words[place] = self.words[e]
            end += 1
        self.new_indptr[v + 1] = end


def shuffle(
    indptr: Any, indices: Any, words: Any, old: Any, new_indices: Any
) -> tuple[Any, Any, Any]:
    """Return each node's new number, the new row pointers and `words`. Linear time.

    `old` has a random word for each node, and receives the old numbers.
    `new_indices` has one for each entry, and receives the new neighbours.
    """
    new = np.empty(len(old), np.int32)
    new_indptr = np.zeros(len(indptr), np.int32)
    new_words = np.empty(len(words), np.int64)
    work: Shuffle = Shuffle()
    work.indptr = index_view(indptr)
    work.indices = index_view(indices)
    work.words = long_view(words)
    work.old = index_view(old)
    work.number = index_view(new)
    work.new_indptr = index_view(new_indptr)
    work.new_indices = index_view(new_indices)
    work.new_words = long_view(new_words)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(work.run(pulse))
    return new, new_indptr, new_words
