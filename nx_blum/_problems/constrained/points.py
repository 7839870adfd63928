"""Points as a `Bounded` problem. Those of `X` are its first nodes."""

import math
from fractions import Fraction
from typing import Final, NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.points.metrics import Metric, Side, estimates
from ..._graph.points.reader import Points
from ..._graph.rows import Values, slices
from ..assignment.methods import LEAST_LOAD
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet
from ..points.line import GAP_METRICS, Line
from ..points.pairing import Space
from ..points.scale import Limits
from ..progress import RisingProgress
from .at_least import shortfalls
from .errors import listed, short_of_pairs
from .matrices import Matrix, Sides
from .reach import KnownPairs
from .rules import Rules, best_set
from .size import Costs, best_of_size

# Copies of the points of `Y` for each point, up to which a line takes capacities so.
MOST_COPIES: Final = 16
# Points of `Y`, up to which a row of distances is as small as what pricing would keep.
FEW_CENTRES: Final = 48


class Bounds(NamedTuple):
    max_distance: float
    capacity: Values | None  # int64 by row of `Y`, and at most the rows of `X`
    at_least: Values | None


def best_mates(
    X: Points,
    Y: Points | None,
    metric: Metric,
    bounds: Bounds,
    rules: Rules,
    progress: Progress | None,
) -> Indices:
    """Return the mate of each row of `X`: a row of `Y` if given, else of `X`; or -1."""
    n = len(X) + (0 if Y is None else len(Y))
    report = RisingProgress(progress, n)
    capacity: Values
    least: Values
    capacity, least = np.ones(n, np.int8), np.zeros(n, np.int8)
    if bounds.capacity is not None:
        capacity = np.concatenate([capacity[: len(X)], bounds.capacity])
    if bounds.at_least is not None:
        least = np.concatenate([least[: len(X)], bounds.at_least])
    has_pairs = len(X) > 1 if Y is None else len(X) and capacity[len(X) :].any()
    scales = estimates(X, Y, metric) if has_pairs else {}
    sides = Side("X", X), None if Y is None else Side("Y", Y)
    space = Space(*sides, metric, scales, report)
    reach = bounds.max_distance if has_pairs else -math.inf
    pairs = _best_pairs(_Points(space, None, reach, capacity, least), rules)
    mate = np.full(len(X), -1, np.int32)
    for part in slices(len(pairs.u)):
        u, v = pairs.u[part].astype(np.intp), pairs.v[part].astype(np.intp)
        mate[u] = v - space.offset
        if Y is None:
            mate[v] = u
    report.finish()
    return mate


def _best_pairs(points: "_Points", rules: Rules) -> EdgeSet:
    space, _, reach, capacity, least = points
    is_gap = isinstance(space.metric, str) and space.metric in GAP_METRICS
    is_line = is_gap and space.X.points.shape[1] == 1 and reach > -math.inf
    is_line = is_line and capacity.sum() <= MOST_COPIES * len(capacity)
    if least.any() and (is_line or capacity.max() == 1):  # faster without the bounds
        pairs = _best_pairs(points.without_needs(), rules)
        if not shortfalls(pairs, least).any():
            return pairs
    if not is_line:
        return best_set(points, rules)
    line = Line(space, capacity, least)
    points = points._replace(line=line, reach=line.as_cost(float(reach)))
    if rules.limit is not None:
        rules = rules._replace(limit=line.as_cost(float(rules.limit)))
    pairs = best_set(points, rules)
    if rules.size is None:
        return pairs
    # A set of a given size may be pieced together from two, each of which is in order.
    return EdgeSet(*line.uncrossed(pairs.u, pairs.v), pairs.entry)


class _Points(NamedTuple):
    space: Space
    line: Line | None  # the same points, if they can be solved as scores
    reach: Fraction | float  # the most that a pair may cost
    capacity: Values  # by node
    least: Values

    @property
    def n(self) -> int:
        return len(self.least)

    def costs(self, pairs: EdgeSet) -> Costs:
        if self.line is not None:
            return Costs(*self.line.costs(pairs.u, pairs.v))
        return Costs.of(self._distances(pairs))

    def at_price(self, price: Fraction | None) -> EdgeSet:
        """No price puts size first."""
        offset = self.space.offset
        if self.reach == -math.inf:
            return EdgeSet.none()
        if self.line is not None:
            u, v = self.line.pairs(price, self.reach)
        elif self._has_few_centres():
            matrix = self._as_matrix()
            return matrix.largest() if price is None else matrix.at_price(price)
        else:
            limits = Limits(price, math.nextafter(self.reach, math.inf))
            u, v = self.space.pairs(limits, self.capacity[offset:], self.least[offset:])
            if not offset:
                u, v = np.minimum(u, v), np.maximum(u, v)
        return EdgeSet(u, v + np.int32(offset), np.full_like(u, -1))

    def largest(self) -> EdgeSet:
        return self.at_price(None)

    def smallest(self) -> EdgeSet:
        return self._only_needs().largest() if self.least.any() else EdgeSet.none()

    def below_smallest(self, size: int, smallest: EdgeSet) -> EdgeSet:
        return best_of_size(self._only_needs(), size, EdgeSet.none(), smallest)

    def with_best_worst_pair(self, pairs: EdgeSet) -> "_Points":
        """Whatever pairs serve the lower bounds, paths can add the others to them."""
        served = int(self.least.sum() - shortfalls(pairs, self.least).sum())
        reach = self.without_needs()._least_reach(len(pairs.u), pairs)
        if served:
            reach = max(reach, self._only_needs()._least_reach(served, pairs))
        return self._replace(reach=reach)

    def _least_reach(self, count: int, pairs: EdgeSet) -> Fraction | float:
        """Within which there are `count` pairs, as there are among the given ones."""
        if self.line is not None:
            return self.line.least_reach(count)
        high = float(self._distances(pairs).max())
        if not self.space.has_many_duplicates():
            return KnownPairs(self.space, self.capacity, pairs, high).least_reach(count)
        # Groups are quick to solve, and have few distances.
        low, is_halving = min(float(self._distances(pairs).min()), 0.0), False
        while True:
            below = math.nextafter(high, -math.inf)
            trial = min(low / 2 + high / 2, below) if is_halving else below
            found = self._distances(self._replace(reach=trial).largest())
            if len(found) >= count:
                high = float(np.partition(found, count - 1)[count - 1])
            elif trial == below:
                return high
            else:
                low = trial
            is_halving = not is_halving

    def _has_few_centres(self) -> bool:
        offset, count = self.space.offset, self.n - self.space.offset
        load = min(offset // count, self.capacity.max())
        return bool(count <= FEW_CENTRES and load >= LEAST_LOAD)

    def _as_matrix(self) -> Matrix:
        distances, offset = self.space.all_distances(), self.space.offset
        reach = float(self.reach)
        cells = distances, None if reach == math.inf else distances > reach
        sides = Sides((), (self.capacity[:offset], self.capacity[offset:]), None)
        capacity, progress = np.minimum(self.capacity, offset), self.space.progress
        return Matrix(cells, False, sides, capacity, self.least, False, progress)

    def _distances(self, pairs: EdgeSet) -> Values:
        return self.space.distances(pairs.u, pairs.v - self.space.offset)

    def without_needs(self) -> "_Points":
        return self._with_capacity(self.capacity) if self.least.any() else self

    def shortage(self, pairs: EdgeSet) -> Exception:
        lack, offset = shortfalls(pairs, self.least), len(self.space.X.points)
        crowd, partners = np.flatnonzero(lack), np.empty(0, np.int32)
        if self.line is not None:
            served, mate = self.smallest(), np.full(offset, -1, np.int32)
            mate[served.u], short = served.v, shortfalls(served, self.least).argmax()
            crowd, partners = self.line.competitors(int(short), mate, self.reach)
        elif self.reach > -math.inf:
            needs = self._only_needs().capacity
            known = KnownPairs(self.space, needs, pairs, float(self.reach))
            crowd, partners = known.competitors()

        def name(nodes: Values) -> str:
            side, first = ("X", 0) if nodes[0] < offset else ("Y", offset)
            return f"{listed('row', range(self.n), nodes - first)} of {side}"

        return short_of_pairs(int(lack.sum()), crowd, partners, name)

    def _only_needs(self) -> "_Points":
        """The points of `Y` with their lower bounds as their capacities."""
        capacity = self.least.copy()
        capacity[: self.space.offset] = 1
        return self._with_capacity(capacity)

    def _with_capacity(self, capacity: Values) -> "_Points":
        least = np.zeros_like(capacity)
        line = self.line and Line(self.space, capacity, least)
        return self._replace(line=line, capacity=capacity, least=least)
