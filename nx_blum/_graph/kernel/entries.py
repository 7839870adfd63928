"""Rearranging the entries of a sparse matrix, each step in linear time.

Values never move here. A step reports each entry's *source*, the position that it
came from, so that the caller can carry along values of any type.
"""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        NONE,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        byte_view,
        guarded,
        hot,
        index_view,
        long_view,
    )


@hot
def _narrow(wide: View[Long], out: View[Index], pulse: Pulse) -> Long:
    start: Long
    e: Long
    for start in range(0, wide.size(), 4096):
        for e in range(start, min(start + 4096, wide.size())):
            out[e] = NONE if wide[e] >> 31 else wide[e]
        pulse.tick(1024)
    return 0


def narrow(indices: Any) -> Any:
    """64-bit indices in 32 bits; one that is negative or too large becomes -1."""
    result = np.empty(len(indices), np.int32)
    wide: View[Long] = long_view(indices)
    out: View[Index] = index_view(result)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_narrow(wide, out, pulse))
    return result


@hot
def _entry_rows(starts: View[Index], rows: View[Index], pulse: Pulse) -> Long:
    i: Index
    e: Long
    for i in range(starts.size() - 1):
        for e in range(starts[i], starts[i + 1]):
            rows[e] = i
        pulse.tick(1 + starts[i + 1] - starts[i])
    return 0


def entry_rows(indptr: Any) -> Any:
    """The row of each entry."""
    result = np.empty(indptr[len(indptr) - 1], np.int32)
    starts: View[Index] = index_view(indptr)
    rows: View[Index] = index_view(result)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_entry_rows(starts, rows, pulse))
    return result


@hot
def _count_kept(
    starts: View[Index], keep: View[Byte], out: View[Index], pulse: Pulse
) -> Long:
    kept: Index = 0
    i: Long
    e: Long
    for i in range(starts.size() - 1):
        for e in range(starts[i], starts[i + 1]):
            kept += keep[e] != 0
        out[i + 1] = kept
        pulse.tick(1 + starts[i + 1] - starts[i])
    return 0


def kept_indptr(indptr: Any, mask: Any) -> Any:
    """The row pointers of the entries for which `mask` is true."""
    result = np.zeros(len(indptr), np.int32)
    starts: View[Index] = index_view(indptr)
    keep: View[Byte] = byte_view(mask.view(np.int8))
    out: View[Index] = index_view(result)
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_count_kept(starts, keep, out, pulse))
    return result


@hot
def _group(
    row: View[Index],
    column: View[Index],
    starts: View[Index],
    out: View[Index],
    source: View[Index],
    pulse: Pulse,
) -> Long:
    """A counting sort that fills each row from its end, so `starts` ends up right."""
    e: Long
    for e in range(row.size()):
        starts[row[e]] += row[e] != column[e]
        pulse.tick(1)
    for e in range(1, starts.size()):
        starts[e] += starts[e - 1]
    for e in range(row.size() - 1, -1, -1):
        if e >= 32:
            starts.prefetch(row[e - 32])
            out.prefetch(starts[row[e - 16]])
            if source.size():
                source.prefetch(starts[row[e - 16]])
        if row[e] != column[e]:
            place: Index = starts[row[e]] - 1
            starts[row[e]] = place
            out[place] = column[e]
            if source.size():
                source[place] = e
        pulse.tick(1)
    return starts[starts.size() - 1]


def group_entries(n: int, rows: Any, columns: Any, trace: bool) -> tuple[Any, Any, Any]:
    """The entries off the diagonal, sorted stably by row: indptr, indices, sources.

    The sources are empty unless `trace`. All `rows` must be in ``range(n)``.
    """
    indptr = np.zeros(n + 1, np.int32)
    indices = np.empty(len(rows), np.int32)
    sources = np.empty(len(rows) if trace else 0, np.int32)
    row: View[Index] = index_view(rows)
    column: View[Index] = index_view(columns)
    starts: View[Index] = index_view(indptr)
    out: View[Index] = index_view(indices)
    source: View[Index] = index_view(sources)
    pulse: Pulse = Pulse()
    with cython.nogil:
        size: Long = guarded(_group(row, column, starts, out, source, pulse))
    return indptr, indices[:size], sources[:size]


@hot
class RowMerge:
    """The union of two matrices with strictly increasing rows."""

    left_starts: View[Index]
    left: View[Index]
    right_starts: View[Index]
    right: View[Index]
    right_source: View[Index]
    starts: View[Index]
    out: View[Index]
    # Each entry's source by the left matrix and by the right; a matrix that lacks
    # the entry repeats the other's answer. Both are empty if sources are not traced.
    by_left: View[Index]
    by_right: View[Index]

    @hot
    def run(self, pulse: Pulse) -> Long:
        """Return the number of entries, or NONE if `out` cannot hold them."""
        n: Index = self.starts.size() - 1
        size: Long = 0
        a: Index = 0
        b: Index = 0
        i: Index
        for i in range(n):
            a_end: Index = self.left_starts[i + 1]
            b_end: Index = self.right_starts[i + 1]
            pulse.tick(1 + a_end - a)
            while a < a_end or b < b_end:
                if size == self.out.size():
                    return NONE
                x: Index = self.left[a] if a < a_end else n
                y: Index = self.right[b] if b < b_end else n
                self.out[size] = min(x, y)
                if self.by_left.size():
                    self.by_left[size] = a if x <= y else self.right_source[b]
                    self.by_right[size] = self.right_source[b] if y <= x else a
                a += x <= y
                b += y <= x
                size += 1
            self.starts[i + 1] = size
        return size


def merge_rows(left: Any, right: Any, limit: int) -> tuple[Any, Any, Any, Any] | None:
    """Unite ``(indptr, indices)`` with its transpose, as `group_entries` gives it.

    Returns indptr, indices and each entry's two sources, or None above `limit` entries.
    """
    room = min(2 * len(left[1]), limit)
    indptr = np.zeros(len(left[0]), np.int32)
    indices = np.empty(room, np.int32)
    sources = np.empty((2, room if len(right[2]) else 0), np.int32)
    merge: RowMerge = RowMerge()
    merge.left_starts = index_view(left[0])
    merge.left = index_view(left[1])
    merge.right_starts = index_view(right[0])
    merge.right = index_view(right[1])
    merge.right_source = index_view(right[2])
    merge.starts = index_view(indptr)
    merge.out = index_view(indices)
    merge.by_left = index_view(sources[0])
    merge.by_right = index_view(sources[1])
    pulse: Pulse = Pulse()
    with cython.nogil:
        size: Long = guarded(merge.run(pulse))
    if size == NONE:
        return None
    return indptr, indices[:size], sources[0, :size], sources[1, :size]
