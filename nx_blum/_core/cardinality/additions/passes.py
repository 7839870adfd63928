"""Passes of MDFS over all free vertices."""

import cython

if not cython.compiled:
    from ...._native.prelude import Bool, Index, Long, Pulse, View, Void, hot
    from ..graph import MatchedGraph
    from ..paper.mdfs import Mdfs
    from ..records import SPENT, UNSEEN
    from .roots import Roots


@hot
class Passes:
    """A pass grows one tree per root. They share no vertex: O((n + m) alpha)."""

    graph: MatchedGraph
    pulse: Pulse
    mdfs: Mdfs
    roots: Roots

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.mdfs = Mdfs(graph, pulse)
        self.roots = Roots(graph, pulse)

    @hot
    def run(self, max_paths: Long) -> Void:
        """Run a pass. It finds a path if there is one, and else leaves no root.

        The last root of a group needs no tree: its paths start at another root too.
        """
        i: Index
        for i in range(self.roots.items.size()):
            root: Index = self.roots.items.at(i).vertex
            if self.mdfs.place[root] == UNSEEN and not self.roots.ends_group(i):
                found: Bool = self.mdfs.search(root)
                self.mdfs.retire(found)
                if found:
                    self.mdfs.augment()
                    max_paths -= 1
                    if max_paths == 0:
                        break
            self.pulse.tick(1)
        self.finish()

    @hot
    def finish(self) -> Void:
        """Make the SPENT vertices usable again, and bring the roots up to date."""
        place: View[Index] = self.mdfs.place.view()
        v: Index
        for v in range(self.graph.n):
            place[v] += (UNSEEN - SPENT) * (place[v] == SPENT)
            self.pulse.tick(1)
        self.roots.prune(place)
