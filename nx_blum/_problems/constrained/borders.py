"""The fewest pairs in each row and column, by a border around the matrix.

The cells of the border are the leaves of `at_least`. They all cost some C, and the
solver gets a limit of C + B. So each leaf gains a bonus B, and a cell of the matrix
gains the same with no change to its value: with a border on one side, B and a price of
C; with a border on both, 2 B and a price of C - B.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..._graph.rows import Values
from ..._graph.sides import Dense, SparseRows, shape_of
from ..._graph.weights.scaling import scale, written_out
from ..._graph.weights.values import Number
from ..assignment.assignment import Capacities, Pairs, assign
from ..assignment.scales import allowed, scaled_sparse, surveyed
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet
from ..matching.objectives import Problem
from .at_least import bounded_edges, shortfalls
from .cells import holds, listed_cells, values_at, with_border
from .size import Costs, in_order


class BoundedMatrix(NamedTuple):
    """A `Priced` problem, whose sets all fall as little short of `least` as they can.

    The rows are its first nodes. With `maximize`, a cost is minus a cell's value.
    """

    cells: Dense | SparseRows
    maximize: bool
    given: Capacities | None  # as `assign` takes them
    capacity: Values  # by node
    least: Values
    progress: Progress
    # If so, a pair costs a bonus more, so that it must serve a node that is short.
    pairs_are_scarce: bool = False

    @staticmethod
    def of(
        cells: Dense | SparseRows,
        maximize: bool,
        capacities: Capacities | None,
        at_least: Capacities | None,
        progress: Progress,
    ) -> "BoundedMatrix":
        n, m = shape_of(cells)
        if isinstance(cells, SparseRows):
            cells = allowed(cells, maximize)
        capacity, least = np.ones(n + m, np.int64), np.zeros(n + m, np.int64)
        if capacities is not None:
            capacity[:n] = np.minimum(capacities[0], m)
            capacity[n:] = np.minimum(capacities[1], n)
        if at_least is not None:
            least[:n], least[n:] = at_least
        return BoundedMatrix(cells, maximize, capacities, capacity, least, progress)

    @property
    def n(self) -> int:
        return len(self.least)

    @property
    def rows(self) -> int:
        return shape_of(self.cells)[0]

    def with_capacity(self, capacity: Values) -> "BoundedMatrix":
        """The same cells without lower bounds."""
        given = capacity[: self.rows], capacity[self.rows :]
        return self._replace(given=given, capacity=capacity, least=0 * capacity)

    def costs(self, pairs: EdgeSet) -> Costs:
        values = values_at(self.cells, pairs.u, pairs.v - self.rows)
        return Costs.of(values, negate=self.maximize)

    def largest(self, *, fill: bool) -> EdgeSet:
        """The best of the largest sets. To `fill` is to raise a `Shortage` if short."""
        relaxed = self._edges(self._assign(self.cells, not fill, None, self.given))
        if not shortfalls(relaxed, self.least).any():
            return relaxed
        # No path adds a pair, so a node gains one only for another's loss.
        capacity = np.maximum(relaxed.degrees(self.n), self.least)
        return self._replace(capacity=capacity)._with_border(self._beyond_paths())

    def smallest(self) -> EdgeSet:
        """The best of the smallest sets."""
        if not self.least.any():
            return EdgeSet.none()
        if len(sides := self._needy_sides()) == 1:
            capacity = np.where(sides[0], self.least, self.capacity)
            return self.with_capacity(capacity).largest(fill=False)
        return self.at_price(-self._beyond_paths())

    def at_price(self, price: Fraction) -> EdgeSet:
        if self.pairs_are_scarce:
            return self._with_border(price)
        limit = self._as_value(price)
        relaxed = self._edges(self._assign(self.cells, True, limit, self.given))
        if not shortfalls(relaxed, self.least).any():
            return relaxed
        if (self.capacity[: self.rows] >= self.n - self.rows).all() and (
            self.capacity[self.rows :] >= self.rows
        ).all():
            return self._cover(price)
        capacity = self.capacity
        if len(sides := self._needy_sides()) == 1:  # whose nodes gain only if short
            enough = np.maximum(relaxed.degrees(self.n), self.least)
            capacity = np.where(sides[0], enough, capacity)
        return self._replace(capacity=capacity)._with_border(price)

    def within_limit(self, limit: Fraction) -> EdgeSet:
        """As `at_price`, without the pairs at exactly the limit that no node needs."""
        pairs = self.at_price(limit)
        integers, unit = self.costs(pairs)
        spare = (pairs.degrees(self.n) - self.least).tolist()
        keep = np.ones(len(integers), bool)
        if (cost := limit / unit).denominator == 1:
            for k in np.flatnonzero(integers == cost.numerator).tolist():
                if spare[u := pairs.u[k]] > 0 and spare[v := pairs.v[k]] > 0:
                    keep[k], spare[u], spare[v] = False, spare[u] - 1, spare[v] - 1
        return pairs.where(keep)

    def _with_border(self, price: Fraction) -> EdgeSet:
        n, m = shape_of(self.cells)
        vast = _power_of_two(2 * abs(price) + self._beyond_paths())
        sides, leaves = self._needy_sides(), np.maximum(self.capacity - self.least, 0)
        values = (
            self.cells.values if isinstance(self.cells, SparseRows) else self.cells[0]
        )
        assert values is not None
        dtype = np.float64 if values.dtype.kind == "f" else np.int64
        if self.pairs_are_scarce:
            cost, limit = price, price + vast
        elif len(sides) == 1 and holds(dtype, price):
            cost, limit, leaves = price, price + vast, leaves * sides[0]
        else:
            cost, limit = vast, 2 * vast - price
        cells = with_border(self.cells, leaves[:n], leaves[n:], self._as_value(cost))
        more_rows, more_columns = np.subtract(shape_of(cells), (n, m))
        capacities = (
            np.r_[self.capacity[:n], np.full(more_rows, m)],
            np.r_[self.capacity[n:], np.full(more_columns, n)],
        )
        i, j = self._assign(cells, True, self._as_value(limit), capacities)
        is_inside = (i < n) & (j < m)
        return self._edges((i[is_inside], j[is_inside]))

    def _cover(self, price: Fraction) -> EdgeSet:
        """Without capacities a border would be vast, so solve it as a graph."""
        csr, values = listed_cells(self.cells, self.maximize).as_graph()
        weights = scale(csr, values, (), minimise=False)[1]
        top, bottom = (price / weights.unit).as_integer_ratio()
        bound = abs(top) + bottom * max(-weights.low, weights.high, 1)
        gains = written_out(weights, np.int64 if bound < 2**63 else object)
        gains = top + gains * (bottom if self.maximize else -bottom)
        problem = Problem(*scale(csr, gains, (), minimise=False), "max_weight")
        return in_order(
            self.n, bounded_edges(problem, self.capacity, self.least, self.progress)
        )

    def _assign(
        self,
        cells: Dense | SparseRows,
        partial: bool,
        limit: Number | None,
        capacities: Capacities | None,
    ) -> Pairs:
        self.progress(0, 0)
        return assign(cells, self.maximize, partial, limit, capacities)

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

    def _edges(self, pairs: Pairs) -> EdgeSet:
        u, v = (side.astype(np.int32) for side in pairs)
        return EdgeSet(u, v + np.int32(self.rows), np.full_like(u, -1))


def _power_of_two(number: Fraction) -> Fraction:
    """One that is greater than the number, and at least 1."""
    return Fraction(1 << math.ceil(number).bit_length())
