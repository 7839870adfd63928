"""One search from all terminals, which finds pairs that the duals do not cover."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.heap import EventQueue
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        Void,
        breathe,
        guarded,
        hot,
        long_view,
    )
    from ...._native.weight import Weight, from_python, to_long, to_python
    from ...matching.kernel.odd_sets import OddSets
    from .arcs import Arcs, Numbers, as_array


@hot
class VoronoiCells:
    """The Voronoi cells of terminals whose *radii* are the shift less their weights.

    A terminal's *reach* at a node is its radius less twice the distance. The node is in
    the cell of the terminal with most reach there, if that is positive. A pair is
    *uncovered* if its radii, less twice its distance, exceed its shared weight.

    Only neighbouring cells need a look, and each terminal with the cell it lies in.
    Along the shortest path of an uncovered pair, all such neighbours overlap by at
    least as much as that pair. Were they all covered, they would all share more than
    the pair does, and since the sets are nested, so would the pair itself.
    """

    arcs: Arcs
    sets: OddSets
    radius: Array[Weight]
    reach: Array[Weight]
    owner: Array[Index]  # the terminal of each node's cell, or NONE
    entry: Array[Index]  # the arc by which it was reached, or NONE
    scans: Array[Index]  # the nodes as they were scanned, each at most nine times
    turn: Array[Long]  # each node's last place in those
    due: Array[Byte]  # whether its reach has grown since
    queue: EventQueue  # by the reach, negated
    forest: Array[Index]  # the ends by which nodes were reached, parents first
    member: Array[Index]  # a node of each cell, or NONE
    next_member: Array[Index]
    # The pairs, as rows of terminals.
    indptr: Array[Index]
    partner: Array[Index]
    way: Array[Weight]  # twice the length of a path
    bridge: Array[Index]  # the end by which it leaves its first cell, or NONE
    place: Array[Index]  # where each terminal last stood in `partner`
    pulse: Pulse

    def __init__(self, arcs: Arcs, duals: Any) -> None:
        """Search, in O(m log n)."""
        self.arcs, self.pulse, self.queue = arcs, arcs.pulse, EventQueue()
        self.sets = OddSets(duals, self.pulse)
        self.radius, self.reach = Array[Weight](), Array[Weight]()
        self.owner, self.forest = Array[Index](), Array[Index]()
        self.entry, self.scans = Array[Index](), Array[Index]()
        self.turn, self.due = Array[Long](), Array[Byte]()
        self.member, self.next_member = Array[Index](), Array[Index]()
        self.indptr, self.partner = Array[Index](1), Array[Index]()
        self.way, self.bridge = Array[Weight](), Array[Index]()
        self.place = Array[Index]()
        weights: Numbers = Numbers(duals.node_weight)
        shift: Weight = from_python(duals.shift)
        with cython.nogil:
            guarded(self._plant(weights, shift))
            guarded(self._grow())
            guarded(self._link_members())

    def uncovered_pairs(
        self, spares: Bool, quota: Index, wide: Bool
    ) -> tuple[Any, Any, Any, Any, Any]:
        """Return the rows, partners, bridges and forest, and the pairs' lengths.

        The lengths are int64, or Python ints if they are `wide`. With `spares`, those
        pairs are listed too. They count as longer than they are, so that no final
        matching holds one. Of the other pairs, each row keeps the shortest,
        at least `quota`.
        """
        with cython.nogil:
            guarded(self._list_pairs(spares, quota))
        lengths = np.empty(self.way.size(), object if wide else np.int64)
        longs: View[Long] = long_view(np.empty(0, np.int64) if wide else lengths)
        i: Long
        for i in range(self.way.size()):
            if wide:
                lengths[i] = to_python(self.way[i] >> 1)
            else:
                longs[i] = to_long(self.way[i] >> 1)
            if i & 255 == 0:
                breathe(self.pulse, 256)
        return (
            as_array(self.indptr.view()),
            as_array(self.partner.view()),
            as_array(self.bridge.view()),
            as_array(self.forest.view()),
            lengths,
        )

    @hot
    def _plant(self, weights: Numbers, shift: Weight) -> Long:
        n: Long = self.arcs.first.size() - 1
        self.reach.assign(n, 0)
        self.owner.assign(n, NONE)
        self.entry.assign(n, NONE)
        self.due.assign(n, 0)
        self.turn.allocate(n)
        s: Index
        for s in range(self.arcs.site.size()):
            self.radius.append(shift - weights.get(s))
            if self.radius[s] > 0:
                self._claim(self.arcs.site[s], s, self.radius[s], NONE)
            self.pulse.tick(1)
        return 0

    @hot
    def _grow(self) -> Long:
        """Dijkstra's method, after a few sweeps that settle most of a small cell.

        The sweeps need no queue, and read the memory in order.
        """
        n: Index = self.owner.size()
        v: Index
        for v in range(self.arcs.site.size()):
            self._scan(self.arcs.site[v], False)
        for _ in range(3):
            for v in range(n):
                self._scan(v, False)
            for v in range(n - 1, -1, -1):
                self._scan(v, False)
        for v in range(n):
            self._scan(v, True)
        while self.queue.events.size():
            self._scan(self.queue.pop().node, True)
        return 0

    @hot
    def _scan(self, v: Index, queued: Bool) -> Void:
        """Pass on the reach at `v`, if it is new."""
        self.pulse.tick(1)
        if not self.due[v]:
            return
        self.due[v] = 0
        self.turn[v] = self.scans.size()
        self.scans.append(v)
        reach: Weight = self.reach[v]
        arc: Index
        for arc in range(self.arcs.first[v], self.arcs.first[v + 1]):
            w: Index = self.arcs.head[arc]
            left: Weight = reach - self.arcs.step[arc]
            if left > self.reach[w]:
                self._claim(w, self.owner[v], left, arc)
                if queued:
                    self.queue.push(-left, w, arc)
        self.pulse.tick(self.arcs.first[v + 1] - self.arcs.first[v])

    @hot
    def _claim(self, v: Index, s: Index, reach: Weight, arc: Index) -> Void:
        self.owner[v] = s
        self.reach[v] = reach
        self.entry[v] = arc
        self.due[v] = 1

    @hot
    def _list_pairs(self, spares: Bool, quota: Index) -> Long:
        self.place.assign(self.radius.size(), NONE)
        s: Index
        for s in range(self.radius.size()):
            v: Index = self.arcs.site[s]
            if self.owner[v] != s and self.owner[v] != NONE:
                self._check(s, self.owner[v], self.radius[s] + self.reach[v], NONE)
            v = self.member[s]
            while v != NONE:
                self._check_border(s, v)
                v = self.next_member[v]
            if self.partner.size() - self.indptr[s] > quota:
                self._thin_out(self.indptr[s], quota)
            if spares and self.arcs.spare[s] > s:
                self._offer(s, self.arcs.spare[s], self.arcs.spare_way[s] + 2, NONE)
            self.indptr.append(self.partner.size())
            self.pulse.tick(1)
        return 0

    @hot
    def _thin_out(self, row: Index, quota: Index) -> Void:
        """Keep the shortest pairs of the last row, about `quota` log `quota` of them.

        The row is dealt into `quota` piles, and the bar is the worst pile's best.
        """
        bar: Weight = 0
        pile: Index
        i: Index
        for pile in range(row, row + quota):
            best: Index = pile
            i = pile + quota
            while i < self.partner.size():
                if self.way[i] < self.way[best]:
                    best = i
                i += quota
            if self.way[best] > bar:
                bar = self.way[best]
        end: Index = row
        for i in range(row, self.partner.size()):
            self.place[self.partner[i]] = NONE
            if self.way[i] <= bar:
                self.place[self.partner[i]] = end
                self.partner[end] = self.partner[i]
                self.way[end] = self.way[i]
                self.bridge[end] = self.bridge[i]
                end += 1
        self.partner.resize(end)
        self.way.resize(end)
        self.bridge.resize(end)

    @hot
    def _link_members(self) -> Long:
        """Also list the forest: a node's last scan comes after its parent's."""
        self.member.assign(self.radius.size(), NONE)
        self.next_member.allocate(self.owner.size())
        i: Long
        for i in range(self.scans.size()):
            v: Index = self.scans[i]
            if self.turn[v] == i:
                self.next_member[v] = self.member[self.owner[v]]
                self.member[self.owner[v]] = v
                if self.entry[v] != NONE:
                    self.forest.append(self.arcs.end[self.entry[v]] ^ 1)
            self.pulse.tick(1)
        return 0

    @hot
    def overlap(self, v: Index, arc: Index) -> Weight:
        """Return by how much the reaches at the ends of an arc from `v` exceed it."""
        return self.reach[v] + self.reach[self.arcs.head[arc]] - self.arcs.step[arc]

    @hot
    def _check_border(self, s: Index, v: Index) -> Void:
        arc: Index
        for arc in range(self.arcs.first[v], self.arcs.first[v + 1]):
            w: Index = self.arcs.head[arc]
            if self.owner[w] > s:
                overlap: Weight = self.overlap(v, arc)
                if overlap > 0:
                    self._check(s, self.owner[w], overlap, self.arcs.end[arc])
        self.pulse.tick(1 + self.arcs.first[v + 1] - self.arcs.first[v])

    @hot
    def _check(self, s: Index, t: Index, overlap: Weight, bridge: Index) -> Void:
        if overlap > self.sets.shared(s, t):
            self._offer(s, t, self.radius[s] + self.radius[t] - overlap, bridge)

    @hot
    def _offer(self, s: Index, t: Index, way: Weight, bridge: Index) -> Void:
        """Put `t` in the row of `s`, which is the last, and keep its shortest way."""
        if self.place[t] < self.indptr[s]:
            self.place[t] = self.partner.size()
            self.partner.append(t)
            self.way.append(way)
            self.bridge.append(bridge)
        elif way < self.way[self.place[t]]:
            self.way[self.place[t]] = way
            self.bridge[self.place[t]] = bridge
