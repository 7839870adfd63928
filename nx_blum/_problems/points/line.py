"""Scores on a line, which need sorting and no solver."""

import math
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

    Each point is there as often as its capacity, which is by node.
    """

    def __init__(self, space: Space, capacity: Values | None) -> None:
        self._space, self._squared = space, space.metric == "sqeuclidean"
        self._by_node = scores = space.X.points.ravel()
        nodes = None
        if space.Y is not None:
            self._by_node = scores = np.concatenate([scores, space.Y.points.ravel()])
        if capacity is not None:
            limits.check_weighted_size(int(capacity.sum()))
            nodes = np.arange(len(scores), dtype=np.int32).repeat(capacity)
            scores = gather(scores, nodes)
        order = _rising_order(scores, space.progress)
        self._scores = gather(scores, order)
        self._nodes = order if nodes is None else gather(nodes, order)
        self._in_y = self._nodes >= len(space.X.points)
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
        single = np.zeros(len(self._scores), np.int8)
        solver, _, size_first = self._solver(single, price, reach)
        if self._space.Y is None:
            solver.solve_one_set()
            paired = compress(self._nodes, single == 0)
            return paired[::2], paired[1::2]
        solver.solve_two_sets(self._in_y.view(np.int8), size_first)
        paired, n = compress(self._nodes, single == 0), self._space.offset
        return compress(paired, paired < n), compress(paired, paired >= n) - n

    def least_reach(self, count: int) -> Fraction:
        """The least cost within which there are so many pairs, one or more."""
        solver, units, _ = self._solver(np.zeros(1, np.int8), None, math.inf)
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

    def _solver(
        self, single: Values, price: Fraction | None, reach: Fraction | float
    ) -> tuple[Any, DistanceScale, bool]:
        """Return it, its scale, and whether any two singles would gain as a pair.

        Its integers hold the price, and any product of so many scores as a cost has.
        """
        scores, power = self._scores, 1 + self._squared
        most = (2 * Fraction(max(-scores[0], scores[-1]))) ** power  # of any cost
        exponent = power * binary_places(scores)
        is_cut = reach < most
        path = Fraction(max(reach, 0)) * len(scores) if is_cut else most
        if size_first := price is None or price > path:
            shift = int(path * 2**exponent) + 1
        else:
            assert price is not None
            price = max(price, Fraction(0))
            exponent = max(exponent, price.denominator.bit_length() - 1)
            shift = int(price * 2**exponent)
        dearest = math.floor(max(Fraction(min(reach, most)) * 2**exponent, -1))
        bound = max(int(most * 2**exponent) + 1, shift)
        units = DistanceScale(exponent, math.inf, 0, shift, bound)
        solver = units.kernel().LineSolver(
            scores, single, units, dearest, self._squared, self._space.progress
        )
        return solver, units, size_first and not is_cut


def _rising_order(scores: Doubles, progress: Progress) -> Indices:
    """Doubles sort as their bits do, with the sign flipped, or all if it is minus."""
    keys = np.empty(len(scores), np.int64)
    for part in slices(len(scores)):
        bits = (scores[part] + 0.0).view(np.int64)  # which makes 0.0 of -0.0
        keys[part] = bits ^ (bits >> 63 | np.iinfo(np.int64).min)
    order: Indices = ordering.sorted_order(keys, progress)
    return order
