"""A `LevelGraph`, and what is known of its edges."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        Bool,
        Byte,
        Index,
        Pulse,
        View,
        Void,
        byte_view,
        hot,
        index_view,
    )


@hot
class EdgeStatus:
    """Edges come by number. Edge ``x`` is the door of the node or set ``x``."""

    arrays: object
    indptr: View[Index]
    indices: View[Index]
    edge: View[Index]  # by arc; two edges may join the same nodes
    above: View[Index]  # the set around a node or set, or NONE
    inner_u: View[Index]  # the caller's nodes at the ends of each edge
    inner_v: View[Index]
    level: View[Index]  # the set in which an edge lies, or NONE
    usable: View[Byte]  # false once an edge is ruled out, and for a door that is shut
    allowed: View[Byte]  # known to be in an optimum
    found: Index  # how many edges `allow` has added to those
    pulse: Pulse

    def __init__(self, levels: Any, usable: Any, allowed: Any, progress: Any) -> None:
        self.arrays = levels, usable, allowed
        self.indptr = index_view(levels.csr.indptr)
        self.indices = index_view(levels.csr.indices)
        self.edge = index_view(levels.edge)
        self.above = index_view(levels.above)
        self.inner_u = index_view(levels.inner_u)
        self.inner_v = index_view(levels.inner_v)
        self.level = index_view(levels.level)
        self.usable = byte_view(usable.view("i1"))
        self.allowed = byte_view(allowed.view("i1"))
        self.found = 0
        self.pulse = Pulse(progress)

    @hot
    def is_open(self, edge: Index) -> Bool:
        """Whether the edge is neither allowed nor ruled out yet."""
        return self.usable[edge] != 0 and self.allowed[edge] == 0

    @hot
    def allow(self, edge: Index) -> Void:
        if self.is_open(edge):
            self.allowed[edge] = 1
            self.found += 1
            self._open_doors(self.inner_u[edge], self.level[edge])
            self._open_doors(self.inner_v[edge], self.level[edge])

    @hot
    def rule_out(self, edge: Index) -> Void:
        if self.is_open(edge):
            self.usable[edge] = 0

    @hot
    def _open_doors(self, x: Index, level: Index) -> Void:
        """Open the way out from a node. Outer levels come first, so no door is left
        shut above an open one.
        """
        while self.above[x] != level and self.usable[x] == 0:
            self.usable[x] = 1
            self.allowed[x] = 1
            x = self.above[x]
            self.pulse.tick(1)
