"""The dual solution, read out of the family."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Byte,
        Index,
        Long,
        View,
        Void,
        breathe,
        hot,
        index_view,
        long_view,
    )
    from ...._native.weight import Weight, to_long, to_python
    from ..graph import GainGraph
    from ..records import Nesting
    from .family import SetFamily


@hot
class DualReader:
    """The sets of F as a forest, valid while no tree is growing."""

    family: SetFamily
    node_weight: Array[Weight]
    node_set: Array[Index]  # the smallest set of F around each node, or NONE
    set_parent: Array[Index]  # the next larger set, which has a smaller index
    set_weight: Array[Weight]
    # Nodes are lined up so that every set is a run. Row 0 of `table` holds, at
    # position p, the weight that the nodes at p - 1 and p share. Row k holds
    # the least of 2**k such values.
    position: Array[Index]
    table: Array[Weight]
    row_for: Array[Byte]  # floor(log2(distance))
    unread: Array[Nesting]

    def __init__(self, family: SetFamily) -> None:
        self.family = family
        self.node_weight = Array[Weight]()
        self.node_set = Array[Index]()
        self.set_parent = Array[Index]()
        self.set_weight = Array[Weight]()
        self.position = Array[Index]()
        self.table = Array[Weight]()
        self.row_for = Array[Byte]()
        self.unread = Array[Nesting]()

    def export(self, graph: GainGraph, wide: Bool) -> tuple[Any, list[int], Any, Any]:
        """Return what `read` found, in the caller's numbering of the nodes.

        The node weights are an array of int64, or of Python ints if they are `wide`.
        """
        import numpy as np  # not before it is needed; see `matching/small.py`

        node_weight = np.empty(graph.n, object if wide else np.int64)
        node_set = np.empty(graph.n, np.int32)
        set_parent = np.empty(self.set_parent.size(), np.int32)
        weights: View[Long] = long_view(np.empty(0, np.int64) if wide else node_weight)
        sets: View[Index] = index_view(node_set)
        i: Index
        for i in range(graph.n):
            sets[graph.original[i]] = self.node_set[i]
            if wide:
                node_weight[graph.original[i]] = to_python(self.node_weight[i])
            else:
                weights[graph.original[i]] = to_long(self.node_weight[i])
            if i & 255 == 0:
                breathe(self.family.pulse, 256)
        sets = index_view(set_parent)
        set_weight = []
        for i in range(self.set_parent.size()):
            sets[i] = self.set_parent[i]
            set_weight.append(to_python(self.set_weight[i]))
            breathe(self.family.pulse, 1)
        return node_weight, set_weight, node_set, set_parent

    @hot
    def read(self) -> Index:
        """Fill in the forest and row 0; return the size of the largest set. O(n)."""
        self.node_weight.resize(self.family.n)
        self.node_set.resize(self.family.n)
        self.position.resize(self.family.n)
        self.table.clear()
        self.table.resize(self.family.n)
        self.set_parent.clear()
        self.set_weight.clear()
        position: Index = 0
        largest: Index = 1
        top: Index
        for top in range(self.family.n):
            if self.family.top(top) == top:
                self._note(
                    self.family.nodes[top].part,
                    position,
                    NONE,
                    self.family.dual(top),
                    0,
                )
                while self.unread.size():
                    self._read_set(self.unread.pop())
                position += self.family.size(top)
                largest = max(largest, self.family.size(top))
        return largest

    @hot
    def _note(
        self,
        part: Index,
        position: Index,
        parent: Index,
        top_dual: Weight,
        around: Weight,
    ) -> Void:
        """Place a node, or queue a set; the arguments are those of `Nesting`."""
        self.family.pulse.tick(1)
        if part < self.family.n:
            self.node_weight[part] = self.family.dual(part)
            self.node_set[part] = parent
            self.position[part] = position
            return
        nesting = self.unread.append_blank()
        nesting.part = part
        nesting.position = position
        nesting.parent = parent
        nesting.top_dual = top_dual
        nesting.around = around

    @hot
    def _read_set(self, nesting: Nesting) -> Void:
        odd_set = self.family.sets.at(nesting.part - self.family.n)
        weight: Weight = (odd_set.birth - nesting.top_dual) << 1
        shared: Weight = nesting.around + weight
        parent: Index = nesting.parent
        if weight > 0:
            self.set_parent.append(parent)
            self.set_weight.append(weight)
            parent = self.set_parent.size() - 1
        origin: Weight = odd_set.birth - self.family.dual(odd_set.top)
        position: Index = nesting.position
        part: Index = odd_set.first_part
        while position < nesting.position + odd_set.size:
            if part != odd_set.first_part:
                self.table[position] = shared
            top: Index = self.family.top_of_part(part)
            self._note(part, position, parent, origin + self.family.dual(top), shared)
            position += self.family.size_of_part(part)
            part = self.family.parts[part].sibling

    @hot
    def prepare_shared_weights(self) -> Void:
        """Make `shared_weight` answer for the present family. O(n log n)."""
        n: Long = self.family.n
        largest: Index = self.read()
        self.row_for.resize(largest + 1)
        p: Long
        for p in range(2, largest + 1):
            self.row_for[p] = self.row_for[p >> 1] + 1
        self.table.resize(n * (self.row_for[largest] + 1))
        row: Index
        for row in range(self.row_for[largest]):
            half: Index = 1 << row
            for p in range(row * n, (row + 1) * n - half):
                self.table[p + n] = self._least(p, p + half)
            self.family.pulse.tick(n)

    @hot
    def shared_weight(self, u: Index, v: Index) -> Weight:
        """Return the weight of all sets that hold both `u` and `v`. O(1)."""
        if self.family.top(u) != self.family.top(v):
            return 0
        low: Index = min(self.position[u], self.position[v]) + 1
        high: Index = max(self.position[u], self.position[v]) + 1
        row: Long = self.row_for[high - low]
        start: Long = row * self.family.n
        return self._least(start + low, start + high - (1 << row))

    @hot
    def cover(self, u: Index, v: Index) -> Weight:
        """Return the greatest gain that an edge u-v may have under these duals."""
        return self.node_weight[u] + self.node_weight[v] + self.shared_weight(u, v)

    @hot
    def _least(self, p: Long, q: Long) -> Weight:
        return self.table[p if self.table[p] < self.table[q] else q]
