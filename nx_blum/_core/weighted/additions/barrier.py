"""A start for graphs in which many nodes must stay single, though size comes first.

The nodes of a Tutte-Berge set, the *barrier*, take their whole best gain. Those with no
other neighbours then start at 0, where the surplus of them has to end.
"""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        Bool,
        Byte,
        Index,
        Long,
        View,
        Void,
        byte_view,
        call_back,
        hot,
    )
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from ..source import Source
    from ..tuning import SAMPLE_ARCS, SAMPLE_NODES
    from .bidding import Bidding


@hot
class BarrierStart:
    """To find the barrier takes a maximum matching, and most graphs have none.

    Graphs that are full of triangles, as geometric ones are, hardly ever do. For them
    the search is put off until the roots are stuck.
    """

    source: Source
    graph: GainGraph
    family: SetFamily
    bidding: Bidding
    most_misses: Index  # `Strategy.triangle_misses`
    mask_array: Any
    mask: View[Byte]  # in the caller's numbering; empty if there is no barrier
    find: Any  # returns `mask_array`
    is_put_off: Bool  # whether `find` has yet to be called
    unserved: Index  # the first node of the components that may still `restart`

    def __init__(self, source: Source, bidding: Bidding, most_misses: Index) -> None:
        self.source = source
        self.graph = bidding.graph
        self.family = bidding.family
        self.bidding = bidding
        self.most_misses = most_misses
        self.is_put_off = False
        self.unserved = self.graph.n

    def take(self, mask: Any, find: Any) -> None:
        """Take a `mask`, which `find` replaces unless that is None."""
        self.find = find
        self.is_put_off = find is not None and self._has_many_triangles()
        if self.is_put_off:
            self.unserved = 0
        self._keep(mask if find is None or self.is_put_off else find())

    def __call__(self) -> None:
        self.is_put_off = False
        self._keep(self.find())

    def _keep(self, mask: Any) -> None:
        self.mask_array = mask
        self.mask = byte_view(mask)

    @hot
    def write(self, start: Index, end: Index) -> Void:
        """Put feasible node weights for a component into `Bidding.dual`. O(n + m)."""
        v: Index
        for v in range(start, end):
            weight: Weight = self.graph.best_gain(v)
            if not self.mask[self.graph.original[v]]:
                weight = weight >> 1
                if self._is_enclosed(v):
                    weight = 0
            self.bidding.dual[v] = weight

    @hot
    def restart(self, start: Index, end: Index) -> Bool:
        """Start a component again from a barrier that it missed, or tell of none."""
        if self.is_put_off:
            call_back(self)
        if start < self.unserved or not self.mask.size():
            return False
        self.unserved = end
        self.family.split_all(start, end)
        self.write(start, end)
        self.bidding.run(start, end)
        return True

    @hot
    def _is_enclosed(self, v: Index) -> Bool:
        arc: Index
        for arc in range(self.graph.first[v], self.graph.first[v + 1]):
            if not self.mask[self.graph.original[self.graph.head[arc]]]:
                return False
        return True

    @hot
    def _has_many_triangles(self) -> Bool:
        """Look at the first arcs of a few nodes. O(1)."""
        misses: Index = 0
        i: Long = 0
        while i < SAMPLE_NODES and misses <= self.most_misses:
            misses += not self._is_in_triangle(i * self.graph.n // SAMPLE_NODES)
            i += 1
        return misses <= self.most_misses

    @hot
    def _is_in_triangle(self, v: Index) -> Bool:
        e: Index
        f: Index
        for e in range(self.source.indptr[v], self._sample_end(v)):
            for f in range(e + 1, self._sample_end(v)):
                if self._are_joined(self.source.indices[e], self.source.indices[f]):
                    return True
        return False

    @hot
    def _are_joined(self, v: Index, w: Index) -> Bool:
        e: Index
        for e in range(self.source.indptr[v], self._sample_end(v)):
            if self.source.indices[e] == w:
                return True
        return False

    @hot
    def _sample_end(self, v: Index) -> Index:
        first: Index = self.source.indptr[v]
        return first + min(self.source.indptr[v + 1] - first, SAMPLE_ARCS)
