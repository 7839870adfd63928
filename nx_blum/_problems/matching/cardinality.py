"""Maximum cardinality matching on a CSR graph.

A matching is an int32 array of mates with -1 at the free nodes. Those passed in
must be valid, and are never changed.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Final, Literal, NamedTuple, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from ..._core.cardinality.tuning import MAX_PASSES
from ..._graph.csr import Csr, Indices
from ..._graph.isolated import linked_part
from ..._native.loader import load

if TYPE_CHECKING:
    from ..._core._cardinality import CardinalitySolver

_CORE: Final = "nx_blum._core._cardinality"
load(_CORE)  # now, since loading it when memory is short would be an ImportError

Progress: TypeAlias = Callable[[int, int], object]

Method: TypeAlias = Literal["auto", "mdfs", "phases"]
METHODS: Final = get_args(Method)

# The parts of the Gallai-Edmonds decomposition.
MISSABLE: Final = 0  # D: some maximum matching leaves the node free
BARRIER: Final = 1  # A: the other neighbours of D, a Tutte-Berge set
COVERED: Final = 2  # C: the rest


class Decomposition(NamedTuple):
    """A maximum matching, and each node's part: MISSABLE, BARRIER or COVERED."""

    mate: Indices
    part: NDArray[np.int8]

    @property
    def barrier(self) -> NDArray[np.bool_]:
        """A mask of the Tutte-Berge set."""
        return np.equal(self.part, BARRIER)

    @property
    def singles(self) -> int:
        """The number of nodes that every maximum matching leaves single."""
        return int(np.count_nonzero(self.mate < 0))


def standing_still(progress: Progress | None) -> Progress:
    """For a step that only prepares: it calls `progress`, but counts no work."""
    return lambda done, total: progress is None or progress(0, 0)


def maximum_matching(
    csr: Csr,
    *,
    initial: Indices | None = None,
    method: Method = "auto",
    progress: Progress | None = None,
) -> Indices:
    """Return a maximum matching that covers every node that `initial` covers."""
    if initial is None and (linked := linked_part(csr)):
        return linked.mates(
            maximum_matching(linked.csr, method=method, progress=progress)
        )
    solver, mate = _start(csr, initial, progress)
    if method == "phases":
        solver.run_phases(once=False)
    elif method == "mdfs":
        solver.run_mdfs(once=False)
    else:
        solver.run_auto(MAX_PASSES)
    return mate


def augment_from(
    indptr: Indices,
    indices: Indices,
    mate: Indices,
    roots: Indices,
    progress: Progress | None,
) -> Indices:
    """Return the matching after paths from `roots` to any free nodes have augmented it.

    At most one of those that stay free still has a path.
    """
    solver, augmented = _start(Csr(indptr, indices), mate, progress)
    solver.run_from(roots, MAX_PASSES)
    return augmented


def augmenting_path(csr: Csr, mate: Indices) -> list[int] | None:
    """Return the nodes of an augmenting path, or None if the matching is maximum."""
    solver, augmented = _start(csr, mate)
    solver.run_mdfs(once=True)
    paths = _paths_between(mate, augmented)
    return paths[0] if paths else None


def shortest_augmenting_paths(csr: Csr, mate: Indices) -> list[list[int]]:
    """Return a maximal set of disjoint shortest augmenting paths."""
    solver, augmented = _start(csr, mate)
    solver.run_phases(once=True)
    return _paths_between(mate, augmented)


def alternating_levels(csr: Csr, mate: Indices) -> tuple[Indices, Indices]:
    """Return each node's even and odd level, -1 where it has none.

    A level counts the edges of a shortest alternating path from a free node.
    """
    solver, _ = _start(csr, mate)
    even, odd = np.empty(csr.n, np.int32), np.empty(csr.n, np.int32)
    solver.write_levels(even, odd)
    return even, odd


def gallai_edmonds(
    csr: Csr, *, initial: Indices | None = None, progress: Progress | None = None
) -> Decomposition:
    """Return the Gallai-Edmonds decomposition."""
    if initial is None and (linked := linked_part(csr)):
        mate, part = gallai_edmonds(linked.csr, progress=progress)
        return Decomposition(linked.mates(mate), linked.spread(part, MISSABLE))
    solver, mate = _start(csr, initial, progress)
    solver.run_auto(MAX_PASSES)
    return _decomposition(solver, mate)


def gallai_edmonds_if_short(
    csr: Csr, pairs: int, progress: Progress | None = None
) -> Decomposition | None:
    """Return the decomposition, or None as soon as a matching has so many `pairs`."""
    solver, mate = _start(csr, None, progress)
    solver.run_auto(MAX_PASSES, pairs)
    if np.count_nonzero(mate >= 0) >= 2 * pairs:
        return None
    return _decomposition(solver, mate)


def _decomposition(solver: "CardinalitySolver", mate: Indices) -> Decomposition:
    part = np.full(len(mate), COVERED, np.int8)
    solver.write_parts(part)
    return Decomposition(mate, part)


def _start(
    csr: Csr, initial: Indices | None, progress: Progress | None = None
) -> tuple["CardinalitySolver", Indices]:
    """Return a solver and the new mate array that it works on."""
    mate = np.empty(csr.n, np.int32)
    mate[:] = -1 if initial is None else initial
    return load(_CORE).CardinalitySolver(csr.indptr, csr.indices, mate, progress), mate


def _paths_between(before: Indices, after: Indices) -> list[list[int]]:
    """Return the disjoint paths whose augmentation turned one matching into another."""
    old, new = before.data, after.data
    paths = []
    far_ends = set()
    for start in np.flatnonzero((before < 0) & (after >= 0)).tolist():
        if start in far_ends:
            continue
        path = [start, new[start]]
        while (node := old[path[-1]]) >= 0:
            path += node, new[node]
        far_ends.add(path[-1])
        paths.append(path)
    return paths
