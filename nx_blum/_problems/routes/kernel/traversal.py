"""Components, a spanning forest and an Euler walk, each in about linear time."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.disjoint_sets import DisjointSets
    from ...._native.prelude import (
        NONE,
        Array,
        Byte,
        Index,
        Long,
        Pulse,
        View,
        Void,
        byte_view,
        guarded,
        hot,
        index_view,
    )


@hot
def _pass_up(
    tips: View[Index],
    forest: View[Index],
    odd: View[Byte],
    chosen: View[Byte],
    pulse: Pulse,
) -> Long:
    """Move oddness to the roots, and flip the edges that it passes.

    The `forest` lists the ends by which its nodes were entered, parents first.
    """
    i: Long
    for i in range(forest.size() - 1, -1, -1):
        end: Index = forest[i]
        if odd[tips[end]]:
            odd[tips[end]] = 0
            odd[tips[end ^ 1]] ^= 1
            chosen[end >> 1] ^= 1
        pulse.tick(1)
    return 0


@hot
class Traversal:
    """The arrays of a `Network`, and the two ways through it."""

    tips: View[Index]
    first: View[Index]
    ends: View[Index]
    pending: Array[Index]  # the ends by which nodes were entered: a queue or a stack
    cursor: Array[Index]  # in `ends`: a walk has used the node's ends before this
    used: Array[Byte]  # by edge
    pulse: Pulse

    def __init__(self, network: Any) -> None:
        self.tips = index_view(network.tips)
        self.first = index_view(network.first)
        self.ends = index_view(network.ends)
        self.pending = Array[Index]()
        self.cursor = Array[Index]()
        self.used = Array[Byte]()
        self.pulse = Pulse()

    @hot
    def join(self, root: View[Index], odd: View[Byte], chosen: View[Byte]) -> Long:
        """Grow each tree breadth first, and pass oddness up from its leaves."""
        start: Index
        i: Long
        for start in range(root.size()):
            if root[start] != NONE:
                continue
            root[start] = start
            self._scan(start, root)
            i = 0
            while i < self.pending.size():
                self._scan(self.tips[self.pending[i]], root)
                i += 1
            _pass_up(self.tips, self.pending.view(), odd, chosen, self.pulse)
            self.pending.clear()
        return 0

    @hot
    def _scan(self, v: Index, root: View[Index]) -> Void:
        i: Index
        for i in range(self.first[v], self.first[v + 1]):
            far: Index = self.ends[i] ^ 1
            if root[self.tips[far]] == NONE:
                root[self.tips[far]] = root[v]
                self.pending.append(far)
        self.pulse.tick(1 + self.first[v + 1] - self.first[v])

    @hot
    def walk(self, v: Index, steps: View[Index]) -> Long:
        """Hierholzer's method. Fill `steps` from the back; return where they begin."""
        u: Index
        for u in range(self.first.size() - 1):
            self.cursor.append(self.first[u])
            self.pulse.tick(1)
        self.used.assign(steps.size(), 0)
        place: Long = steps.size()
        end: Index
        while True:
            if self.cursor[v] < self.first[v + 1]:
                end = self.ends[self.cursor[v]]
                self.cursor[v] += 1
                if not self.used[end >> 1]:
                    self.used[end >> 1] = 1
                    self.pending.append(end ^ 1)
                    v = self.tips[end ^ 1]
            elif self.pending.size():
                end = self.pending.pop() ^ 1
                place -= 1
                steps[place] = end
                v = self.tips[end]
            else:
                return place
            self.pulse.tick(1)


@hot
def _find_roots(
    u: View[Index], v: View[Index], root: View[Index], sets: DisjointSets, pulse: Pulse
) -> Long:
    sets.reset(root.size(), pulse)
    i: Index
    for i in range(u.size()):
        a: Index = sets.base(u[i])
        b: Index = sets.base(v[i])
        if a != b:
            sets.absorb(min(a, b), max(a, b))
        pulse.tick(1)
    for i in range(root.size()):
        root[i] = sets.base(i)
        pulse.tick(1)
    return 0


def components(edges: Any) -> Any:
    """For each node of some `Lengths`, the first node of its component."""
    roots = np.empty(edges.n, np.int32)
    u: View[Index] = index_view(edges.u)
    v: View[Index] = index_view(edges.v)
    root: View[Index] = index_view(roots)
    sets: DisjointSets = DisjointSets()
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_find_roots(u, v, root, sets, pulse))
    return roots


def forest_join(network: Any, terminals: Any) -> tuple[Any, Any, Any]:
    """A T-join within a spanning forest, as far as one exists.

    Returns a mask of its edges; each node's root, the first node of its component;
    and the roots of the components with an odd number of terminals. Only at those
    has the join the wrong parity.
    """
    chosen = np.zeros(len(network.tips) // 2, np.int8)
    roots = np.full(len(terminals), NONE, np.int32)
    left = terminals.astype(np.int8)
    root: View[Index] = index_view(roots)
    odd: View[Byte] = byte_view(left)
    out: View[Byte] = byte_view(chosen)
    traversal: Traversal = Traversal(network)
    with cython.nogil:
        guarded(traversal.join(root, odd, out))
    return chosen.view(np.bool_), roots, np.flatnonzero(left)


def join_to_roots(network: Any, forest: Any, nodes: Any, join: Any) -> None:
    """Flip, in the mask `join`, the path from each of the masked `nodes` to its root.

    The `forest` is that of some `VoronoiCells`. This spoils `nodes`. Linear time.
    """
    tips: View[Index] = index_view(network.tips)
    ends: View[Index] = index_view(forest)
    odd: View[Byte] = byte_view(nodes.view(np.int8))
    chosen: View[Byte] = byte_view(join.view(np.int8))
    pulse: Pulse = Pulse()
    with cython.nogil:
        guarded(_pass_up(tips, ends, odd, chosen, pulse))


def euler_walk(network: Any, source: Index) -> Any:
    """A closed walk over the component of `source`, whose degrees must all be even.

    Each step is the end by which it leaves a node.
    """
    result = np.empty(len(network.tips) // 2, np.int32)
    steps: View[Index] = index_view(result)
    traversal: Traversal = Traversal(network)
    with cython.nogil:
        start: Long = guarded(traversal.walk(source, steps))
    return result[start:]
