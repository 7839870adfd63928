"""The entry points of the cardinality core."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        UNLIMITED,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        byte_view,
        guarded,
        hot,
        index_view,
    )
    from .additions.auto import Auto
    from .additions.decomposition import decompose
    from .additions.passes import Passes
    from .graph import MatchedGraph
    from .paper.phase import Phase


@hot
class CardinalitySolver:
    """Improves a mate array in place, by one call of one of the `run` methods.

    Progress is counted in matched pairs, out of n // 2.
    """

    arrays: object  # keeps alive what `graph` borrows
    graph: MatchedGraph
    pulse: Pulse
    passes: Passes
    phase: Phase
    auto: Auto

    def __init__(self, indptr: Any, indices: Any, mate: Any, progress: Any) -> None:
        self.arrays = (indptr, indices, mate)
        self.graph = MatchedGraph()
        self.graph.borrow(index_view(indptr), index_view(indices), index_view(mate))
        self.pulse = Pulse(progress)
        self.pulse.total = self.graph.n >> 1
        self.passes = Passes(self.graph, self.pulse)
        self.phase = Phase(self.graph, self.pulse)
        self.auto = Auto(self.passes)

    def run_auto(self, max_passes: Index, enough: Long = UNLIMITED) -> int:
        """Find a maximum matching, or perhaps only `enough` pairs.

        Returns the number of phases that augmented.
        """
        self.auto.enough = enough
        phases: Long
        with cython.nogil:
            phases = guarded(self._run_auto(max_passes))
        return phases

    def run_from(self, roots: Any, max_passes: Index) -> None:
        """Augment from the given free vertices; the others need not be matched."""
        view: View[Index] = index_view(roots)
        with cython.nogil:
            guarded(self._run_from(view, max_passes))

    def run_mdfs(self, once: bool) -> None:
        """Augment by MDFS along one path, or until the matching is maximum."""
        max_paths: Long = 1 if once else UNLIMITED
        with cython.nogil:
            guarded(self._run_mdfs(max_paths))

    def run_phases(self, once: bool) -> int:
        """Run one phase or all; return the number of those that augmented."""
        max_phases: Long = 1 if once else UNLIMITED
        phases: Long
        with cython.nogil:
            phases = guarded(self._run_phases(max_phases))
        return phases

    def write_levels(self, even: Any, odd: Any) -> None:
        """Write the levels of MBFS as numbers of edges of the graph, -1 for none."""
        even_view: View[Index] = index_view(even)
        odd_view: View[Index] = index_view(odd)
        with cython.nogil:
            guarded(self._write_levels(even_view, odd_view))

    def write_parts(self, part: Any) -> None:
        """After `run_auto`, mark the MISSABLE vertices and the BARRIER."""
        view: View[Byte] = byte_view(part)
        with cython.nogil:
            guarded(self._write_parts(view))

    @hot
    def _count_pairs(self) -> Long:
        matched: Index = 0
        v: Index
        for v in range(self.graph.n):
            matched += self.graph.mate[v] != NONE
            self.pulse.tick(1)
        return matched >> 1

    @hot
    def _run_auto(self, max_passes: Index) -> Long:
        pairs: Long = self._count_pairs()
        self.pulse.done = pairs
        phases: Long = 0
        if not self.auto.run(pairs == 0, max_passes):
            phases = self._run_phases(UNLIMITED)
        if self.auto.renumbering.applied:
            self.auto.renumbering.write_back()
        return phases

    @hot
    def _run_from(self, roots: View[Index], max_passes: Index) -> Long:
        if self.auto.run_from(roots, max_passes):
            return 0
        return self._run_phases(UNLIMITED)

    @hot
    def _run_mdfs(self, max_paths: Long) -> Long:
        self.pulse.done = self._count_pairs()
        self.passes.mdfs.reset()
        self.passes.roots.add_group(0, self.graph.n, self.passes.mdfs.place.view())
        self.passes.run(max_paths)
        while max_paths == UNLIMITED and self.passes.roots.items.size():
            self.passes.run(max_paths)
        return 0

    @hot
    def _run_phases(self, max_phases: Long) -> Long:
        self.pulse.done = self._count_pairs()
        phases: Long = 0
        while phases < max_phases and self.phase.run():
            phases += 1
        return phases

    @hot
    def _write_levels(self, even: View[Index], odd: View[Index]) -> Long:
        self.phase.mbfs.start()
        while self.phase.mbfs.has_work():
            self.phase.mbfs.run_round()
        v: Index
        for v in range(self.graph.n):
            even[v] = self.phase.mbfs.levels.at(v).b - 1
            odd[v] = self.phase.mbfs.levels.at(v).a - 1
            self.pulse.tick(1)
        return 0

    @hot
    def _write_parts(self, part: View[Byte]) -> Long:
        decompose(self.passes.mdfs, self.auto.renumbering, part)
        return 0
