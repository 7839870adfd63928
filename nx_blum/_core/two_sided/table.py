"""The pairs, the duals, and the cells that each row has listed.

The *key* of a cell is its cost plus its column's price. At all times:

- a pair's key is at most its row's level, and any other cell's key is at least that;
- an open column has the price 0, unless every column will be filled in the end;
- prices only rise, so a bound on a row's keys stays true.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Bool, Index, Long, Pulse, Void, hot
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
    stride: Long  # has no divisor in common with the number of rows
    work: Long  # of the whole solve so far, in units of one listed cell
    pulse: Pulse

    def __init__(self, pulse: Pulse) -> None:
        self.pulse = pulse
        self.vacant = NONE
        self.pairs = self.work = 0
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
        self._hold(i)

    @hot
    def add_pair(self, i: Index, j: Index, cost: Weight) -> Index:
        """Make a pair, and return its holder. The row loses the rest of its list."""
        self.resize_list(i, 1)
        row: cython.pointer[Row] = self.rows.at(i)
        cell: cython.pointer[Cell] = self.cells.at(row.start + row.used)
        cell.column = j
        cell.cost = cost
        return self._hold(i)

    @hot
    def _hold(self, i: Index) -> Index:
        """Make a pair of the first cell behind the row's pairs."""
        row: cython.pointer[Row] = self.rows.at(i)
        cell: cython.pointer[Cell] = self.cells.at(row.start + row.used)
        column: cython.pointer[Column] = self.columns.at(cell.column)
        h: Index = self.vacant
        if h == NONE:
            h = self.holders.size()
            self.holders.append_blank()
        else:
            self.vacant = self.holders.at(h).after
        holder: cython.pointer[Holder] = self.holders.at(h)
        holder.cost = cell.cost
        holder.row = i
        holder.before, holder.after = NONE, column.holders
        if column.holders != NONE:
            self.holders.at(column.holders).before = h
        cell.holder = column.holders = h
        row.used += 1
        column.spare -= 1
        self.pairs += 1
        self.mark_stale(cell.column)
        return h

    @hot
    def release(self, i: Index, j: Index) -> Void:
        """Undo a pair. Linear in the pairs of its row."""
        row: cython.pointer[Row] = self.rows.at(i)
        row.used -= 1
        self._swap(row.start + row.used, self._find(row.start, j))
        h: Index = self.cells.at(row.start + row.used).holder
        holder: cython.pointer[Holder] = self.holders.at(h)
        column: cython.pointer[Column] = self.columns.at(j)
        if holder.before == NONE:
            column.holders = holder.after
        else:
            self.holders.at(holder.before).after = holder.after
        if holder.after != NONE:
            self.holders.at(holder.after).before = holder.before
        holder.after = self.vacant
        self.vacant = h
        column.spare += 1
        self.pairs -= 1
        self.mark_stale(j)

    @hot
    def release_all(self) -> Void:
        i: Index
        k: Long
        for i in range(self.rows.size()):
            row: cython.pointer[Row] = self.rows.at(i)
            for k in range(row.start, row.start + row.used):
                self.columns.at(self.cells.at(k).column).spare += 1
            self.spend(1 + row.used)
            row.used = 0
        for k in range(self.columns.size()):
            self.columns.at(k).holders = NONE
        self.holders.clear()
        self.vacant = NONE
        self.pairs = 0

    @hot
    def is_pair(self, i: Index, j: Index) -> Bool:
        row: cython.pointer[Row] = self.rows.at(i)
        k: Long
        for k in range(row.start, row.start + row.used):
            if self.cells.at(k).column == j:
                return True
        return False

    @hot
    def spend(self, work: Long) -> Void:
        self.work += work
        self.pulse.done = max(self.pulse.done, self.pairs)
        self.pulse.tick(work)

    @hot
    def scattered(self, i: Long) -> Index:
        """Return the row after `i`, in a round that parts neighbours, often alike."""
        i += self.stride
        return i - self.rows.size() if i >= self.rows.size() else i

    @hot
    def choose_stride(self) -> Void:
        """The first from the golden section on with which all rows get their turn."""
        self.stride = self.rows.size() * 382 // 1000
        divisor: Long = 0
        while divisor != 1:
            self.stride += 1
            divisor = self.rows.size()
            rest: Long = self.stride
            while rest:
                divisor, rest = rest, divisor % rest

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
