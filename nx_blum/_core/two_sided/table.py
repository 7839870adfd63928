"""The pairs, the duals, and the cells that each row has listed.

The *key* of a cell is its cost plus its column's price. At all times:

- a pair's key is at most its row's level, and any other cell's key is at least that;
- an open column has the price 0, unless every column will be filled in the end;
- prices only rise, so a bound on a row's keys stays true.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Index, Long, Void, hot
    from ..._native.weight import Weight
    from .records import Cell, Column, Holder, Row


@hot
class Table:
    rows: Array[Row]
    columns: Array[Column]
    cells: Array[Cell]  # the rows' lists
    holders: Array[Holder]
    vacant: Index  # the chain of holders that are not in use
    stale: Array[Index]  # the columns that are marked so
    pairs: Long

    def __init__(self) -> None:
        self.vacant = NONE
        self.pairs = 0
        if not cython.compiled:
            self.rows, self.columns = Array[Row](), Array[Column]()
            self.cells, self.holders = Array[Cell](), Array[Holder]()
            self.stale = Array[Index]()

    @hot
    def take(self, i: Index, j: Index) -> Void:
        """Make a pair of a cell. Linear in the row's list.

        A search may have renewed the list and dropped the cell since it passed over
        it. Its key is then the level, which gives the cost.
        """
        row: cython.pointer[Row] = self.rows.at(i)
        first: Long = row.start + row.used
        end: Long = row.start + row.size
        self.cells.at(end).column = j
        place: Long = self._find(first, j)
        if place == end:
            self.cells.at(end).cost = row.level - self.columns.at(j).price
            row.size += 1
        self._swap(first, place)
        row.used += 1
        h: Index = self.vacant
        if h == NONE:
            h = self.holders.size()
            self.holders.append_blank()
        else:
            self.vacant = self.holders.at(h).next
        column: cython.pointer[Column] = self.columns.at(j)
        holder: cython.pointer[Holder] = self.holders.at(h)
        holder.cost = self.cells.at(first).cost
        holder.row = i
        holder.next = column.holders
        column.holders = h
        column.spare -= 1
        self.pairs += 1
        self.mark_stale(j)

    @hot
    def release(self, i: Index, j: Index) -> Void:
        """Undo a pair. Linear in the pairs of its row and its column."""
        row: cython.pointer[Row] = self.rows.at(i)
        row.used -= 1
        self._swap(row.start + row.used, self._find(row.start, j))
        column: cython.pointer[Column] = self.columns.at(j)
        before: Index = NONE
        h: Index = column.holders
        while self.holders.at(h).row != i:
            before = h
            h = self.holders.at(h).next
        if before == NONE:
            column.holders = self.holders.at(h).next
        else:
            self.holders.at(before).next = self.holders.at(h).next
        self.holders.at(h).next = self.vacant
        self.vacant = h
        column.spare += 1
        self.pairs -= 1
        self.mark_stale(j)

    @hot
    def raise_price(self, j: Index, rise: Weight) -> Void:
        self.columns.at(j).price = self.columns.at(j).price + rise
        self.mark_stale(j)

    @hot
    def mark_stale(self, j: Index) -> Void:
        if not self.columns.at(j).stale:
            self.columns.at(j).stale = True
            self.stale.append(j)

    @hot
    def resize_list(self, i: Index, others: Long) -> Void:
        """Keep the row's pairs, and make room for `others` behind them.

        `take` needs two more places: for a cell that it restores, and for a sentinel.
        """
        row: cython.pointer[Row] = self.rows.at(i)
        row.size = row.used + others
        if row.size + 2 <= row.room:
            return
        start: Long = self.cells.size()
        row.room = max(row.size + 2, min(2 * row.room, self.columns.size() + 2))
        self.cells.allocate(start + row.room)
        k: Long
        for k in range(row.used):
            self.cells[start + k] = self.cells[row.start + k]
        row.start = start

    @hot
    def _find(self, place: Long, j: Index) -> Long:
        while self.cells.at(place).column != j:
            place += 1
        return place

    @hot
    def _swap(self, a: Long, b: Long) -> Void:
        cell: Cell = self.cells[a]
        self.cells[a] = self.cells[b]
        self.cells[b] = cell
