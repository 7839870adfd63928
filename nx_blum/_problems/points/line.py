"""Scores on a line, which need sorting and no solver."""

import math
import sys
from fractions import Fraction
from typing import Any, Final

import numpy as np

from ..._graph import limits
from ..._graph.csr import Csr, Indices
from ..._graph.points.metrics import Doubles
from ..._graph.rows import Values, compress, gather, slices
from ..._graph.weights.scaling import scale, written_out
from ..matching.cardinality import Progress
from ..matching.slack import STEP
from .compiled import ordering
from .pairing import Space
from .scale import DistanceScale, binary_places

# On a line, these measure the gap, a multiple of it, or its square.
GAP_METRICS: Final = frozenset(
    ("euclidean", "sqeuclidean", "cityblock", "chebyshev", "seuclidean", "mahalanobis")
)


class Line:
    """The sorted scores. A pair *costs* their exact gap, or the square of that.

    Each point is there as often as its capacity, and its `least` first copies are
    *needed*. Both bounds are by node.
    """

    def __init__(self, space: Space, capacity: Values, least: Values) -> None:
        self._space, self._squared = space, space.metric == "sqeuclidean"
        self._by_node = scores = space.X.points.ravel()
        nodes = None
        if space.Y is not None:
            self._by_node = scores = np.concatenate([scores, space.Y.points.ravel()])
        if (capacity != 1).any():
            capacity = np.minimum(capacity, space.offset)
            limits.check_weighted_size(int(capacity.sum()))
            nodes = np.arange(len(scores), dtype=np.int32).repeat(capacity)
            scores = gather(scores, nodes)
        order = _rising_order(scores, space.progress)
        self._scores = gather(scores, order)
        widest = 2 * Fraction(max(-self._scores[0], self._scores[-1]))
        self._most = widest ** (1 + self._squared)  # of any cost
        self._nodes = order if nodes is None else gather(nodes, order)
        self._in_y = self._nodes >= len(space.X.points)
        self._is_needed = None
        if least.any():
            copy = np.arange(len(scores)) - (capacity.cumsum() - capacity).repeat(
                capacity
            )
            self._is_needed = gather(copy, order) < gather(least, self._nodes)
        self._integers: tuple[Values, Fraction] | None = None

    def as_cost(self, distance: float) -> float:
        """The same distance, unless the metric has a scale."""
        scales: dict[str, Any] = self._space.scales
        if "VI" in scales:
            return distance * (1 / math.sqrt(scales["VI"].item()))
        return distance * math.sqrt(scales["V"].item()) if scales else distance

    def pairs(
        self, price: Fraction | None, reach: Fraction | float
    ) -> tuple[Indices, Indices]:
        """Return the two rows of each pair, none of which costs more than `reach`."""
        units, dearest, vast = self._units(price, reach)
        if self._is_needed is not None:
            return self._aligned(self._is_needed, units, dearest, 2 * vast)
        single = np.zeros(len(self._scores), np.int8)
        solver = self._solver(single, units, dearest)
        if self._space.Y is None:
            solver.solve_one_set()
            paired = compress(self._nodes, single == 0)
            return paired[::2], paired[1::2]
        solver.solve_two_sets(
            self._in_y.view(np.int8), reach >= self._most and units.shift == vast
        )
        paired, n = compress(self._nodes, single == 0), self._space.offset
        return compress(paired, paired < n), compress(paired, paired >= n) - n

    def uncrossed(self, u: Indices, v: Indices) -> tuple[Indices, Indices]:
        """Pair the ends of these pairs of nodes anew, in the order of their scores.

        As the cost is convex, neither the total nor the dearest pair gets worse.
        """
        if self._space.Y is not None:
            return self._by_score(u), self._by_score(v)
        ends = self._by_score(np.concatenate([u, v]))
        return ends[::2], ends[1::2]

    def _by_score(self, nodes: Indices) -> Indices:
        scores = gather(self._by_node, nodes)
        return gather(nodes, _rising_order(scores, self._space.progress))

    def least_reach(self, count: int) -> Fraction:
        """The least cost within which there are so many pairs, one or more."""
        units, dearest, _ = self._units(None, math.inf)
        solver = self._solver(np.zeros(1, np.int8), units, dearest)
        if self._space.Y is not None:
            solver.split(self._in_y.view(np.int8))
        low, high = 0, units.bound
        while low < high:  # each end moves on to a cost that some pair has
            found, dearest, next_cost = solver.count_within((low + high) // 2)
            low, high = (low, dearest) if found >= count else (next_cost, high)
        return Fraction(low, 1 << units.exponent)

    def costs(self, u: Indices, v: Indices) -> tuple[Values, Fraction]:
        """Those of pairs of nodes as Python ints, and their unit."""
        if self._integers is None:
            no_graph = Csr(np.zeros(1, np.int32), np.empty(0, np.int32))
            weights = scale(no_graph, self._by_node, (), minimise=True)[1]
            self._integers = written_out(weights, object), weights.unit
        integers, unit = self._integers
        power, costs = 1 + self._squared, np.empty(len(u), object)
        for part in slices(len(u), STEP):
            gaps = integers[u[part]] - integers[v[part]]
            costs[part] = gaps * gaps if self._squared else abs(gaps)
        return costs, unit**power

    def competitors(
        self, short: int, mate: Indices, reach: Fraction | float
    ) -> tuple[Values, Values]:
        """The nodes of `Y` that want the same ones of `X` as a short node, and those.

        `mate` is by node of `X`. The reach is rounded, as this is only for a message.
        """
        xs, scores = (
            compress(each, ~self._in_y) for each in (self._nodes, self._scores)
        )
        gap = float(min(max(reach, 0), sys.float_info.max)) ** (
            0.5 if self._squared else 1
        )
        low = high = self._by_node[short]
        start = end = int(scores.searchsorted(low))
        while True:
            wider = (
                scores.searchsorted(low - gap),
                scores.searchsorted(high + gap, "right"),
            )
            holders = mate[np.r_[xs[wider[0] : start], xs[end : wider[1]]]]
            start, end = wider
            if not len(theirs := self._by_node[holders[holders >= 0]]):
                break
            low, high = min(low, theirs.min()), max(high, theirs.max())
        wanted = xs[start:end]
        rivals = np.r_[short, mate[wanted]]
        crowd = np.flatnonzero(np.bincount(rivals[rivals >= 0]))
        return crowd, np.sort(wanted[(mate[wanted] >= 0) & (len(crowd) > 1)])

    def _aligned(
        self, is_needed: Values, units: DistanceScale, dearest: int, bonus: int
    ) -> tuple[Indices, Indices]:
        in_y = self._in_y
        xs, ys = compress(self._scores, ~in_y), compress(self._scores, in_y)
        sides = xs, ys, compress(is_needed, in_y).view(np.int8)
        units = units._replace(bound=max(units.bound, (units.shift + bonus) * len(ys)))
        partner = np.full(len(ys), -1, np.int32)
        units.kernel().Alignment(
            sides, units, dearest, bonus, self._squared, self._space.progress
        ).solve(partner)
        rows = gather(compress(self._nodes, ~in_y), compress(partner, partner >= 0))
        nodes = compress(compress(self._nodes, in_y), partner >= 0)
        return rows, nodes - self._space.offset

    def _solver(self, single: Values, units: DistanceScale, dearest: int) -> Any:
        return units.kernel().LineSolver(
            self._scores, single, units, dearest, self._squared, self._space.progress
        )

    def _units(
        self, price: Fraction | None, reach: Fraction | float
    ) -> tuple[DistanceScale, int, int]:
        """Return a scale, and in it the reach and a shift that puts size first.

        Its integers hold the price, and any product of so many scores as a cost has.
        """
        scores, most = self._scores, self._most
        exponent = (1 + self._squared) * binary_places(scores)
        is_cut = reach < most
        path = Fraction(max(reach, 0)) * len(scores) if is_cut else most
        price = None if price is None or price > path else max(price, Fraction(0))
        if price is not None:
            exponent = max(exponent, price.denominator.bit_length() - 1)
        vast = int(path * 2**exponent) + 1
        shift = vast if price is None else int(price * 2**exponent)
        dearest = int(most * 2**exponent)
        bound = max(dearest + 1, shift)
        if is_cut:
            dearest = math.floor(max(Fraction(reach) * 2**exponent, -1))
        return DistanceScale(exponent, math.inf, 0, shift, bound), dearest, vast


def _rising_order(scores: Doubles, progress: Progress) -> Indices:
    """Doubles sort as their bits do, with the sign flipped, or all if it is minus."""
    keys = np.empty(len(scores), np.int64)
    for part in slices(len(scores)):
        bits = (scores[part] + 0.0).view(np.int64)  # which makes 0.0 of -0.0
        keys[part] = bits ^ (bits >> 63 | np.iinfo(np.int64).min)
    order: Indices = ordering.sorted_order(keys, progress)
    return order
