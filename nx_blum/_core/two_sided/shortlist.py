"""Chooses the few cells of a row that the exact search looks at.

A dense row is scanned in doubles, with costs and prices rounded down. The cells below
a threshold are listed, so the threshold is a true bound on the exact keys of the rest.
Rounding can thus lengthen a list, but never hide a cell. A sparse row is listed whole.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import Array, Bool, Double, Index, Long, Void, hot
    from .costs import Costs
    from .records import Cell, Column, Row
    from .scans.lines import INF, Line
    from .table import Table
    from .tuning import FIRST_QUOTA, OPEN_TIES


@hot
class Shortlist:
    costs: Costs
    table: Table
    prices: Array[Double]  # rough; INF hides a column
    open_prices: Array[Double]  # the same, with the full columns hidden
    found: Array[Index]

    def __init__(self, costs: Costs, table: Table) -> None:
        self.costs = costs
        self.table = table
        if not cython.compiled:
            self.prices, self.open_prices = Array[Double](), Array[Double]()
            self.found = Array[Index]()

    @hot
    def renew(self, i: Index, search: Long) -> Void:
        """Make the row's list anew, for today's prices. Linear in the row."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        is_first: Bool = row.quota == 0
        self._adjust_quota(row, search)
        if not self.costs.is_dense:
            self._list_sparse(i)
        elif is_first and 2 * row.quota + 16 > self.table.columns.size():
            self._list_short(i, self.costs.matrix.line(i, True))
        else:
            self._list_dense(i, self.costs.matrix.line(i, is_first))

    @hot
    def _adjust_quota(self, row: cython.pointer[Row], search: Long) -> Void:
        """Balance the time to read a list against the time to make it.

        A list that is renewed twice in one search doubles, so the search must end.
        """
        width: Long = self.table.columns.size()
        quota: Long = row.quota
        if quota == 0:
            quota = min(FIRST_QUOTA + 2 * (row.need - 1), width)
        elif row.made_in == search:
            quota = min(2 * quota + 4, width)
        elif row.effort > 256 + 2 * width:
            quota = max(quota >> 1, FIRST_QUOTA)
        elif row.effort < width >> 3:
            quota = min(quota + (quota >> 1), width)
        row.quota = max(quota, 1)
        row.made_in = search
        row.effort = 0

    @hot
    def _list_sparse(self, i: Index) -> Void:
        first: Long = self.costs.indptr[i]
        count: Long = self.costs.indptr[i + 1] - first
        self.table.resize_list(i, count)
        row: cython.pointer[Row] = self.table.rows.at(i)
        row.complete = True
        k: Long
        for k in range(count):
            cell: cython.pointer[Cell] = self.table.cells.at(row.start + k)
            cell.column = self.costs.indices[first + k]
            cell.cost = self.costs.stored(first + k)
        self.table.spend(1 + count)

    @hot
    def _list_short(self, i: Index, line: Line) -> Void:
        """A row that is too short to be worth a scan."""
        width: Index = self.table.columns.size()
        self.table.resize_list(i, width)
        row: cython.pointer[Row] = self.table.rows.at(i)
        row.complete = True
        size: Index = 0
        j: Index
        for j in range(width):
            if line.cost(j) < INF:
                cell: cython.pointer[Cell] = self.table.cells.at(row.start + size)
                cell.column = j
                cell.cost = self.costs.exact(line, i, j)
                size += 1
        row.size = size
        self.table.spend(width)

    @hot
    def _list_dense(self, i: Index, line: Line) -> Void:
        row: cython.pointer[Row] = self.table.rows.at(i)
        self._update_prices()
        k: Long
        for k in range(row.start, row.start + row.used):
            self._hide(self.table.cells.at(k).column)
        bound: Double = self._threshold(line, row.quota)
        count: Long = line.below(self.prices.view(), bound, self.found.view())
        row.complete = bound == INF
        if not row.complete:
            row.bound = self.costs.scaled(bound)
            if count < row.quota:
                count = self._add_ties(i, line, bound, count)
        self.table.resize_list(i, count)
        for k in range(count):
            cell: cython.pointer[Cell] = self.table.cells.at(row.start + row.used + k)
            cell.column = self.found[k]
            cell.cost = self.costs.exact(line, i, self.found[k])
        self.table.spend(16 + 2 * count + (self.prices.size() >> 3))

    @hot
    def _threshold(self, line: Line, quota: Long) -> Double:
        if 2 * quota + 16 > self.prices.size():
            return INF
        return line.threshold(self.prices.view(), quota)

    @hot
    def _add_ties(self, i: Index, line: Line, key: Double, count: Long) -> Long:
        """List some cells that tie at the bound: open ones, if it is the first try."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        total: Long = self._ties(i, line, key, count, OPEN_TIES + row.need, True)
        if total == count:
            total = self._ties(i, line, key, count, row.quota, False)
        return total

    @hot
    def _ties(
        self, i: Index, line: Line, key: Double, count: Long, most: Long, is_open: Bool
    ) -> Long:
        """Each row starts at its own column, so that the rows do not all compete."""
        prices = self.open_prices.view() if is_open else self.prices.view()
        width: Long = self.prices.size()
        start: Long = i % width
        end: Long = width
        j: Long = start
        most += count
        while count < most:
            j = line.next_tie(prices, key, j, end)
            if j < end:
                self.found[count] = j
                count += 1
                j += 1
            elif end == width:
                j, end = 0, start
            else:
                break
        return count

    @hot
    def _hide(self, j: Index) -> Void:
        """Leave a column out of the next scan."""
        self.prices[j] = self.open_prices[j] = INF
        self.table.mark_stale(j)

    @hot
    def _update_prices(self) -> Void:
        width: Long = self.table.columns.size()
        if self.prices.size() == 0:
            self.prices.assign(width, 0.0)
            self.open_prices.assign(width, 0.0)
            self.found.allocate(width + 1)
        while self.table.stale.size():
            j: Index = self.table.stale.pop()
            column: cython.pointer[Column] = self.table.columns.at(j)
            column.stale = False
            price: Double = INF
            if column.distance >= 0:
                price = self.costs.rough(column.price)
            self.prices[j] = price
            if column.spare == 0:
                price = INF
            self.open_prices[j] = price
