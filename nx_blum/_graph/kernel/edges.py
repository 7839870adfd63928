"""Checking adjacency lists in any order, and giving both copies of an edge a number."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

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
    )


@hot
class EdgeNumbering:
    """Rebuilds the lists from the entries that point to later nodes.

    The result is symmetric by construction. It has the same neighbours as the input
    exactly when the input is symmetric too and repeats none.
    """

    indptr: View[Index]
    listed: View[Index]
    out: View[Index]
    edge: View[Index]
    cursor: Array[Index]  # the end of what is filled in each row of `out`
    expected: Array[Index]  # expected[v] == u: v lists u, and u has yet to list v
    edges: Index

    @hot
    def run(self, pulse: Pulse) -> Long:
        """Return a node whose list disagrees with the others, or NONE."""
        u: Index
        e: Long
        for u in range(self.cursor.size()):
            self.cursor[u] = self.indptr[u]
        for u in range(self.cursor.size()):
            for e in range(self.indptr[u], self.cursor[u]):
                self.expected[self.out[e]] = u
            for e in range(self.indptr[u], self.indptr[u + 1]):
                v: Index = self.listed[e]
                if v < u:
                    if self.expected[v] != u:
                        return u
                    self.expected[v] = NONE
                elif not self._append(u, v):
                    return u
                elif not self._append(v, u):
                    return v
                else:
                    self.edges += 1
            pulse.tick(1 + self.indptr[u + 1] - self.indptr[u])
        return NONE

    @hot
    def _append(self, u: Index, v: Index) -> Bool:
        place: Index = self.cursor[u]
        if place == self.indptr[u + 1]:
            return False
        self.out[place] = v
        self.edge[place] = self.edges
        self.cursor[u] = place + 1
        return True


def number_edges(indptr: Any, listed: Any) -> tuple[Any, Any, int]:
    """Return new indices, each entry's edge, and a node at fault or -1. Linear time.

    `listed` must be in range and without loops. Edges are numbered in the order of
    ``G.edges()``, and each new row keeps the order of its later neighbours.
    """
    indices = np.empty(len(listed), np.int32)
    edge = np.empty(len(listed), np.int32)
    numbering: EdgeNumbering = EdgeNumbering()
    numbering.indptr = index_view(indptr)
    numbering.listed = index_view(listed)
    numbering.out = index_view(indices)
    numbering.edge = index_view(edge)
    numbering.cursor = Array[Index](len(indptr) - 1, 0)
    numbering.expected = Array[Index](len(indptr) - 1, NONE)
    numbering.edges = 0
    pulse: Pulse = Pulse()
    with cython.nogil:
        fault: Long = guarded(numbering.run(pulse))
    return indices, edge, fault
