"""The modified breadth-first search, MBFS (section 3.1 of the paper).

The level of a node is the length of a shortest strongly simple path to it from s.
So the free B-nodes have level 1, B-levels are odd and A-levels are even.
"""

import cython

if not cython.compiled:
    from ...._native.disjoint_sets import DisjointSets
    from ...._native.prelude import NONE, Array, Bool, Index, Long, Pulse, Void, hot
    from ..buckets import Buckets
    from ..fill import fill
    from ..graph import MatchedGraph
    from ..records import LevelPair, TightEdge
    from ..tuning import LEAD


@hot
class Mbfs:
    """Finds both levels of every vertex, in O((n + m) alpha) over all rounds.

    Round l gives the first levels l + 1 (Part 1), and then the second level of
    each vertex whose two levels add up to 2l + 1 (Part 2).
    """

    graph: MatchedGraph
    pulse: Pulse
    source: Index  # the node s, numbered n; both its levels stay 0
    round: Index
    reached_source: Bool  # a backward search has ended at s: there is a path

    levels: Array[LevelPair]
    layer: Array[Index]  # the vertices whose first level is `round`
    next_layer: Array[Index]
    late_layers: Buckets  # by level: the vertices whose second level is that B-level
    pairs: Buckets  # the sets E(k); the two ends of a pair lie on top of each other
    sets: DisjointSets  # the base of a vertex's set is its DOM

    front: Array[Index]  # of the running backward search, less its lowest vertex
    entered_by: Array[Index]  # by vertex: the last backward search that met it
    searches: Index

    # What the last round did, for `Phase`.
    expanded: Array[Index]  # the vertices that got their second level
    used: Array[TightEdge]  # the unmatched edges that were crossed; bases not set

    def __init__(self, graph: MatchedGraph, pulse: Pulse) -> None:
        self.graph = graph
        self.pulse = pulse
        self.levels = Array[LevelPair]()
        self.layer = Array[Index]()
        self.next_layer = Array[Index]()
        self.late_layers = Buckets()
        self.pairs = Buckets()
        self.sets = DisjointSets()
        self.front = Array[Index]()
        self.entered_by = Array[Index]()
        self.expanded = Array[Index]()
        self.used = Array[TightEdge]()

    @hot
    def start(self) -> Void:
        """Forget everything, and put the free vertices into layer 1."""
        self.source = self.graph.n
        self.round = self.searches = 0
        self.reached_source = False
        self._reserve()
        self.sets.reset(self.graph.indptr.size(), self.pulse)
        self.entered_by.allocate(self.graph.indptr.size())
        fill(self.entered_by.view(), 0, self.pulse)
        self.next_layer.clear()
        self.levels.clear()
        v: Index
        for v in range(self.graph.n):
            self.levels.append_blank()
            if self.graph.mate[v] == NONE:
                self.levels.at(v).b = 1
                self.next_layer.append(v)
            self.pulse.tick(1)
        self.levels.append_blank()

    @hot
    def _reserve(self) -> Void:
        nodes: Long = self.graph.indptr.size()
        self.late_layers.reset(nodes, nodes)
        self.pairs.reset(nodes, self.graph.indices.size())
        self.used.reserve(self.graph.indices.size() >> 1)
        self.levels.reserve(nodes)
        self.layer.reserve(nodes)
        self.next_layer.reserve(nodes)
        self.front.reserve(nodes)
        self.expanded.reserve(nodes)

    @hot
    def has_work(self) -> Bool:
        """Whether a later layer or set E(k) is not empty."""
        return (
            self.next_layer.size() > 0
            or self.late_layers.heads.size() > self.round + 1
            or self.pairs.heads.size() > self.round + 1
        )

    @hot
    def run_round(self) -> Void:
        self.round += 1
        self.layer.swap(self.next_layer)
        self.next_layer.clear()
        self.expanded.clear()
        self.used.clear()
        self._assign_first_levels()
        x: Index = self.pairs.pop(self.round)
        while x != NONE:
            self._search_backwards(x, self.pairs.pop(self.round))
            x = self.pairs.pop(self.round)
        self.pulse.tick(1)

    @hot
    def b_comes_first(self, v: Index) -> Bool:
        """Whether the first level of a vertex that has one is that of [v,B]."""
        levels = self.levels.at(v)
        return levels.a == 0 or 0 < levels.b < levels.a

    @hot
    def predecessor(self, w: Index) -> Index:
        """The tail of some Case 1 edge into [w,A], which has w's first level."""
        arc: Index = self.graph.indptr[w]
        while self.levels.at(self.graph.indices[arc]).b != self.levels.at(w).a - 1:
            arc += 1
        self.pulse.tick(1 + arc - self.graph.indptr[w])
        return self.graph.indices[arc]

    @hot
    def _assign_first_levels(self) -> Void:
        v: Index = self.late_layers.pop(self.round)
        while v != NONE:
            self._leave_b_node(v)
            v = self.late_layers.pop(self.round)
        i: Index
        for i in range(self.layer.size()):
            if i + 2 * LEAD < self.layer.size():
                self._prefetch(self.layer[i + 2 * LEAD], self.layer[i + LEAD])
            if self.round & 1:
                self._leave_b_node(self.layer[i])
            else:
                self._leave_a_node(self.layer[i])

    @hot
    def _prefetch(self, later: Index, sooner: Index) -> Void:
        if self.round & 1:
            self.graph.indptr.prefetch(later)
            self.graph.prefetch_row(sooner)
        else:
            self.graph.mate.prefetch(later)
            self.levels.prefetch(self.graph.mate[sooner])

    @hot
    def _leave_a_node(self, v: Index) -> Void:
        """Follow the matched edge, or file it if both ends are in this layer."""
        w: Index = self.graph.mate[v]
        if self.levels.at(w).a != self.round:
            self.levels.at(w).b = self.round + 1
            self.next_layer.append(w)
        elif v < w:
            self.pairs.push(self.round, v)
            self.pairs.push(self.round, w)
        self.pulse.tick(1)

    @hot
    def _leave_b_node(self, v: Index) -> Void:
        """Handle the unmatched edges of which [v,B] is the earlier end.

        An edge to a vertex with only a lower A-level (Case 3) is left for
        `_expand` to find, when that vertex gets its B-level.
        """
        arc: Index
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            w: Index = self.graph.indices[arc]
            head = self.levels.at(w)
            if head.a == 0 and head.b == 0:
                head.a = self.round + 1
                self.next_layer.append(w)
            elif w != self.graph.mate[v] and (
                head.b > self.round or (head.b == self.round and v < w)
            ):
                self._file_pair(v, w)
        self.pulse.tick(1 + self.graph.degree(v))

    @hot
    def _file_pair(self, v: Index, w: Index) -> Void:
        """Put ([v,B],[w,B]) into E(k), where k is the mean of their odd levels."""
        k: Index = (self.levels.at(v).b >> 1) + (self.levels.at(w).b >> 1) + 1
        self.pairs.push(k, v)
        self.pairs.push(k, w)

    @hot
    def _search_backwards(self, x: Index, y: Index) -> Void:
        """Give second levels to the vertices between a pair and its DOM.

        Of any two vertices in the front, the higher is not DOM and can be expanded.
        """
        if self.graph.mate[x] != y:
            self._use(x, y)
        self.searches += 1
        self._enter(x)
        self._enter(y)
        first: Index = self.expanded.size()
        lowest: Index = self.front.pop()
        while self.front.size():
            v: Index = self.front.pop()
            if self._first_level(v) < self._first_level(lowest):
                v, lowest = lowest, v
            self._expand(v)
        i: Index
        for i in range(first, self.expanded.size()):
            self.sets.absorb(lowest, self.expanded[i])
            self.pulse.tick(1)
        if lowest == self.source:
            self.reached_source = True
        self.pulse.tick(1)

    @hot
    def _expand(self, v: Index) -> Void:
        """Give v its second level, and put its predecessors into the front."""
        self.expanded.append(v)
        levels = self.levels.at(v)
        mate: Index = self.graph.mate[v]
        total: Long = self.round
        total = 2 * total + 1
        if levels.a == 0:
            levels.a = total - levels.b
            self._enter(self.source if mate == NONE else mate)
            self.pulse.tick(1)
            return
        levels.b = total - levels.a
        self.late_layers.push(levels.b, v)
        arc: Index
        for arc in range(self.graph.indptr[v], self.graph.indptr[v + 1]):
            u: Index = self.graph.indices[arc]
            level: Index = self.levels.at(u).b
            if level == levels.a - 1:
                self._use(u, v)
                self._enter(u)
            elif levels.a < level <= self.round and u != mate:
                self._file_pair(u, v)
        self.pulse.tick(self.graph.degree(v))

    @hot
    def _enter(self, v: Index) -> Void:
        v = self.sets.base(v)
        if self.entered_by[v] != self.searches:
            self.entered_by[v] = self.searches
            self.front.append(v)

    @hot
    def _first_level(self, v: Index) -> Index:
        """The level of a vertex in the front, which has no second one yet."""
        return self.levels.at(v).a + self.levels.at(v).b

    @hot
    def _use(self, x: Index, y: Index) -> Void:
        edge = self.used.append_blank()
        edge.x = x
        edge.y = y
