"""A quick search for an alternating cycle through one edge. It may miss it."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, Array, Bool, Byte, Index, Void, hot
    from .edge_status import EdgeStatus


@hot
class AlternatingTree:
    """An alternating tree from one end of the edge, grown an arc at a time."""

    role: Byte  # 1 or 2
    queue: Array[Index]  # its even nodes
    done: Index  # how many of them have been scanned in full
    arc: Index  # the next of the one after those
    last: Index  # the even node from which it has reached a twin, or NONE
    last_edge: Index  # the edge by which it has, or NONE

    def __init__(self, role: Byte) -> None:
        self.role = role

    @hot
    def is_stuck(self) -> Bool:
        return self.last_edge == NONE and self.done == self.queue.size()


@hot
class BidirectionalSearch:
    """Grows two disjoint trees until they meet, which is soon in most graphs.

    They never enter the twins. If both get there, the mirror image closes the cycle.
    """

    graph: EdgeStatus
    role: Array[Byte]  # 0, or NONE for an odd node, or that of an even node's side
    parent: Array[Index]  # the even node before an even node, or NONE
    via: Array[Index]  # the edge on the way from there
    odd: Array[Index]  # the nodes with that role
    first: AlternatingTree
    second: AlternatingTree

    def __init__(self, graph: EdgeStatus) -> None:
        self.graph = graph
        self.role = Array[Byte](graph.mate.size(), 0)
        self.parent = Array[Index](graph.mate.size())
        self.via = Array[Index](graph.mate.size())
        self.first = AlternatingTree(1)
        self.second = AlternatingTree(2)

    @hot
    def search(self, u: Index, v: Index, edge: Index) -> Index:
        """Allow the edges of a cycle and return NONE, or return a stuck end."""
        self._plant(self.first, u, edge)
        self._plant(self.second, v, edge)
        stuck: Index = NONE
        while (
            stuck == NONE and not self._step(self.first) and not self._step(self.second)
        ):
            if self.first.last_edge != NONE and self.second.last_edge != NONE:
                self._allow_path(self.first.last, self.first.last_edge)
                self._allow_path(self.second.last, self.second.last_edge)
                break
            if self.first.is_stuck():
                stuck = u
            elif self.second.is_stuck():
                stuck = v
            self.graph.pulse.tick(2)
        while self.odd.size():
            v = self.odd.pop()
            self.role[v] = 0
            self.role[self.graph.mate[v]] = 0
        return stuck

    @hot
    def _plant(self, side: AlternatingTree, v: Index, edge: Index) -> Void:
        side.queue.clear()
        side.done = 0
        side.arc = NONE
        side.last_edge = NONE
        self._grow(side, v, NONE, edge)

    @hot
    def _grow(
        self, side: AlternatingTree, odd: Index, parent: Index, edge: Index
    ) -> Void:
        even: Index = self.graph.mate[odd]
        if not self.graph.is_twin(odd):
            self.role[odd] = NONE
            self.odd.append(odd)
        if self.graph.is_twin(odd) or self.graph.is_twin(even):
            side.last = parent
            side.last_edge = edge
            return
        self.role[even] = side.role
        self.parent[even] = parent
        self.via[even] = edge
        side.queue.append(even)

    @hot
    def _step(self, side: AlternatingTree) -> Bool:
        """Look along one arc, and tell whether it has closed the cycle."""
        if side.done == side.queue.size():
            return False
        v: Index = side.queue[side.done]
        arc: Index = self.graph.indptr[v] if side.arc == NONE else side.arc
        side.arc = arc + 1
        if side.arc == self.graph.indptr[v + 1]:  # no row is empty
            side.done += 1
            side.arc = NONE
        w: Index = self.graph.indices[arc]
        edge: Index = self.graph.edge[arc]
        if self.role[w] == 0 and self.graph.usable[edge] != 0:
            self._grow(side, w, v, edge)
        elif self.role[w] == 3 - side.role and self.graph.usable[edge] != 0:
            self._allow_path(v, edge)
            self._allow_path(w, edge)
            return True
        return False

    @hot
    def _allow_path(self, v: Index, edge: Index) -> Void:
        """Allow an edge at an even node, and the way there."""
        self.graph.allow(edge)
        while v != NONE:
            self.graph.allow(self.via[v])
            v = self.parent[v]
