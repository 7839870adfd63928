"""Prices that are nearly optimal, from Bertsekas's auction with a shrinking step.

Searches are long where prices have far to rise, as between two clouds of points that
are shifted apart. The auction gets there sooner. Its pairs are thrown away, and only
its prices are kept. If every column is to be filled, any prices are a valid start, so
nothing here bears on exactness.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Bool, Index, Long, Void, hot
    from ..._native.weight import Weight
    from .records import BIDS_PER_ROW, BIDS_PER_STEP, Cell, Choice, Row
    from .search import Search
    from .shortlist import Shortlist
    from .table import Table


@hot
class Auction:
    """For a square table whose capacities are all 1."""

    table: Table
    shortlist: Shortlist
    search: Search
    bidders: Array[Index]  # the rows without a pair
    bids_left: Long
    power: Long  # the step is 2**power
    cost_bits: Long

    def __init__(self, search: Search) -> None:
        self.table = search.table
        self.shortlist = search.shortlist
        self.search = search
        if not cython.compiled:
            self.bidders = Array[Index]()

    @hot
    def run(self, cost_bits: Long) -> Void:
        """Raise the prices, and leave every row without a pair.

        The steps start near the highest price so far, and end near 1 / n of that.
        """
        n: Long = self.table.rows.size()
        self.cost_bits = cost_bits
        self.bids_left = BIDS_PER_ROW * n
        self.power = 0
        j: Index
        for j in range(n):
            while self.table.columns.at(j).price >> (self.power + 2) > 0:
                self.power += 1
        self.power = min(self.power, cost_bits)
        last: Long = self.power
        while n:
            last -= 1
            n >>= 1
        self._release_all()
        while self.power >= max(last, 0) and self._round():
            self._release_all()
            self.power -= 2
        self._release_all()

    @hot
    def _round(self) -> Bool:
        """Bid until few rows are left, since the last ones take the longest.

        A round that drags on shows that the step is too small, so the step grows.
        If it is as large as any cost already, the table may well be infeasible.
        """
        n: Long = self.table.rows.size()
        bids: Long = 0
        while self.bidders.size() > n >> 6:
            bids += 1
            if bids > BIDS_PER_STEP * n:
                if self.power == self.cost_bits:
                    return False
                bids = 0
                self.power = min(self.power + 3, self.cost_bits)
            self.bids_left -= 1
            if self.bids_left < 0 or not self._bid(self.bidders.pop()):
                return False
        return True

    @hot
    def _bid(self, i: Index) -> Bool:
        """A row takes its best column, and makes it one step worse than its second."""
        one: Weight = 1
        step: Weight = one << self.power
        row: cython.pointer[Row] = self.table.rows.at(i)
        self.search.number += 1
        if row.quota == 0:
            self.shortlist.renew(i, self.search.number)
        best: Choice = self._choose(row)
        while not row.complete and row.bound + step < best.key:
            self.shortlist.renew(i, self.search.number)
            best = self._choose(row)
        if best.column == NONE:
            return False
        rise: Weight = one << self.cost_bits
        if best.second - best.key < rise:
            rise = best.second - best.key
        if rise < 0:
            rise = 0
        rise = rise + step
        if self.search.never >> 2 < self.table.columns.at(best.column).price + rise:
            return False
        self._evict(best.column)
        self.table.take(i, best.column)
        self.table.raise_price(best.column, rise)
        return True

    @hot
    def _choose(self, row: cython.pointer[Row]) -> Choice:
        first: Weight = self.search.never
        second: Weight = first
        column: Index = NONE
        k: Long
        for k in range(row.start, row.start + row.size):
            cell: cython.pointer[Cell] = self.table.cells.at(k)
            key: Weight = cell.cost + self.table.columns.at(cell.column).price
            if key < first:
                first, second, column = key, first, cell.column
            elif key < second:
                second = key
        if not row.complete and row.bound < second:
            second = row.bound
        self.shortlist.spend(4 + row.size)
        row.effort += row.size
        best: Choice
        if not cython.compiled:
            best = Choice()
        best.key, best.second, best.column = first, second, column
        return best

    @hot
    def _evict(self, j: Index) -> Void:
        h: Index = self.table.columns.at(j).holders
        if h != NONE:
            i: Index = self.table.holders.at(h).row
            self.table.release(i, j)
            self.bidders.append(i)

    @hot
    def _release_all(self) -> Void:
        n: Index = self.table.rows.size()
        k: Index
        for k in range(n):
            self._evict(k)
        self.bidders.allocate(n)
        for k in range(n):
            self.bidders[k] = n - 1 - k
        self.shortlist.spend(n)
