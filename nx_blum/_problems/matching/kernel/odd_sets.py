"""The odd sets that two nodes share, and their weight."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import (
        Array,
        Index,
        Long,
        Pulse,
        View,
        breathe,
        hot,
        index_view,
    )
    from ...._native.weight import Weight, from_python


@hot
class SetTree:
    """The sets of a `Duals`, numbered from 1 under a set 0 of all nodes.

    They are cut into *heavy paths*, each of which goes on into its child with the most
    sets. So the way up from any set meets O(log n) paths.
    """

    arrays: object
    node_set: View[Index]  # as in `Duals`: one less than the numbers here
    parent: Array[Index]  # which has a smaller number
    head: Array[Index]  # the largest set of the same path
    heavy_child: Array[Index]  # the next smaller one, or 0

    def __init__(self, duals: Any) -> None:
        self.arrays = duals.node_set
        self.node_set = index_view(duals.node_set)
        parents: View[Index] = index_view(duals.set_parent)
        count: Index = parents.size() + 1
        self.parent = Array[Index](count)
        self.head = Array[Index](count)
        self.heavy_child = Array[Index](count)
        size: Array[Index] = Array[Index](count, 1)
        s: Index
        for s in range(count - 1, 0, -1):
            self.parent[s] = parents[s - 1] + 1
            size[self.parent[s]] += size[s]
        for s in range(1, count):
            above: Index = self.parent[s]
            self.head[s] = s
            if size[s] > size[above] >> 1:
                self.head[s] = self.head[above]
                self.heavy_child[above] = s

    @hot
    def smallest(self, v: Index) -> Index:
        """Return the smallest set around a node."""
        return self.node_set[v] + 1

    @hot
    def common(self, s: Index, t: Index) -> Index:
        """Return the smallest set that holds both sets. O(log n)."""
        while self.head[s] != self.head[t]:
            if self.head[s] > self.head[t]:
                s = self.parent[self.head[s]]
            else:
                t = self.parent[self.head[t]]
        return min(s, t)

    @hot
    def child_around(self, s: Index, outer: Index) -> Index:
        """Return the child of `outer` around `s`, or 0 if they are one. O(log n)."""
        if s == outer:
            return 0
        while self.head[s] != self.head[outer]:
            if self.parent[self.head[s]] == outer:
                return self.head[s]
            s = self.parent[self.head[s]]
        return self.heavy_child[outer]

    def common_sets(self, first: Any, second: Any, result: Any) -> None:
        """Write `common` for pairs of nodes, few enough for Ctrl-C to wait."""
        u: View[Index] = index_view(first)
        v: View[Index] = index_view(second)
        found: View[Index] = index_view(result)
        i: Long
        for i in range(found.size()):
            found[i] = self.common(self.smallest(u[i]), self.smallest(v[i]))

    def children_around(self, nodes: Any, outer_sets: Any, result: Any) -> None:
        """Write `child_around` for nodes, few enough for Ctrl-C to wait."""
        v: View[Index] = index_view(nodes)
        outer: View[Index] = index_view(outer_sets)
        found: View[Index] = index_view(result)
        i: Long
        for i in range(found.size()):
            found[i] = self.child_around(self.smallest(v[i]), outer[i])


@hot
class OddSets:
    """A `SetTree` with its weights."""

    tree: SetTree
    total: Array[Weight]  # the weight of the set and of all around it

    def __init__(self, duals: Any, pulse: Pulse) -> None:
        self.tree = SetTree(duals)
        self.total = Array[Weight](self.tree.parent.size())
        weights = duals.set_weight
        s: Index
        for s in range(1, self.total.size()):
            self.total[s] = self.total[self.tree.parent[s]] + from_python(
                weights[s - 1]
            )
            breathe(pulse, 1)

    @hot
    def shared(self, u: Index, v: Index) -> Weight:
        """Return the weight of all sets that hold both nodes. O(log n)."""
        return self.total[
            self.tree.common(self.tree.smallest(u), self.tree.smallest(v))
        ]

    @hot
    def find_centre(self) -> Index:
        """Return the smallest set that holds most of the nodes. O(n)."""
        size: Array[Index] = Array[Index]()
        size.assign(self.tree.parent.size(), 0)
        v: Index
        for v in range(self.tree.node_set.size()):
            size[self.tree.smallest(v)] += 1
        s: Index = self.tree.parent.size() - 1
        while size[s] <= self.tree.node_set.size() >> 1:
            size[self.tree.parent[s]] += size[s]
            s -= 1
        return s

    @hot
    def half_shared(self, v: Index, centre: Index) -> Weight:
        """For any `centre`, two nodes share at least the sum of these. O(log n).

        Of the sets around the centre, they share those that hold both. Each of the
        others counts at most a half for one node, and minus a half for the other.
        """
        around: Index = self.tree.common(self.tree.smallest(v), centre)
        return self.total[around] - ((self.total[centre] + 1) >> 1)
