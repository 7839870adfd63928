"""The entry points of the cardinality core."""

from typing import Any

import cython

if not cython.compiled:
    from ..prelude import (
        Byte,
        Index,
        Long,
        Pulse,
        View,
        byte_view,
        guarded,
        index_view,
    )
    from .graph import MatchedGraph
    from .passes import Passes
    from .phase import Phase


@cython.final
@cython.cclass
class Solver:
    """Improves a mate array in place. Progress is counted in matched pairs."""

    arrays: object  # keeps alive what `graph` borrows
    graph: MatchedGraph
    pulse: Pulse
    passes: Passes
    phase: Phase

    def __init__(self, indptr: Any, indices: Any, mate: Any, progress: Any) -> None:
        self.arrays = (indptr, indices, mate)
        self.graph = MatchedGraph()
        self.graph.borrow(index_view(indptr), index_view(indices), index_view(mate))
        self.pulse = Pulse(progress)
        self.passes = Passes(self.graph, self.pulse)
        self.phase = Phase(self.graph, self.pulse)

    def run_mdfs(self, limit: Index) -> None:
        with cython.nogil:
            guarded(self._run_mdfs(limit))

    def run_phases(self, limit: Index) -> int:
        count: Long
        with cython.nogil:
            count = guarded(self._run_phases(limit))
        return count

    def write_levels(self, even: Any, odd: Any) -> None:
        even_view: View[Index] = index_view(even)
        odd_view: View[Index] = index_view(odd)
        with cython.nogil:
            guarded(self._write_levels(even_view, odd_view))

    def write_parts(self, part: Any) -> None:
        view: View[Byte] = byte_view(part)
        with cython.nogil:
            guarded(self._write_parts(view))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _run_mdfs(self, limit: Index) -> Long:
        self.passes.start()
        while self.passes.roots.size() > 1:
            self.passes.run(limit)
            if limit == 1:
                break
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _run_phases(self, limit: Index) -> Long:
        count: Index = 0
        while count != limit and self.phase.run():
            count += 1
        return count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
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

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _write_parts(self, part: View[Byte]) -> Long:
        self.passes.decompose(part)
        return 0
