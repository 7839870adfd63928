"""A greedy sweep that repairs its mistakes at once, the start on renumbered graphs."""

import cython

if not cython.compiled:
    from ...._native.prelude import NONE, UNLIMITED, Index, Long, Pulse, Void, hot
    from ..graph import MatchedGraph
    from ..paper.mdfs import Mdfs
    from ..records import SETTLED, UNSEEN
    from ..tuning import REPAIR_CREDIT, REPAIR_REACH


@hot
class Sweep:
    """Matches vertices against breadth-first order, in O((n + m) alpha).

    A vertex left without a free neighbour is close to those not yet swept, so a
    short MDFS nearly always finds it a path. Rows list the earlier vertices first,
    which steers the search that way.
    """

    graph: MatchedGraph
    pulse: Pulse
    mdfs: Mdfs
    reach: Long  # the arcs that one repair may read
    credit: Long  # and all repairs together; it grows with the arcs swept

    def __init__(self, mdfs: Mdfs) -> None:
        self.graph = mdfs.graph
        self.pulse = mdfs.pulse
        self.mdfs = mdfs
        # A few times the width of a planar graph's front.
        self.credit = self.reach = REPAIR_REACH * int(mdfs.graph.n**0.5)

    @hot
    def run(self, start: Index, end: Index) -> Void:
        """Sweep a component, given as a range of vertices."""
        v: Index
        for v in range(end - 1, start, -1):
            degree: Long = self.graph.degree(v)
            self.credit += REPAIR_CREDIT * degree
            self.pulse.tick(degree)
            if self.graph.mate[v] != NONE:
                continue
            w: Index = self._last_free_neighbour(v)
            if w != NONE:
                self.graph.match(v, w)
                self.pulse.done += 1
            elif self.credit > 0:
                self._repair(v)

    @hot
    def _last_free_neighbour(self, v: Index) -> Index:
        last: Index = NONE
        arc: Index
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            w: Index = self.graph.indices[arc]
            last = max(last, w | -(self.graph.mate[w] != NONE))
        return last

    @hot
    def _repair(self, root: Index) -> Void:
        allowance: Long = min(self.reach, self.credit)
        self.mdfs.allowance = allowance
        if self.mdfs.search(root):
            self.mdfs.augment()
            self.mdfs.mark_tree(UNSEEN)
        else:
            self.mdfs.mark_tree(UNSEEN if self.mdfs.blocked else SETTLED)
        self.credit -= allowance - self.mdfs.allowance
        self.mdfs.allowance = UNLIMITED
