"""The legs of a tour, and the spanning tree of its stops."""

from typing import Any

import cython

if not cython.compiled:
    from ...._native.heap import EventQueue
    from ...._native.prelude import (
        NONE,
        Array,
        Bool,
        Byte,
        Index,
        Long,
        Void,
        guarded,
        hot,
    )
    from ...._native.weight import Weight, to_python
    from .arcs import Arcs, as_array
    from .voronoi import VoronoiCells


@hot
class Ball:
    """The nodes that Dijkstra's method has reached from one source."""

    distance: Array[Weight]  # the best so far
    parent: Array[Index]  # the source's is itself; NONE if not reached
    reached: Array[Index]
    queue: EventQueue  # whose first event is never out of date
    work: Long  # the arcs scanned

    def __init__(self, n: Index) -> None:
        self.distance = Array[Weight](n)
        self.parent = Array[Index](n, NONE)
        self.reached = Array[Index]()
        self.queue = EventQueue()

    @hot
    def restart(self, source: Index) -> Void:
        while self.reached.size():
            self.parent[self.reached.pop()] = NONE
        self.queue.events.clear()
        self.work = 0
        self.reach(source, source, 0)

    @hot
    def reach(self, v: Index, parent: Index, distance: Weight) -> Void:
        if self.parent[v] == NONE:
            self.reached.append(v)
        self.parent[v] = parent
        self.distance[v] = distance
        self.queue.push(distance, v, NONE)

    @hot
    def drop_outdated(self) -> Void:
        while (
            self.queue.events.size()
            and self.queue.events[0].time > self.distance[self.queue.events[0].node]
        ):
            self.queue.pop()


@hot
class ShortestPaths:
    """Searches from both ends of a path.

    The side that will have done less work goes next, so that the edges of a hub
    between them are seldom read.
    """

    arcs: Arcs
    forward: Ball
    backward: Ball
    best: Array[Weight]  # one item: twice the length of the best path so far
    near: Index  # its edge from the forward ball to the backward one, or NONE
    far: Index
    way: Array[Index]

    def __init__(self, arcs: Arcs) -> None:
        self.arcs = arcs
        self.forward, self.backward = Ball(arcs.parent.size()), Ball(arcs.parent.size())
        self.best, self.way = Array[Weight](1), Array[Index]()

    def between(self, start: Index, goal: Index) -> tuple[int, Any]:
        """Return the length and the nodes of a shortest path, which must exist.

        The ends differ. All nodes have the network's numbers.
        """
        with cython.nogil:
            guarded(self._search(start, goal))
        return to_python(self.best[0] >> 1), as_array(self.way.view())

    def steps(self) -> int:
        """Return the work done on the arcs so far."""
        return self.arcs.pulse.steps()

    @hot
    def _search(self, start: Index, goal: Index) -> Long:
        self.forward.restart(self.arcs.number[start])
        self.backward.restart(self.arcs.number[goal])
        self._try_direct(self.arcs.number[start], self.arcs.number[goal])
        while self.forward.queue.events.size() and self.backward.queue.events.size():
            least: Weight = self.forward.queue.events[0].time
            least = least + self.backward.queue.events[0].time
            if self.near != NONE and least >= self.best[0]:
                break
            if self._next_work(self.forward) <= self._next_work(self.backward):
                self._scan(self.forward, self.backward, True)
            else:
                self._scan(self.backward, self.forward, False)
        self.way.clear()
        self._trace(self.forward, self.near)
        i: Long
        for i in range(self.way.size() >> 1):
            mirror: Long = self.way.size() - 1 - i
            self.way[i], self.way[mirror] = self.way[mirror], self.way[i]
        self._trace(self.backward, self.far)
        return 0

    @hot
    def _try_direct(self, start: Index, goal: Index) -> Void:
        """Start from an edge between the two, so that longer arcs are never queued."""
        self.near, self.far = NONE, goal
        u: Index = start
        v: Index = goal
        if self._next_work(self.backward) < self._next_work(self.forward):
            u, v = goal, start
        arc: Index
        for arc in range(self.arcs.first[u], self.arcs.first[u + 1]):
            if self.arcs.head[arc] == v and (
                self.near == NONE or self.arcs.step[arc] < self.best[0]
            ):
                self.near = start
                self.best[0] = self.arcs.step[arc]

    @hot
    def _next_work(self, ball: Ball) -> Long:
        v: Index = ball.queue.events[0].node
        return ball.work + self.arcs.first[v + 1] - self.arcs.first[v]

    @hot
    def _scan(self, ball: Ball, other: Ball, is_forward: Bool) -> Void:
        """Scan the nearest node. Skip what the best path so far already beats."""
        ball.work = self._next_work(ball)
        v: Index = ball.queue.pop().node
        here: Weight = ball.distance[v]
        arc: Index
        for arc in range(self.arcs.first[v], self.arcs.first[v + 1]):
            there: Weight = here + self.arcs.step[arc]
            if self.near != NONE and there >= self.best[0]:
                continue
            w: Index = self.arcs.head[arc]
            if ball.parent[w] != NONE and there >= ball.distance[w]:
                continue
            ball.reach(w, v, there)
            if other.parent[w] != NONE:
                there = there + other.distance[w]
                if self.near == NONE or there < self.best[0]:
                    self.best[0] = there
                    self.near = v if is_forward else w
                    self.far = w if is_forward else v
        ball.drop_outdated()
        self.arcs.pulse.tick(1 + self.arcs.first[v + 1] - self.arcs.first[v])

    @hot
    def _trace(self, ball: Ball, v: Index) -> Void:
        """Add the nodes from `v` to the ball's source to the way."""
        self.way.append(self.arcs.original[v])
        while ball.parent[v] != v:
            v = ball.parent[v]
            self.way.append(self.arcs.original[v])


@hot
class Prim:
    """A minimum spanning tree of `VoronoiCells` of equal radii, in one component."""

    cells: VoronoiCells
    queue: EventQueue  # a cell outside and one inside, by their overlap, negated
    overlap: Array[Weight]  # of each cell, the greatest with one in the tree
    inside: Array[Byte]
    ends: Array[Index]

    def __init__(self, cells: VoronoiCells) -> None:
        self.cells, self.queue, self.ends = cells, EventQueue(), Array[Index]()
        self.overlap = Array[Weight](cells.radius.size())
        self.inside = Array[Byte](cells.radius.size(), 0)

    def edges(self) -> Any:
        """Return a row of two terminals for each edge. O(m log m)."""
        with cython.nogil:
            guarded(self._grow())
        return as_array(self.ends.view()).reshape(-1, 2)

    @hot
    def _grow(self) -> Long:
        self._enter(0)
        while self.queue.events.size():
            s: Index = self.queue.events[0].node
            parent: Index = self.queue.pop().arc
            if not self.inside[s]:
                self.ends.append(parent)
                self.ends.append(s)
                self._enter(s)
            self.cells.pulse.tick(1)
        return 0

    @hot
    def _enter(self, s: Index) -> Void:
        self.inside[s] = 1
        v: Index = self.cells.member[s]
        arc: Index
        while v != NONE:
            first: Index = self.cells.arcs.first[v]
            end: Index = self.cells.arcs.first[v + 1]
            for arc in range(first, end):
                t: Index = self.cells.owner[self.cells.arcs.head[arc]]
                if t != NONE and not self.inside[t]:
                    overlap: Weight = self.cells.overlap(v, arc)
                    if overlap > self.overlap[t]:
                        self.overlap[t] = overlap
                        self.queue.push(-overlap, t, s)
            self.cells.pulse.tick(1 + end - first)
            v = self.cells.next_member[v]
