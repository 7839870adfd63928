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
        View,
        Void,
        byte_view,
        call_back,
        hot,
    )
    from ...._native.weight import Weight
    from ..graph import GainGraph
    from ..paper.family import SetFamily
    from .bidding import Bidding


@hot
class BarrierStart:
    """To find the barrier takes a maximum matching, and most graphs have none.

    So unless the caller knows it, it is sought only where there are signs of one.
    """

    graph: GainGraph
    family: SetFamily
    bidding: Bidding
    mask_array: Any
    mask: View[Byte]  # in the caller's numbering; empty if there is no barrier
    find: Any  # returns `mask_array`
    is_unknown: Bool  # whether `find` has yet to be called
    unserved: Index  # the first node of the components that may still `restart`

    def __init__(self, bidding: Bidding) -> None:
        self.graph = bidding.graph
        self.family = bidding.family
        self.bidding = bidding
        self.is_unknown = False
        self.unserved = self.graph.n

    def take(self, mask: Any, find: Any) -> None:
        """Take a `mask`, which `find` replaces unless that is None."""
        self.find = find
        self.is_unknown = find is not None
        if self.is_unknown:
            self.unserved = 0
        self._keep(mask)

    def __call__(self) -> None:
        self.is_unknown = False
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
    def seek(self) -> Void:
        if self.is_unknown:
            call_back(self)

    @hot
    def restart(self, start: Index, end: Index) -> Bool:
        """Start a component again from a barrier that it missed, or tell of none."""
        self.seek()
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
