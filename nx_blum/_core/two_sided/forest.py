"""The trees of the simplex method, with the potential of each node."""

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
        Double,
        Index,
        Long,
        View,
        Void,
        hot,
    )
    from ..._native.weight import Weight
    from .records import Node


@hot
class Forest:
    nodes: Array[Node]
    steps: Long  # nodes visited, for the caller to count and reset

    def __init__(self) -> None:
        self.steps = 0
        if not cython.compiled:
            self.nodes = Array[Node]()

    @hot
    def set_up(self, size: Long) -> Void:
        self.nodes.resize(size)
        v: Long
        for v in range(size):
            self.nodes[v].parent = self.nodes[v].child = NONE

    @hot
    def hang(self, v: Index, parent: Index) -> Void:
        """Move `v`, with all below it, under `parent`. O(1)."""
        self.cut(v)
        node: cython.pointer[Node] = self.nodes.at(v)
        node.parent = parent
        node.before, node.after = NONE, self.nodes[parent].child
        if node.after != NONE:
            self.nodes[node.after].before = v
        self.nodes[parent].child = v

    @hot
    def cut(self, v: Index) -> Void:
        node: cython.pointer[Node] = self.nodes.at(v)
        if node.parent == NONE:
            return
        if node.before == NONE:
            self.nodes[node.parent].child = node.after
        else:
            self.nodes[node.before].after = node.after
        if node.after != NONE:
            self.nodes[node.after].before = node.before
        node.parent = NONE

    @hot
    def is_below(self, v: Index, top: Index) -> Bool:
        """Linear in the depth of `v`."""
        if self.nodes[top].child == NONE:
            return False
        while v != NONE and v != top:
            v = self.nodes[v].parent
            self.steps += 1
        return v == top

    @hot
    def shift(
        self, top: Index, change: Weight, rough: View[Double], rough_change: Double
    ) -> Void:
        """Add to the potentials of a subtree, and to those that have a `rough` one."""
        v: Index = top
        while True:
            node: cython.pointer[Node] = self.nodes.at(v)
            node.potential = node.potential + change
            if v < rough.size():
                rough[v] += rough_change
            self.steps += 1
            if node.child != NONE:
                v = node.child
                continue
            while v != top and self.nodes[v].after == NONE:
                v = self.nodes[v].parent
            if v == top:
                return
            v = self.nodes[v].after
