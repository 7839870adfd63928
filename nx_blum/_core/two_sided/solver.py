"""The entry point of the two-sided solver."""

from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        NONE,
        UNLIMITED,
        Array,
        Bool,
        Double,
        Index,
        Long,
        Pulse,
        View,
        breathe,
        double_view,
        guarded,
        hot,
        index_view,
        long_view,
    )
    from ..._native.weight import Weight, from_python, to_python
    from .auction import Auction
    from .costs import Costs, new_indices
    from .crowd import Crowd
    from .few_columns import ColumnSearch
    from .keys import Keys
    from .moves import Moves
    from .records import INFEASIBLE, OVER_BUDGET, SHORT, SOLVED, Column, Row
    from .scans.lines import INF, result_view
    from .search import Search
    from .shortlist import Shortlist
    from .simplex import Simplex
    from .table import Table
    from .tuning import FIRST_QUOTA, MEMORY_OF_SEARCHES


@hot
class TwoSidedSolver:
    """Gives each row its capacity in pairs, at the least total cost.

    Call `search` and, if that gives up, `pivot`; or else `search_columns`. Before
    `search`, `reduce_columns` or `resume` may set the prices.
    """

    table: Table
    costs: Costs
    paths: Search
    pulse: Pulse
    n: Index  # rows
    m: Index  # columns
    rows_done: Index  # by `search`
    needs: View[Index]  # empty if every capacity is 1
    spares: View[Index]
    capacities: object
    minima: object
    least: View[Double]  # the minima, if the columns were reduced
    places: Array[Long]  # where `pairs` writes each node's next pair

    def __init__(
        self,
        cells: Any,
        n: Index,
        m: Index,
        negate: Bool,
        scale: Any,
        capacities: Any,
        exit_cost: Any,
        progress: Any = None,
    ) -> None:
        """Take `cells` and `scale` as `Costs` does.

        A row may give up any of its pairs for `exit_cost` each, unless that is None.
        """
        if not cython.compiled:
            self.needs = self.spares = Array[Index]().view()
            self.places, self.least = Array[Long](), Array[Double]().view()
        self.n, self.m = n, m
        self.pulse = Pulse(progress)
        self.table = Table(self.pulse)
        self.costs = Costs(cells, negate, scale)
        self.paths = Search(self.table, Shortlist(self.costs, self.table))
        self.paths.has_exit = exit_cost is not None
        if exit_cost is None:  # the other methods need one, dearer than any path
            exit_cost = 2 * (int(n) + 1) << int(self.costs.cost_bits)
        self.paths.exit_cost = from_python(exit_cost)
        self.capacities = capacities
        if capacities is not None:
            self.needs = index_view(capacities[0])
            self.spares = index_view(capacities[1])
        with cython.nogil:
            guarded(self._set_up())

    def reduce_columns(self, minima: Any) -> None:
        """Start from prices that make each column's least key 0.

        This is Jonker and Volgenant's start. It needs every column to be filled in the
        end, and `never` to fit a double.
        """
        self.minima = minima
        self.least = double_view(minima)
        with cython.nogil:
            guarded(self._reduce_columns())

    def search(self, patience: Long, budget: Long, explain: Bool) -> int:
        """Search from each row in turn. Return SOLVED, INFEASIBLE or OVER_BUDGET.

        It gives up once its work exceeds `budget`, or the rows that are left look like
        more work than `patience`. To `explain` an INFEASIBLE, it goes on until the
        pairs are as many as possible.
        """
        outcome: Long
        with cython.nogil:
            outcome = guarded(self._search_all(patience, budget, explain))
        return outcome

    def pivot(self) -> int:
        """Start over with an auction and the simplex method. Return SOLVED or SHORT.

        The costs must be machine numbers, and `never` must fit a double.
        """
        keys: Keys = Keys(self.costs, self.table)
        exit_key: Double = INF
        if self.paths.has_exit:
            exit_key = self.costs.rough(self.paths.exit_cost)
        auction: Auction = Auction(keys, exit_key)
        simplex: Simplex = Simplex(keys)
        simplex.exit_cost = self.paths.exit_cost
        rise: Double = self._highest_rise() * self.n / (self.rows_done + 1)
        with cython.nogil:
            guarded(auction.run(rise))
            guarded(simplex.run())
        return self._outcome()

    def search_columns(self) -> int:
        """Solve by searches over the columns alone. Return SOLVED or SHORT."""
        moves: Moves = Moves(self.table, self.costs)
        moves.exit_cost = self.paths.exit_cost
        search: ColumnSearch = ColumnSearch(moves)
        with cython.nogil:
            guarded(search.run())
        return self._outcome()

    def resume(self, pairs: Any, prices: list[int], places: Long, kept: Long) -> bool:
        """Start from an optimum for the costs cut to `kept` bits above `places`.

        No cost is below its cut, so the prices stay valid, and so do the pairs that
        lost nothing. Return False, with the table spoilt, if a column that may stay
        open would have a price. All capacities must be 1.
        """
        rows: View[Long] = long_view(pairs[0])
        columns: View[Long] = long_view(pairs[1])
        j: Index
        for j in range(self.m):
            self.table.raise_price(j, from_python(prices[j]) << places)
            breathe(self.pulse, 8)
        with cython.nogil:
            guarded(self._keep_whole_pairs(rows, columns, places, kept))
        if self.n == self.m and not self.paths.has_exit:
            return True
        for j in range(self.m):
            if self.table.columns.at(j).spare and self.table.columns.at(j).price > 0:
                return False
        return True

    def pairs(self, transpose: Bool) -> tuple[Any, Any]:
        """Return the rows and columns, or the reverse, sorted by the first of them."""
        firsts = new_indices(self.table.pairs)
        seconds = new_indices(self.table.pairs)
        first: View[Long] = result_view(firsts)
        second: View[Long] = result_view(seconds)
        guarded(self._write_pairs(transpose, first, second))
        return firsts, seconds

    def crowded(self) -> tuple[list[int], list[int]]:
        """Return the rows that cannot all be filled, and the columns that they fill.

        These are all that a short row can reach. The pairs must be as many as can be.
        """
        crowd: Crowd = Crowd(self.table, self.costs)
        with cython.nogil:
            guarded(crowd.run())
        rows = [i for i in range(self.n) if crowd.has_row[i]]
        return rows, [j for j in range(self.m) if crowd.has_column[j]]

    def prices(self) -> list[int]:
        """Return the prices, raised together so that none is negative."""
        prices = [to_python(self.table.columns.at(j).price) for j in range(self.m)]
        lowest = min(min(prices, default=0), 0)
        return [price - lowest for price in prices]

    @hot
    def _set_up(self) -> Long:
        one: Weight = 1
        self.table.rows.resize(self.n)
        self.table.columns.resize(self.m)
        self.table.holders.reserve(self.n + 1)
        self.table.stale.reserve(self.m)
        self.table.choose_stride()
        k: Index
        for k in range(self.n):
            row: cython.pointer[Row] = self.table.rows.at(k)
            row.level = -(one << self.costs.cost_bits)
            row.distance = self.costs.never
            row.capacity = row.need = self.needs[k] if self.needs.size() else 1
            self.pulse.total += min(row.capacity, self.m)
            self.pulse.tick(1)
        for k in range(self.m):
            column: cython.pointer[Column] = self.table.columns.at(k)
            column.distance = self.costs.never
            column.holders = NONE
            column.spare = self.spares[k] if self.spares.size() else 1
            if column.spare == 0:
                self.table.mark_stale(k)
            self.pulse.tick(1)
        return 0

    @hot
    def _reduce_columns(self) -> Long:
        j: Index
        for j in range(self.m):
            self.table.raise_price(j, self._first_price(j))
            self.pulse.tick(1)
        return 0

    @hot
    def _first_price(self, j: Index) -> Weight:
        if self.least.size() == 0 or self.least[j] == INF:
            return 0
        return -self.costs.scaled(self.least[j])

    @hot
    def _search_all(self, patience: Long, budget: Long, explain: Bool) -> Long:
        self.table.cells.reserve(self.n * (2 + min(self.m, 12)))
        self.paths.reserve(min(self.n, 256))
        outcome: Long = SOLVED
        recent: Long = 0  # work for one row, as a moving average
        i: Index
        for i in range(self.n):
            self.rows_done = i
            before: Long = self.table.work
            self.paths.deadline = budget
            if patience < UNLIMITED:
                spare: Long = patience // (self.n - i) - recent
                self.paths.deadline = before + recent + MEMORY_OF_SEARCHES * spare
            if not self._fill(i):
                if self.table.work > self.paths.deadline:
                    return OVER_BUDGET
                if not explain:
                    return INFEASIBLE
                outcome = INFEASIBLE
            recent += (self.table.work - before - recent) // MEMORY_OF_SEARCHES
        return outcome

    @hot
    def _fill(self, i: Index) -> Bool:
        """Return False if a search finds no path, or gives up."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        while row.need:
            used: Index = row.used
            if not self.paths.run(i):
                return False
            # If the row found nothing better than its exit, it never will.
            row.need = row.need - 1 if row.used > used else 0
        return True

    @hot
    def _keep_whole_pairs(
        self, rows: View[Long], columns: View[Long], places: Long, kept: Long
    ) -> Long:
        k: Long
        for k in range(rows.size()):
            cost: Weight = self.costs.cell(rows[k], columns[k])
            if cost >> places << places == cost and cost >> (places + kept - 1) < 1:
                row: cython.pointer[Row] = self.table.rows.at(rows[k])
                self.table.add_pair(rows[k], columns[k], cost)
                row.need = 0
                row.level = cost + self.table.columns.at(columns[k]).price
                row.bound = row.level
                row.quota = FIRST_QUOTA
            self.pulse.tick(16)
        return 0

    @hot
    def _highest_rise(self) -> Double:
        highest: Weight = 0
        j: Index
        for j in range(self.m):
            rise: Weight = self.table.columns.at(j).price - self._first_price(j)
            if highest < rise:
                highest = rise
        return self.costs.rough(highest)

    @hot
    def _outcome(self) -> Long:
        i: Index
        for i in range(0 if self.paths.has_exit else self.n):
            if self.table.rows.at(i).used < self.table.rows.at(i).capacity:
                return SHORT
        return SOLVED

    @hot
    def _write_pairs(
        self, transpose: Bool, first: View[Long], second: View[Long]
    ) -> Long:
        """A counting sort, which meets the pairs in the order of the second end."""
        self.places.assign(1 + (self.m if transpose else self.n), 0)
        i: Index
        j: Index
        k: Long
        for i in range(self.n):
            row: cython.pointer[Row] = self.table.rows.at(i)
            for k in range(row.start, row.start + row.used):
                self.places[
                    1 + (self.table.cells.at(k).column if transpose else i)
                ] += 1
        for k in range(1, self.places.size()):
            self.places[k] += self.places[k - 1]
        for i in range(self.n if transpose else 0):
            row = self.table.rows.at(i)
            for k in range(row.start, row.start + row.used):
                j = self.table.cells.at(k).column
                first[self.places[j]], second[self.places[j]] = j, i
                self.places[j] += 1
            self.pulse.tick(1 + row.used)
        for j in range(0 if transpose else self.m):
            h: Index = self.table.columns.at(j).holders
            while h != NONE:
                i = self.table.holders.at(h).row
                first[self.places[i]], second[self.places[i]] = i, j
                self.places[i] += 1
                h = self.table.holders.at(h).after
                self.pulse.tick(1)
        return 0
