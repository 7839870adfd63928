"""The weight of the odd sets that two nodes share."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.prelude import Array, Index, Pulse, View, breathe, hot, index_view
    from ...._native.weight import Weight, from_python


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
    def find_centre(self) -> Index:
        """Return the smallest set that holds most of the nodes. O(n)."""
        size: Array[Index] = Array[Index]()
        size.assign(self.parent.size(), 0)
        v: Index
        for v in range(self.node_set.size()):
            size[self.node_set[v] + 1] += 1
        s: Index = self.parent.size() - 1
        while size[s] <= self.node_set.size() >> 1:
            size[self.parent[s]] += size[s]
            s -= 1
        return s

    @hot
    def half_shared(self, v: Index, centre: Index) -> Weight:
        """For any `centre`, two nodes share at least the sum of these. O(log n).

        Of the sets around the centre, they share those that hold both. Each of the
        others counts at most a half for one node, and minus a half for the other.
        """
        around: Index = self._around(self.node_set[v] + 1, centre)
        return self.total[around] - ((self.total[centre] + 1) >> 1)

    @hot
    def _around(self, s: Index, t: Index) -> Index:
        """Return the smallest set that holds both."""
        while self.chain[s] != self.chain[t]:
            if self.chain[s] > self.chain[t]:
                s = self.parent[self.chain[s]]
            else:
                t = self.parent[self.chain[t]]
        return min(s, t)
