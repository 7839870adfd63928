"""The entry point of the two-sided solver."""

from typing import Any

import cython

if not cython.compiled:
    import numpy as np

    from ..._native.prelude import (
        NONE,
        UNLIMITED,
        Array,
        Bool,
        Index,
        Long,
        Pulse,
        View,
        guarded,
        hot,
        index_view,
    )
    from ..._native.weight import Weight, from_python, to_python
    from .auction import Auction
    from .costs import Costs
    from .records import INFEASIBLE, LARGE_CAPACITY, OVER_BUDGET, SOLVED, Column, Row
    from .scans.lines import result_view
    from .search import Search
    from .shortlist import Shortlist
    from .table import Table

_new_array, _INT64 = np.empty, np.dtype(np.int64)


@hot
class TwoSidedSolver:
    """Gives each row its capacity in pairs, at the least total cost."""

    table: Table
    search: Search
    pulse: Pulse
    n: Index  # rows
    m: Index  # columns
    cost_bits: Long
    explain: Bool
    needs: View[Index]  # empty if every capacity is 1
    spares: View[Index]
    capacities: object
    places: Array[Long]  # where `pairs` writes each node's next pair

    def __init__(
        self,
        cells: Any,
        n: Index,
        m: Index,
        negate: Bool,
        scale: tuple[int, int, int],
        capacities: Any,
        exit_cost: Any,
    ) -> None:
        """Take `cells` as `Costs` does, and a `scale` as ``_problems`` works it out.

        A row may give up any of its pairs for `exit_cost` each, unless that is None.
        """
        if not cython.compiled:
            self.needs = self.spares = Array[Index]().view()
            self.places = Array[Long]()
        self.n, self.m = n, m
        self.cost_bits = scale[1]
        self.pulse = Pulse()
        self.table = Table()
        costs: Costs = Costs(cells, negate, scale[0], scale[2])
        self.search = Search(self.table, Shortlist(costs, self.table, self.pulse))
        self.search.has_exit = exit_cost is not None
        if exit_cost is not None:
            self.search.exit_cost = from_python(exit_cost)
        self.capacities = capacities
        if capacities is not None:
            self.needs = index_view(capacities[0])
            self.spares = index_view(capacities[1])
            self.search.lifts = capacities[1].sum() > LARGE_CAPACITY * int(m)

    def solve(self, patience: Long, budget: Long, explain: Bool) -> int:
        """Return SOLVED, INFEASIBLE, or OVER_BUDGET once the work exceeds `budget`.

        An auction sets the prices, where it can, once the rows that are left
        look like more work than `patience`.
        To `explain` an INFEASIBLE, it goes on until the pairs are as many as possible.
        """
        outcome: Long
        self.explain = explain
        if self.n != self.m or self.capacities is not None or self.search.has_exit:
            patience = UNLIMITED
        with cython.nogil:
            guarded(self._set_up())
            outcome = guarded(self._search_all(patience, budget))
        if outcome == OVER_BUDGET and self.search.shortlist.work <= budget:
            auction: Auction = Auction(self.search)
            patience = UNLIMITED
            with cython.nogil:
                guarded(self._start_over(auction))
                outcome = guarded(self._search_all(patience, budget))
        return outcome

    def pairs(self, transpose: Bool) -> tuple[Any, Any]:
        """Return the rows and columns, or the reverse, sorted by the first of them."""
        firsts = _new_array(self.table.pairs, _INT64)
        seconds = _new_array(self.table.pairs, _INT64)
        first: View[Long] = result_view(firsts)
        second: View[Long] = result_view(seconds)
        guarded(self._write_pairs(transpose, first, second))
        return firsts, seconds

    def crowded(self) -> tuple[list[int], list[int]]:
        """Return the rows that cannot all be filled, and the columns that they fill."""
        rows = [i for i in range(self.n) if self.table.rows.at(i).distance < 0]
        columns = [j for j in range(self.m) if self.table.columns.at(j).distance < 0]
        return rows, columns

    def duals(self) -> tuple[list[int], list[int]]:
        """Return the rows' levels and the columns' prices."""
        levels = [to_python(self.table.rows.at(i).level) for i in range(self.n)]
        prices = [to_python(self.table.columns.at(j).price) for j in range(self.m)]
        return levels, prices

    def work(self) -> int:
        """Return the work so far, in listed cells."""
        return self.search.shortlist.work

    @hot
    def _set_up(self) -> Long:
        one: Weight = 1
        self.search.never = one << self.search.shortlist.costs.bits
        floor: Weight = -(one << self.cost_bits)
        self.table.rows.resize(self.n)
        self.table.columns.resize(self.m)
        self.table.holders.reserve(self.n + 1)
        self.table.stale.reserve(self.m)
        self.table.cells.reserve(self.n * (2 + min(self.m, 12)))
        self.search.reserve(min(self.n, 256))
        k: Index
        for k in range(self.n):
            row: cython.pointer[Row] = self.table.rows.at(k)
            row.level = floor
            row.distance = self.search.never
            row.need = self.needs[k] if self.needs.size() else 1
            self.pulse.tick(1)
        for k in range(self.m):
            column: cython.pointer[Column] = self.table.columns.at(k)
            column.distance = self.search.never
            column.holders = NONE
            column.spare = self.spares[k] if self.spares.size() else 1
            if column.spare == 0:
                self.table.mark_stale(k)
            self.pulse.tick(1)
        return 0

    @hot
    def _search_all(self, patience: Long, budget: Long) -> Long:
        outcome: Long = SOLVED
        recent: Long = 0  # work for one row, as a moving average
        i: Index
        for i in range(self.n):
            before: Long = self.search.shortlist.work
            if before > budget or recent * (self.n - i) > patience:
                return OVER_BUDGET
            row: cython.pointer[Row] = self.table.rows.at(i)
            while row.need:
                used: Index = row.used
                if not self.search.run(i):
                    if not self.explain:
                        return INFEASIBLE
                    outcome = INFEASIBLE
                    patience = UNLIMITED  # no prices will help
                # If the row found nothing better than its exit, it never will.
                row.need = row.need - 1 if row.used > used else 0
            recent += (min(self.search.shortlist.work - before, 1 << 30) - recent) >> 4
        return outcome

    @hot
    def _start_over(self, auction: Auction) -> Long:
        auction.run(self.cost_bits)
        i: Index
        for i in range(self.n):
            self.table.rows.at(i).need = 1
        return 0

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
                h = self.table.holders.at(h).next
                self.pulse.tick(1)
        return 0
