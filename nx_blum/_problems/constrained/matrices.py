"""An assignment as a `Bounded` problem. The rows are its first nodes.

Lower bounds become a *border* around the matrix, whose cells are the leaves of
`at_least`. They all cost some C, and the solver gets a limit of C + B. So each leaf
gains a bonus B, and a cell of the matrix gains it with no change to its value: with a
border on one side, B and a price of C; with one on both, 2 B and a price of C - B.
For one side, filling it as far as possible does the same as that limit.
"""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import Values, gather
from ..._graph.sides import Dense, SparseRows, shape_of, transposed
from ..._graph.weights.scaling import scale, written_out
from ..._graph.weights.values import Number
from ..assignment.assignment import Capacities, Pairs, assign
from ..assignment.errors import Shortage
from ..assignment.matching import maximum_matching
from ..assignment.methods import LEAST_LOAD
from ..assignment.scales import allowed, scaled_sparse, surveyed
from ..matching.cardinality import Progress, standing_still
from ..matching.edges import EdgeSet
from ..matching.objectives import Problem
from ..progress import RisingProgress
from .at_least import bounded_edges, shortfalls
from .bottleneck import fewest_entries, with_entries
from .cells import MOST_GROWTH, holds, listed_cells, values_at, with_border, with_sink
from .errors import competitors, listed, short_of_pairs
from .rules import Rules, best_set
from .size import Costs, best_of_size, in_order


class Sides(NamedTuple):
    """What is known of the rows and of the columns."""

    labels: Sequence[Sequence[Any]]  # for errors
    capacities: Capacities | None
    at_least: Capacities | None


def best_pairs(
    cells: Dense | SparseRows,
    maximize: bool,
    sides: Sides,
    rules: Rules,
    progress: Progress | None,
) -> Pairs:
    """As `assign`, under all the keywords of ``linear_sum_assignment``."""
    n, m = shape_of(cells)
    if isinstance(cells, SparseRows):
        cells = allowed(cells, maximize)
    elif rules.limit in (math.inf, -math.inf) and n and m:  # which may read no cell
        surveyed(cells, maximize)
    capacity, least = np.ones(n + m, np.int64), np.zeros(n + m, np.int64)
    if sides.capacities is not None:
        capacity[:n], capacity[n:] = map(np.minimum, sides.capacities, (m, n))
    if sides.at_least is not None:
        least[:n], least[n:] = sides.at_least
    fills = not rules.partial and rules.size is None and rules.limit is None
    report = RisingProgress(progress, n)
    matrix = Matrix(cells, maximize, sides, capacity, least, fills, report)
    pairs = best_set(matrix, rules, maximize=maximize)
    report.finish()
    return pairs.u.astype(np.int64), pairs.v.astype(np.int64) - n


class Matrix(NamedTuple):
    cells: Dense | SparseRows  # finite, if sparse
    maximize: bool  # if so, a cost is minus a cell's value
    sides: Sides
    capacity: Values  # by node, and at most what the other side has nodes
    least: Values
    fills: bool  # whether `largest` raises a `Shortage` unless it fills a side
    progress: Progress
    # If so, a pair costs a bonus more, so that it must serve a node that is short.
    pairs_are_scarce: bool = False

    @property
    def n(self) -> int:
        return len(self.least)

    @property
    def rows(self) -> int:
        return shape_of(self.cells)[0]

    def costs(self, pairs: EdgeSet) -> Costs:
        values = values_at(self.cells, pairs.u, pairs.v - self.rows)
        return Costs.of(values, negate=self.maximize)

    def largest(self) -> EdgeSet:
        relaxed = self._relaxed(not self.fills, None)
        if not shortfalls(relaxed, self.least).any():
            return relaxed
        # No path adds a pair, so a node gains one only for another's loss.
        capacity = np.maximum(relaxed.degrees(self.n), self.least)
        pairs = self._with_sink(capacity, len(relaxed.u))
        return pairs or self._with_border(self._beyond_paths(), capacity)

    def smallest(self) -> EdgeSet:
        if not (needy := self._needy_sides()):
            return EdgeSet.none()
        if len(needy) == 1:
            return self._only(np.where(needy[0], self.least, self.capacity)).largest()
        return self.at_price(-self._beyond_paths())

    def below_smallest(self, size: int, smallest: EdgeSet) -> EdgeSet:
        """At first each pair serves two nodes that are short, and later one."""
        twice = self._only(self.least)
        if size <= len((both := twice.largest()).u):
            return best_of_size(twice, size, EdgeSet.none(), both)
        return best_of_size(self._replace(pairs_are_scarce=True), size, both, smallest)

    def at_price(self, price: Fraction) -> EdgeSet:
        capacity, rows = self.capacity, self.rows
        if self.pairs_are_scarce:
            return self._with_border(price, capacity)
        relaxed = self._relaxed(True, self._as_value(price))
        if not shortfalls(relaxed, self.least).any():
            return relaxed
        if (capacity[:rows] >= self.n - rows).all() and (capacity[rows:] >= rows).all():
            return self._cover(price)
        if len(needy := self._needy_sides()) == 1:  # whose nodes gain only if short
            enough = np.maximum(relaxed.degrees(self.n), self.least)
            capacity = np.where(needy[0], enough, capacity)
        return self._with_border(price, capacity)

    def with_best_worst_pair(self, pairs: EdgeSet) -> "Matrix":
        size, least, is_row = len(pairs.u), self.least, np.arange(self.n) < self.rows
        used = values_at(self.cells, pairs.u, pairs.v - self.rows)
        worst = used.min() if self.maximize else used.max()
        cells = listed_cells(self.cells, self.maximize, worst)
        assert cells.values is not None
        served = int(least.sum() - shortfalls(pairs, least).sum())

        def suffice(entries: Indices) -> bool:
            """As a set grows, each pair serves two nodes, later one, and then none."""
            part = SparseRows(*with_entries(cells.csr, entries), None, cells.width)
            if self._most_pairs(part, self.capacity) < size:
                return False
            if not served:
                return True
            sides = (np.where(side, least, self.capacity) for side in (is_row, ~is_row))
            enough = sum(self._most_pairs(part, side) for side in sides) >= served
            return enough and size + self._most_pairs(part, least) >= served

        entries = fewest_entries(cells.values, self.maximize, suffice)
        rows, values = with_entries(cells.csr, entries), gather(cells.values, entries)
        return self._replace(cells=SparseRows(*rows, values, cells.width))

    def shortage(self, pairs: EdgeSet) -> Exception:
        """Name the competitors of one side: the rows, unless only columns are short."""
        lack, rows, labels = shortfalls(pairs, self.least), self.rows, self.sides.labels
        short = (lack > 0) & ((np.arange(self.n) < rows) == lack[:rows].any())
        pattern = listed_cells(self.cells, self.maximize)._replace(values=None)

        def name(nodes: Values) -> str:
            if nodes[0] < rows:
                return listed("row", labels[0], nodes)
            return listed("column", labels[1], nodes - rows)

        crowd, partners = competitors(pattern.as_graph()[0], pairs, short)
        return short_of_pairs(int(lack.sum()), crowd, partners, name)

    def _most_pairs(self, cells: SparseRows, capacity: Values) -> int:
        """Among some of the cells, within a `capacity` for each node."""
        sides = capacity[: self.rows], capacity[self.rows :]
        self.progress(0, 0)
        progress = standing_still(self.progress)
        if not (sides[0].any() and sides[1].any()):
            return 0
        if (capacity == 1).all():
            return int(np.count_nonzero(maximum_matching(cells, progress)[0] >= 0))
        free = cells._replace(values=np.zeros(len(cells.indices), np.int64))
        return len(assign(free, False, True, None, sides, progress)[0])

    def _only(self, capacity: Values) -> "Matrix":
        """The same cells under these capacities alone."""
        both = capacity[: self.rows], capacity[self.rows :]
        sides = self.sides._replace(capacities=both, at_least=None)
        none = np.zeros_like(capacity)
        return self._replace(sides=sides, capacity=capacity, least=none, fills=False)

    def _relaxed(self, partial: bool, limit: Number | None) -> EdgeSet:
        """The optimum without the lower bounds."""
        return self._solve(self.cells, partial, limit, self.sides.capacities)

    def _solve(
        self,
        cells: Dense | SparseRows,
        partial: bool,
        limit: Number | None,
        capacities: Capacities | None,
    ) -> EdgeSet:
        """Of cells that may have more lines, the pairs within the matrix."""
        self.progress(0, 0)
        i, j = assign(cells, self.maximize, partial, limit, capacities, self.progress)
        is_inside = (i < self.rows) & (j < self.n - self.rows)
        u, v = (side[is_inside].astype(np.int32) for side in (i, j))
        return EdgeSet(u, v + np.int32(self.rows), np.full_like(u, -1))

    def _with_border(self, price: Fraction, capacity: Values) -> EdgeSet:
        n, m = shape_of(self.cells)
        vast = _power_of_two(2 * abs(price) + self._beyond_paths())
        needy, leaves = self._needy_sides(), np.maximum(capacity - self.least, 0)
        cost, limit = price, self._as_value(price + vast)
        fills_needy = False
        if len(needy) == 1 and holds(self.cells, price) and not self.pairs_are_scarce:
            leaves, fills_needy = leaves * needy[0], not _are_few(capacity[needy[0]])
        elif not self.pairs_are_scarce:
            cost, limit = vast, self._as_value(2 * vast - price)
        # The solver fills the side with less room, which an empty line can decide.
        more = [max(int(side.max(initial=0)), 1) for side in (leaves[n:], leaves[:n])]
        rooms = [
            np.full(count, np.count_nonzero(side), object)
            for count, side in zip(more, (leaves[n:], leaves[:n]), strict=True)
        ]
        if len(needy) == 1:
            rooms[bool(needy[0][0]) == fills_needy][-1] = math.inf
        shape = n + more[0], m + more[1]
        cells = with_border(self.cells, leaves, self._as_value(cost), shape)
        capacities = np.r_[capacity[:n], rooms[0]], np.r_[capacity[n:], rooms[1]]
        return self._solve(cells, True, None if fills_needy else limit, capacities)

    def _with_sink(self, capacity: Values, size: int) -> EdgeSet | None:
        """The best largest set, if there is a quicker way than a border of vast costs.

        There is if the lower bounds are on a side of few nodes, and the other side is
        filled. Each leaf is then a line of its own, which takes its node or a *sink*
        at no cost. The sink has just the room that fills every node.
        """
        needy, *others = self._needy_sides()
        if (
            others
            or isinstance(self.cells, SparseRows)
            or not _are_few(capacity[needy])
        ):
            return None
        leaves, lines = (capacity - self.least)[needy], np.count_nonzero(~needy)
        room = size - int(self.least.sum())
        if (
            self.capacity[~needy].sum() > size
            or room < 0
            or leaves.sum() > MOST_GROWTH * lines
        ):
            return None
        is_rows = bool(needy[0])
        cells = with_sink(transposed(self.cells) if is_rows else self.cells, leaves)
        many = np.r_[capacity[~needy], np.ones(leaves.sum(), np.int64)]
        few = np.r_[capacity[needy], room]
        try:
            if is_rows:
                return self._solve(transposed(cells), False, None, (few, many))
            return self._solve(cells, False, None, (many, few))
        except Shortage:
            return None

    def _cover(self, price: Fraction) -> EdgeSet:
        """Without capacities a border would be vast, so solve it as a graph."""
        csr, values = listed_cells(self.cells, self.maximize).as_graph()
        weights = scale(csr, values, (), minimise=False)[1]
        top, bottom = (price / weights.unit).as_integer_ratio()
        bound = abs(top) + bottom * max(-weights.low, weights.high, 1)
        gains = written_out(weights, np.int64 if bound < 2**63 else object)
        gains = top + gains * (bottom if self.maximize else -bottom)
        problem = Problem(*scale(csr, gains, (), minimise=False), "max_weight")
        edges = bounded_edges(problem, self.capacity, self.least, self.progress)
        return in_order(self.n, edges)

    def _needy_sides(self) -> list[Values]:
        """The masks of the sides that have a lower bound."""
        is_row = np.arange(self.n) < self.rows
        return [side for side in (is_row, ~is_row) if self.least[side].any()]

    def _beyond_paths(self) -> Fraction:
        """A power of 2 that exceeds the cost of any alternating path, in magnitude."""
        if isinstance(self.cells, SparseRows):
            _, (_, bits), unit = scaled_sparse(self.cells)
        else:
            exponent, bits = surveyed(self.cells, self.maximize)
            unit = Fraction(2) ** -exponent
        return _power_of_two(unit * ((self.n + 1) << bits))

    def _as_value(self, cost: Fraction) -> int | Fraction:
        value = -cost if self.maximize else cost
        return value.numerator if value.denominator == 1 else value


def _power_of_two(number: Fraction) -> Fraction:
    """One that is greater than the number, and at least 1."""
    return Fraction(1 << math.ceil(number).bit_length())


def _are_few(capacity: Values) -> bool:
    """Whether these nodes take so many pairs that they are best solved as columns."""
    return bool(capacity.mean() >= LEAST_LOAD)
