"""How far points must reach to make so many pairs, without the matrix of distances.

Pairs that are known show that a reach suffices. That it does not is shown by duals
which count pairs, once pricing finds no pair within the reach that they do not cover.
"""

import math
from fractions import Fraction

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices
from ..._graph.rows import Values, compress, gather, keep_entries
from ..._graph.sides import between
from ..assignment.assignment import assign
from ..matching import cardinality
from ..matching.edges import EdgeSet
from ..matching.slack import duals_of_parts
from ..matching.weighted import Duals
from ..points.candidates import PairRows, plain_duals
from ..points.pairing import Space
from ..points.scale import DistanceRange, DistanceScale, Limits
from .bottleneck import fewest_entries, with_entries
from .errors import competitors
from .size import in_order


class KnownPairs:
    """A graph of pairs that grows by pricing, in the numbers of its `Candidates`."""

    _csr: Csr
    _values: Values  # the distance of each entry

    def __init__(
        self, space: Space, capacity: Values, pairs: EdgeSet, reach: float
    ) -> None:
        """Start from these `pairs` and near ones. None beyond the `reach` is wanted."""
        self._progress, self._reach = cardinality.standing_still(space.progress), reach
        limits = Limits(None, math.nextafter(reach, math.inf))
        self._candidates, self._original = space.candidates(limits, int(capacity.max()))
        self._n, self._capacity = len(capacity), gather(capacity, self._original)
        self._in_y = self._original >= len(space.X.points)
        self._is_plain = bool((capacity == 1).all())
        self._mate = np.full(self._n, -1, np.int32)  # the latest, as a start
        node = np.empty(self._n, np.int32)
        node[self._original] = np.arange(self._n)
        self._ends = gather(node, pairs.u), gather(node, pairs.v)
        self._lengths = space.distances(pairs.u, pairs.v - space.offset)
        self._add(self._candidates.first)

    def least_reach(self, count: int) -> float:
        """The least within which there are `count` pairs. The first ones must do.

        It is usually among the known pairs. Each time that it may not be, the range
        is halved too.
        """
        low = self._candidates.span.low
        while True:
            high = self._least_known(count, low)
            if not self._add_uncovered(self._within(high), high):
                return high
            middle = low / 2 + high / 2
            while self._count(part := self._within(middle)) < count:
                if not self._add_uncovered(part, middle):
                    low = middle
                    break

    def competitors(self) -> tuple[Values, Values]:
        """As `errors.competitors`, for the points of `Y` that cannot all be filled."""
        cutoff = math.nextafter(self._reach, math.inf)
        while self._add_uncovered(self._csr, cutoff):
            pass
        crowd, partners, _ = self._crowd(self._csr)
        return np.sort(self._original[crowd]), np.sort(self._original[partners])

    def _least_known(self, count: int, low: float) -> float:
        """As `least_reach`, of the known pairs. Those below `low` are too few."""
        values = np.maximum(self._values, math.nextafter(low, -math.inf))
        entries = fewest_entries(
            values,
            False,
            lambda some: self._count(with_entries(self._csr, some)) >= count,
        )
        high = float(gather(values, entries).max())
        self._csr, self._values = (
            with_entries(self._csr, entries),
            self._values[entries],
        )
        keep = self._lengths <= high
        self._ends = compress(self._ends[0], keep), compress(self._ends[1], keep)
        self._lengths = compress(self._lengths, keep)
        return high

    def _within(self, cutoff: float) -> Csr:
        return keep_entries(self._csr, self._values < cutoff)

    def _count(self, part: Csr) -> int:
        self._progress(0, 0)
        if not self._is_plain:
            return len(self._largest(part).u)
        self._mate = cardinality.maximum_matching(
            part, initial=self._start(part), progress=self._progress
        )
        return int(np.count_nonzero(self._mate >= 0)) // 2

    def _start(self, part: Csr) -> Indices:
        """The pairs of the latest matching that are in this graph."""
        v = gather(part.indices, graph_kernel.matched_entries(*part, self._mate))
        u, mate = gather(self._mate, v), np.full(self._n, -1, np.int32)
        mate[u], mate[v] = v, u
        return mate

    def _largest(self, part: Csr) -> EdgeSet:
        xs, ys = (
            np.flatnonzero(side).astype(np.int32) for side in (~self._in_y, self._in_y)
        )
        cells = between(part, np.zeros(len(part.indices), np.int64), ~self._in_y)
        capacities = self._capacity[xs], self._capacity[ys]
        i, j = assign(cells, False, True, None, capacities, self._progress)
        return EdgeSet(xs[i], ys[j], np.full(len(i), -1, np.int32))

    def _crowd(self, part: Csr) -> tuple[Values, Values, EdgeSet]:
        chosen = self._largest(part)
        short = self._in_y & (chosen.degrees(self._n) < self._capacity)
        return *competitors(part, chosen, short), chosen

    def _counting_duals(self, part: Csr) -> Duals:
        """Duals for weight 1. With capacities, they are a least cut."""
        if self._is_plain:
            parts = cardinality.gallai_edmonds(
                part, initial=self._start(part), progress=self._progress
            )
            self._mate = parts.mate
            return duals_of_parts(part, parts.part)
        crowd, partners, chosen = self._crowd(part)
        weight = 2 * self._in_y.astype(np.int64)
        weight[crowd], weight[partners] = 0, 2
        weight[chosen.u[weight[chosen.v] == 0]] = 2
        return plain_duals(weight, 0)

    def _add_uncovered(self, part: Csr, cutoff: float) -> bool:
        """Whether pairs shorter than `cutoff` were found that `part` may need.

        Under a shift this large, half of the gain never covers a pair, and all does.
        """
        span = self._candidates.span
        top = min(cutoff, span.high)
        shift = Fraction(2) ** (math.frexp(max(top, -span.low))[1] + 2)
        scale = DistanceScale.of(DistanceRange(span.low, top, shift, cutoff), 0)
        duals, unit = self._counting_duals(part), scale.shift - scale.low
        node_weight = duals.node_weight.astype(np.int64 if unit < 2**60 else object)
        duals = duals._replace(
            node_weight=node_weight * unit,
            set_weight=[weight * unit for weight in duals.set_weight],
            shift=scale.shift,
        )
        more = self._candidates.uncovered(duals, scale)
        if len(more.distances):
            self._add(more)
        return bool(len(more.distances))

    def _add(self, more: PairRows) -> None:
        """Linear time in all the known pairs."""
        u = np.concatenate([self._ends[0], graph_kernel.entry_rows(more.rows.indptr)])
        v = np.concatenate([self._ends[1], more.rows.indices])
        lengths = np.concatenate([self._lengths, more.distances])
        place = np.arange(len(u), dtype=np.int32)
        edges = in_order(self._n, EdgeSet(np.minimum(u, v), np.maximum(u, v), place))
        is_new = np.ones(len(u), bool)
        is_new[1:] = (edges.u[1:] != edges.u[:-1]) | (edges.v[1:] != edges.v[:-1])
        edges = edges.where(is_new)
        self._ends, self._lengths = (edges.u, edges.v), gather(lengths, edges.entry)
        self._csr, entries = edges.graph(self._n)
        self._values = gather(lengths, entries)
