"""Passes of MDFS over all free vertices."""

import cython

if not cython.compiled:
    from ..prelude import NONE, Array, Bool, Byte, Index, Pulse, View, Void
    from .graph import MatchedGraph
    from .mdfs import Mdfs
    from .records import BARRIER, MISSABLE, SPENT, UNSEEN


@cython.final
@cython.cclass
class Passes:
    """A pass grows one tree from each root. They share no vertex: O((n + m) alpha)."""

    graph: MatchedGraph
    pulse: Pulse
    mdfs: Mdfs
    roots: Array[Index]  # the free vertices at which an augmenting path may end

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.mdfs = Mdfs(graph, pulse)
        self.roots = Array[Index]()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def start(self) -> Void:
        """Make all vertices usable and all free ones roots."""
        self.mdfs.reset()
        self.roots.clear()
        v: Index
        for v in range(self.graph.n):
            if self.graph.mate[v] == NONE:
                self.roots.append(v)
            self.pulse.tick(1)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, limit: Index) -> Void:
        """Run a pass that stops augmenting after `limit` paths.

        The matching is maximum when fewer than two roots are left.
        """
        i: Index
        for i in range(self.roots.size() - 1):
            if self.mdfs.place[self.roots[i]] == UNSEEN:
                found: Bool = self.mdfs.search(self.roots[i])
                self.mdfs.retire(found)
                if found:
                    self.mdfs.augment()
                    self.pulse.done += 1
                    limit -= 1
                    if limit == 0:
                        break
        self._release_spent()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _release_spent(self) -> Void:
        v: Index
        for v in range(self.graph.n):
            if self.mdfs.place[v] == SPENT:
                self.mdfs.place[v] = UNSEEN
        kept: Index = 0
        i: Index
        for i in range(self.roots.size()):
            v = self.roots[i]
            if self.graph.mate[v] == NONE and self.mdfs.place[v] == UNSEEN:
                self.roots[kept] = v
                kept += 1
        self.roots.resize(kept)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def decompose(self, part: View[Byte]) -> Void:
        """Mark the vertices that a pass reaches, given a maximum matching."""
        self.start()
        i: Index
        p: Index
        for i in range(self.roots.size()):
            self.mdfs.search(self.roots[i])
            for p in range(2, self.mdfs.tree.size()):
                v: Index = self.mdfs.tree.at(p).vertex
                part[v] = MISSABLE if self.mdfs.was_pushed(p) else BARRIER
                self.pulse.tick(1)
            part[self.roots[i]] = MISSABLE
            self.mdfs.retire(False)
