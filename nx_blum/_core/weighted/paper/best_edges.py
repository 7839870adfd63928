"""delta_1 without rescans: the best edge from the tree into each unreached top."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Void, hot
    from ...._native.weight import Weight
    from .family import SetFamily


@hot
class BestEdges:
    """For the search of one tree, the edges from its even nodes to the others.

    Sets that are united in this search are even to its end. So a top that is not
    even is a part of a set from before, and an interval in the line-up of `reset`.
    Its members have always moved alike, so they keep their order by `time`, and a
    tree of winners over the line-up gives the best of them in O(log n). A winner
    over members of several tops means nothing, and is never read.
    """

    family: SetFamily
    position: Array[Index]  # of each node in the line-up
    tail: Array[Index]  # the even end of each node's best edge
    lead: Array[Weight]  # that end's weight as of time 0, less the gain
    winner: Array[Index]  # of the items 2i and 2i + 1, or NONE; leaves from n on

    def __init__(self, family: SetFamily) -> None:
        self.family = family
        self.position = Array[Index]()
        self.tail = Array[Index]()
        self.lead = Array[Weight]()
        self.winner = Array[Index]()

    @hot
    def reset(self) -> Void:
        """Forget all edges, and line the nodes up. O(n)."""
        n: Long = self.family.n
        self.position.resize(n)
        self.tail.resize(n)
        self.lead.resize(n)
        self.winner.assign(2 * n, NONE)
        count: Index = 0
        top: Index
        for top in range(n):
            if self.family.top(top) == top:
                v: Index = top
                _: Index
                for _ in range(self.family.size(top)):
                    self.position[v] = count
                    count += 1
                    v = self.family.next_member(v)
            self.family.pulse.tick(1)

    @hot
    def offer(self, v: Index, w: Index, gain: Weight) -> Bool:
        """Note an edge from the even node `v` to `w`, which is not even. O(log n).

        Tells whether it is the best for `w` so far.
        """
        lead: Weight = self.family.dual(v) - gain
        i: Long = self._leaf(w)
        if self.winner[i] != NONE and self.lead[w] <= lead:
            return False
        self.tail[w] = v
        self.lead[w] = lead
        self.winner[i] = w
        while i > 1:
            i >>= 1
            self.winner[i] = self._sooner(self.winner[2 * i], self.winner[2 * i + 1])
            self.family.pulse.tick(1)
        return True

    @hot
    def best(self, top: Index) -> Index:
        """Return the member whose edge is tight first, or NONE. O(log n)."""
        best: Index = NONE
        low: Long = self._leaf(top)
        high: Long = low + self.family.size(top)
        while low < high:
            if low & 1:
                best = self._sooner(best, self.winner[low])
            if high & 1:
                best = self._sooner(best, self.winner[high - 1])
            low = (low + 1) >> 1
            high >>= 1
            self.family.pulse.tick(1)
        return best

    @hot
    def time(self, w: Index) -> Weight:
        """Return when the best edge of `w` is tight, if `w` is and stays unreached."""
        return self.lead[w] + self.family.dual(w)

    @hot
    def _leaf(self, v: Index) -> Long:
        return self.position.size() + self.position[v]

    @hot
    def _sooner(self, a: Index, b: Index) -> Index:
        if a == NONE or (b != NONE and self.time(b) < self.time(a)):
            return b
        return a
