"""One phase: a maximal set of disjoint shortest augmenting paths (section 3.3).

The paper runs MDFS on the layered graph, which also holds longer paths. Here MDFS
runs on the edges that the last round of MBFS used, with the sets of the earlier
rounds contracted. Each set on a path is then crossed by the same method.
"""

import cython

if not cython.compiled:
    from ...._native.disjoint_sets import DisjointSets
    from ...._native.prelude import NONE, Array, Bool, Index, Pulse, Void, hot
    from ..buckets import Buckets
    from ..fill import fill
    from ..graph import MatchedGraph
    from ..records import UNSEEN, TightEdge
    from .contraction import Contraction
    from .mbfs import Mbfs
    from .mdfs import Mdfs


@hot
class Phase:
    """Runs phases, each in O((n + m) alpha).

    A petal is what one round adds to one set: vertices, and the edges it used there.
    Each edge lies in at most one petal, and a phase opens each at most once.
    """

    graph: MatchedGraph
    pulse: Pulse
    mbfs: Mbfs
    contraction: Contraction
    mdfs: Mdfs  # searches the contraction

    earlier_sets: DisjointSets  # the sets of MBFS as they were before the last round
    edges: Array[TightEdge]
    petal_of: Array[Index]  # by vertex with a second level: the petal that gave it
    newest_petal: Array[Index]  # by base
    petal_base: Array[Index]
    petal_edges: Buckets  # by petal: positions in `edges`
    chosen: Array[Index]  # the unmatched edges of the paths, as positions in `edges`
    crossed: Array[Index]  # more such edges, as pairs of vertices

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.mbfs = Mbfs(graph, pulse)
        self.contraction = Contraction(graph, pulse)
        self.mdfs = Mdfs(self.contraction.graph, pulse)
        self.earlier_sets = DisjointSets()
        self.edges = Array[TightEdge]()
        self.petal_of = Array[Index]()
        self.newest_petal = Array[Index]()
        self.petal_base = Array[Index]()
        self.petal_edges = Buckets()
        self.chosen = Array[Index]()
        self.crossed = Array[Index]()

    @hot
    def run(self) -> Index:
        """Augment along the paths of one phase, and return their number."""
        self._start()
        while self.mbfs.has_work():
            self.mbfs.run_round()
            first_edge: Index = self.edges.size()
            self._keep_used_edges()
            if self.mbfs.reached_source:
                paths: Index = self._choose_paths(first_edge)
                self._augment()
                self.pulse.done += paths
                return paths
            self._form_petals(first_edge)
        return 0

    @hot
    def _start(self) -> Void:
        self.mbfs.start()
        self.earlier_sets.reset(self.graph.n, self.pulse)
        self.edges.clear()
        self.edges.reserve(self.graph.indices.size() >> 1)
        self.petal_of.allocate(self.graph.n)
        fill(self.petal_of.view(), NONE, self.pulse)
        self.newest_petal.allocate(self.graph.n)
        fill(self.newest_petal.view(), NONE, self.pulse)
        self.petal_base.clear()
        self.petal_base.reserve(self.graph.n >> 1)
        self.petal_edges.reset(self.graph.n >> 1, self.graph.indices.size() >> 1)
        self.chosen.reserve(self.graph.n >> 1)
        self.crossed.reserve(self.graph.n)

    @hot
    def _keep_used_edges(self) -> Void:
        """Keep the edges of the last round that join two of the earlier sets."""
        i: Index
        for i in range(self.mbfs.used.size()):
            edge = self.mbfs.used.at(i)
            edge.x_base = self.earlier_sets.base(edge.x)
            edge.y_base = self.earlier_sets.base(edge.y)
            if edge.x_base != edge.y_base:
                self.edges.append(self.mbfs.used[i])
            self.pulse.tick(1)

    @hot
    def _form_petals(self, first_edge: Index) -> Void:
        """Sort the vertices and edges of the last round by their new bases."""
        first_petal: Index = self.petal_base.size()
        base: Index
        i: Index
        for i in range(self.mbfs.expanded.size()):
            v: Index = self.mbfs.expanded[i]
            base = self.mbfs.sets.base(v)
            if self.newest_petal[base] < first_petal:
                self.newest_petal[base] = self.petal_base.size()
                self.petal_base.append(base)
            self.petal_of[v] = self.newest_petal[base]
            self.earlier_sets.absorb(base, v)
            self.pulse.tick(1)
        for i in range(first_edge, self.edges.size()):
            base = self.mbfs.sets.base(self.edges.at(i).x)
            self.petal_edges.push(self.newest_petal[base], i)
            self.pulse.tick(1)

    @hot
    def _choose_paths(self, first_edge: Index) -> Index:
        """Choose a maximal set of disjoint paths among the last round's edges."""
        self.contraction.clear()
        i: Index
        for i in range(first_edge, self.edges.size()):
            self._contract(i)
        self.contraction.build()
        self.mdfs.reset()
        paths: Index = 0
        root: Index
        for root in range(self.contraction.graph.n):
            if self.contraction.mate[root] == NONE and self.mdfs.place[root] == UNSEEN:
                found: Bool = self._choose_path(root)
                self.mdfs.retire(found)
                paths += found
            self.pulse.tick(1)
        return paths

    @hot
    def _contract(self, i: Index) -> Void:
        self.contraction.add_edge(self.edges.at(i).x_base, self.edges.at(i).y_base, i)

    @hot
    def _choose_path(self, root: Index) -> Bool:
        """Choose the edges of a path from `root` in the contraction, if it has one."""
        if not self.mdfs.search(root):
            return False
        i: Index
        for i in range(self.mdfs.path_arcs.size()):
            name: Index = self.contraction.arc_names[self.mdfs.path_arcs[i]]
            if name != NONE:
                self.chosen.append(name)
            self.pulse.tick(1)
        return True

    @hot
    def _augment(self) -> Void:
        """Continue the chosen edges through the sets at their ends; match them all."""
        while self.chosen.size():
            edge = self.edges.at(self.chosen.pop())
            self.crossed.append(edge.x)
            self.crossed.append(edge.y)
            self._descend(edge.x, edge.x_base)
            self._descend(edge.y, edge.y_base)
            self.pulse.tick(1)
        while self.crossed.size():
            v: Index = self.crossed.pop()
            self.graph.match(v, self.crossed.pop())
            self.pulse.tick(1)

    @hot
    def _descend(self, v: Index, base: Index) -> Void:
        """Choose a shortest path from the base of a set to its member [v,B]."""
        while v != base:
            if self.mbfs.b_comes_first(v):
                mate: Index = self.graph.mate[v]
                v = self.mbfs.predecessor(mate)
                self.crossed.append(mate)
                self.crossed.append(v)
            else:
                v = self._open_petal(v)

    @hot
    def _open_petal(self, v: Index) -> Index:
        """Choose a path to [v,B] from the base of v's petal; return that base.

        It is an augmenting path once the base is free and v has a free neighbour.
        """
        petal: Index = self.petal_of[v]
        self.contraction.clear()
        root: Index = self.contraction.add_free(self.petal_base[petal])
        self.contraction.add_free(self.graph.n)
        self.contraction.add_edge(v, self.graph.n, NONE)
        i: Index = self.petal_edges.pop(petal)
        while i != NONE:
            self._contract(i)
            i = self.petal_edges.pop(petal)
        self.contraction.build()
        self.mdfs.reset()
        self._choose_path(root)
        return self.petal_base[petal]
