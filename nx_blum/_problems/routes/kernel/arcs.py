"""A network laid out for searches, and a first pairing of its terminals."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ...._native.prelude import (
        NONE,
        Array,
        Byte,
        Double,
        Index,
        Long,
        Objects,
        Pulse,
        View,
        Void,
        byte_view,
        double_view,
        guarded,
        hot,
        index_view,
        long_view,
        mantissa_of,
        power_of,
    )
    from ...._native.weight import Weight, from_python

_NO_LONGS, _NO_DOUBLES = np.empty(0, np.int64), np.empty(0)


@cython.cfunc
def as_array(items: View[Index]) -> Any:
    """Return a copy for NumPy."""
    result = np.empty(items.size(), np.int32)
    copy: View[Index] = index_view(result)
    i: Long
    for i in range(items.size()):
        copy[i] = items[i]
    return result


@hot
class Numbers:
    """Reads an array of integers that fit a `Weight`, and copies only Python ints.

    The others are int64, or doubles that are whole and not negative.
    """

    array: object
    longs: View[Long]  # of these three, two are empty
    doubles: View[Double]
    copies: Array[Weight]

    def __init__(self, values: Any) -> None:
        self.array = values
        self.longs = long_view(values if values.dtype == np.int64 else _NO_LONGS)
        self.doubles = double_view(values if values.dtype == float else _NO_DOUBLES)
        self.copies = Array[Weight](len(values) if values.dtype == object else 0)
        i: Long
        if self.copies.size():
            objects: Objects = Objects(values)
            for i in range(self.copies.size()):
                self.copies[i] = from_python(objects.get(i))

    @hot
    def get(self, i: Long) -> Weight:
        number: Weight
        if self.longs.size():
            number = self.longs[i]
        elif self.doubles.size():
            places: Long = power_of(self.doubles[i])
            number = mantissa_of(self.doubles[i]) >> min(max(-places, 0), 63)
            number = number << max(places, 0)
        else:
            number = self.copies[i]
        return number

    @hot
    def prefetch(self, i: Long) -> Void:
        if self.longs.size():
            self.longs.prefetch(i)
        elif self.doubles.size():
            self.doubles.prefetch(i)


@hot
class Arcs:
    """The components that hold terminals.

    Nodes are numbered breadth first, so that neighbours lie close, and the terminals
    are numbered in the same order.
    """

    first: Array[Index]  # the arcs of v are ``first[v] .. first[v + 1] - 1``
    head: Array[Index]
    step: Array[Weight]  # twice the length, since the duals are doubled
    end: Array[Index]  # of the network, by which the arc leaves
    site: Array[Index]  # the node of each terminal
    spare: Array[Index]
    spare_way: Array[Weight]  # twice the length of the path to it
    original: Array[Index]  # the network's number of each node
    number: Array[Index]  # the inverse, or NONE
    parent: Array[Index]  # or NONE
    entry: Array[Index]  # the arc from the parent
    pulse: Pulse

    def __init__(
        self, network: Any, length: Any, terminals: Any, progress: Any = None
    ) -> None:
        self.pulse = Pulse(progress)
        lengths: Numbers = Numbers(length)
        tips: View[Index] = index_view(network.tips)
        first: View[Index] = index_view(network.first)
        ends: View[Index] = index_view(network.ends)
        wanted: View[Byte] = byte_view(terminals.view(np.int8))
        self.first = Array[Index](1)
        self.head, self.end = Array[Index](), Array[Index]()
        self.site, self.spare = Array[Index](), Array[Index]()
        self.step, self.spare_way = Array[Weight](), Array[Weight]()
        self.original, self.number = Array[Index](), Array[Index]()
        self.parent, self.entry = Array[Index](), Array[Index]()
        with cython.nogil:
            guarded(self._copy(tips, first, ends, wanted, lengths))
        self.set_terminals(terminals)

    def set_terminals(self, terminals: Any) -> None:
        """Take the masked nodes instead, which must lie in the same components."""
        wanted: View[Byte] = byte_view(terminals.view(np.int8))
        with cython.nogil:
            guarded(self._find_sites(wanted))

    def pair_spares(self) -> None:
        """Give each terminal a *spare* partner. Each component needs an even number.

        The two are joined in the breadth-first forest; those paths share no edge.
        """
        with cython.nogil:
            guarded(self._pair_spares())

    def sites(self) -> Any:
        """Return the network's number of each terminal."""
        result = np.empty(self.site.size(), np.int32)
        nodes: View[Index] = index_view(result)
        s: Index
        for s in range(self.site.size()):
            nodes[s] = self.original[self.site[s]]
        return result

    @hot
    def _copy(
        self,
        tips: View[Index],
        first: View[Index],
        ends: View[Index],
        wanted: View[Byte],
        lengths: Numbers,
    ) -> Long:
        self.number.assign(wanted.size(), NONE)
        self.head.reserve(ends.size())
        self.step.reserve(ends.size())
        self.end.reserve(ends.size())
        v: Index = 0
        start: Index
        i: Index
        for start in range(wanted.size()):
            if wanted[start]:
                self._reach(start, NONE)
            while v < self.original.size():
                node: Index = self.original[v]
                for i in range(first[node], first[node + 1]):
                    if i + 16 < ends.size():  # a long row's edges lie far apart
                        tips.prefetch(ends[i + 16])
                        lengths.prefetch(ends[i + 16] >> 1)
                    self.head.append(self._reach(tips[ends[i] ^ 1], v))
                    self.step.append(lengths.get(ends[i] >> 1) << 1)
                    self.end.append(ends[i])
                self.first.append(self.head.size())
                self.pulse.tick(1 + first[node + 1] - first[node])
                v += 1
        return 0

    @hot
    def _find_sites(self, wanted: View[Byte]) -> Long:
        self.site.clear()
        v: Index
        for v in range(self.original.size()):
            if wanted[self.original[v]]:
                self.site.append(v)
            self.pulse.tick(1)
        return 0

    @hot
    def _reach(self, node: Index, parent: Index) -> Index:
        """Return the number of a node of the network, which the next arc enters."""
        if self.number[node] == NONE:
            self.number[node] = self.original.size()
            self.original.append(node)
            self.parent.append(parent)
            self.entry.append(self.head.size())
        return self.number[node]

    @hot
    def _pair_spares(self) -> Long:
        """Move the terminals towards the roots, and pair them as they meet. O(n)."""
        waiting: Array[Index] = Array[Index]()  # a single terminal at each node
        waiting.assign(self.parent.size(), NONE)
        self.spare.assign(self.site.size(), NONE)
        self.spare_way.assign(self.site.size(), 0)
        own: Index = self.site.size() - 1
        v: Index
        for v in range(self.parent.size() - 1, -1, -1):
            if own >= 0 and self.site[own] == v:
                waiting[v] = self._meet(own, waiting[v])
                own -= 1
            s: Index = waiting[v]
            if s != NONE:
                self.spare_way[s] = self.spare_way[s] + self.step[self.entry[v]]
                waiting[self.parent[v]] = self._meet(s, waiting[self.parent[v]])
            self.pulse.tick(1)
        return 0

    @hot
    def _meet(self, s: Index, t: Index) -> Index:
        """Pair `s` with `t`, unless that is NONE. Return who is left single."""
        if t == NONE:
            return s
        self.spare[s], self.spare[t] = t, s
        self.spare_way[s] = self.spare_way[s] + self.spare_way[t]
        self.spare_way[t] = self.spare_way[s]
        return NONE
