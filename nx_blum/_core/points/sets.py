"""The weight of the odd sets that two nodes share."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import Array, Index, Pulse, View, breathe, hot, index_view
    from ..._native.weight import Weight, from_python


@hot
class OddSets:
    """The sets of a `Duals`, numbered from 1 under a set 0 of all nodes.

    They are cut into *chains*, each of which goes on into its child with the most
    sets. So the way up from any set meets O(log n) chains.
    """

    arrays: object
    node_set: View[Index]  # as in `Duals`: one less than the numbers here
    parent: Array[Index]  # which has a smaller number
    chain: Array[Index]  # the largest set of the same chain
    total: Array[Weight]  # the weight of the set and of all around it

    def __init__(self, duals: Any, pulse: Pulse) -> None:
        self.arrays = duals.node_set
        self.node_set = index_view(duals.node_set)
        parents: View[Index] = index_view(duals.set_parent)
        count: Index = parents.size() + 1
        self.parent = Array[Index](count)
        self.chain = Array[Index](count)
        self.total = Array[Weight](count)
        size: Array[Index] = Array[Index](count, 1)
        s: Index
        for s in range(count - 1, 0, -1):
            self.parent[s] = parents[s - 1] + 1
            size[self.parent[s]] += size[s]
        weights = duals.set_weight
        for s in range(1, count):
            above: Index = self.parent[s]
            self.total[s] = self.total[above] + from_python(weights[s - 1])
            self.chain[s] = s
            if size[s] > size[above] >> 1:
                self.chain[s] = self.chain[above]
            breathe(pulse, 1)

    @hot
    def shared(self, u: Index, v: Index) -> Weight:
        """Return the weight of all sets that hold both nodes. O(log n)."""
        return self.total[self._around(self.node_set[u] + 1, self.node_set[v] + 1)]

    @hot
    def shared_by_all(self) -> Weight:
        s: Index = self.node_set[0] + 1
        v: Index = 1
        while s and v < self.node_set.size():
            s = self._around(s, self.node_set[v] + 1)
            v += 1
        return self.total[s]

    @hot
    def _around(self, s: Index, t: Index) -> Index:
        """Return the smallest set that holds both."""
        while self.chain[s] != self.chain[t]:
            if self.chain[s] > self.chain[t]:
                s = self.parent[self.chain[s]]
            else:
                t = self.parent[self.chain[t]]
        return min(s, t)
