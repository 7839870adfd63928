"""The cheap methods that "auto" tries before it turns to phases."""

import cython

if not cython.compiled:
    from ...._native.prelude import UNLIMITED, Bool, Index, Long, Pulse, View, Void, hot
    from ..graph import MatchedGraph
    from ..tuning import DENSE, FORESTS_PER_PASS, FREE_SHARE, FULL_SHARE, LEAF_SHARE
    from .components import Components
    from .forest import BreadthFirstForest
    from .karp_sipser import KarpSipser
    from .passes import Passes
    from .renumbering import Renumbering
    from .sweep import Sweep


@hot
class Auto:
    """Runs a greedy start, then forests and passes of MDFS in turn."""

    graph: MatchedGraph
    pulse: Pulse
    passes: Passes
    renumbering: Renumbering
    sweep: Sweep
    karp_sipser: KarpSipser
    forest: BreadthFirstForest
    components: Components
    enough: Long  # pairs at which the turns may end before the maximum

    def __init__(self, passes: Passes) -> None:
        self.graph = passes.graph
        self.pulse = passes.pulse
        self.passes = passes
        self.renumbering = Renumbering(self.graph, self.pulse)
        self.sweep = Sweep(passes.mdfs)
        self.karp_sipser = KarpSipser(self.graph, self.pulse)
        self.forest = BreadthFirstForest(passes.roots)
        self.components = Components(passes)
        self.enough = UNLIMITED

    @hot
    def run(self, is_empty: Bool, max_passes: Index) -> Bool:
        """Return whether the matching is now maximum: O(max_passes (n + m) alpha)."""
        self.passes.mdfs.reset()
        self.passes.mdfs.look_ahead = True
        self._start(is_empty)
        degree: Long = self.graph.indices.size() // max(self.graph.n, 1)
        if degree >> DENSE and degree * FULL_SHARE > self.graph.n:
            max_passes = min(max_passes, 1)
        return self._take_turns(max_passes, self.renumbering.applied)

    @hot
    def run_from(self, roots: View[Index], max_passes: Index) -> Bool:
        """As `run`, but other free vertices only end paths. May overlook one root."""
        self.passes.mdfs.reset()
        self.passes.mdfs.look_ahead = True
        i: Index
        for i in range(roots.size()):
            self.passes.roots.add(roots[i], 0)
        return self._take_turns(max_passes, True)

    @hot
    def _take_turns(self, max_passes: Index, is_grouped: Bool) -> Bool:
        while max_passes and self._has_work():
            self._grow_forests()
            if not is_grouped and self._has_work():
                self.components.split_roots()
                is_grouped = True
            if self._has_work():
                self.passes.run(UNLIMITED)
                self.passes.mdfs.step = -self.passes.mdfs.step
            max_passes -= 1
        return not self._has_work()

    @hot
    def _has_work(self) -> Bool:
        return self.passes.roots.items.size() > 0 and self.pulse.done < self.enough

    @hot
    def _start(self, is_empty: Bool) -> Void:
        """Run the greedy method that suits the graph, and list the roots.

        On a dense graph that is a pass of MDFS, which takes the first free neighbour.
        """
        is_dense: Bool = self.graph.indices.size() >> DENSE > self.graph.n
        is_far: Bool = is_empty or FREE_SHARE * self._free_vertices() > self.graph.n
        if is_far and not is_dense:
            is_leafy: Bool = self._is_leafy()
            if not is_leafy and self.renumbering.is_needless():
                self.sweep.run(0, self.graph.n)
            elif not is_leafy and self.renumbering.try_to_apply():
                self._sweep_components()
                return
            elif is_empty:
                self.karp_sipser.run(self.passes.mdfs.place.view())
        self.passes.roots.add_group(0, self.graph.n, self.passes.mdfs.place.view())
        if is_dense:
            self.passes.roots.sort_by_degree()
            self.passes.run(UNLIMITED)

    @hot
    def _free_vertices(self) -> Long:
        return self.graph.n - 2 * self.pulse.done

    @hot
    def _is_leafy(self) -> Bool:
        """Whether leaves are so common that Karp-Sipser will settle most vertices."""
        leaves: Long = 0
        linked: Long = 0
        v: Index
        for v in range(self.graph.n):
            leaves += self.graph.degree(v) == 1
            linked += self.graph.degree(v) > 0
            self.pulse.tick(1)
        return LEAF_SHARE * leaves > linked

    @hot
    def _sweep_components(self) -> Void:
        start: Index = 0
        i: Index
        for i in range(self.renumbering.component_ends.size()):
            end: Index = self.renumbering.component_ends[i]
            self.sweep.run(start, end)
            self.passes.roots.add_group(start, end, self.passes.mdfs.place.view())
            start = end

    @hot
    def _grow_forests(self) -> Void:
        left: Index = FORESTS_PER_PASS
        while left and self._has_work():
            if self.forest.run(self.passes.mdfs.place.view()) == 0:
                return
            left -= 1
