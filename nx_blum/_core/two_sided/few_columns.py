"""Shortest augmenting paths over the columns alone, after Tokuyama and Nakano.

Where a few columns hold many rows each, a search must not walk the holders. With the
cheapest `Moves` at hand, Dijkstra's search takes O(m²) however many rows there are.
The exit counts as column m, which has room for all.

Few rows need a search if the prices are nearly right. So the rows come in *stages*,
each a few times as large as the last, against columns that are as much too small. A
stage is solved exactly, and leaves its pairs and prices to the next.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, UNLIMITED, Array, Index, Long, Void, hot
    from ..._native.weight import Weight
    from .moves import Moves
    from .records import Move, Row, Station
    from .table import Table
    from .tuning import LEAST_STAGE, SPARE_PLACES, STAGE_RATIO


@hot
class ColumnSearch:
    """No move has a negative length: its cost plus the difference of the prices."""

    table: Table
    moves: Moves
    exit: Index
    columns: Array[Station]
    waiting: Array[Index]  # the columns, with the settled ones at the end

    def __init__(self, moves: Moves) -> None:
        self.table = moves.table
        self.moves = moves
        self.exit = self.table.columns.size()
        if not cython.compiled:
            self.columns, self.waiting = Array[Station](), Array[Index]()

    @hot
    def run(self) -> Long:
        """Fill an empty table."""
        self.moves.set_up()
        self.columns.resize(self.exit + 1)
        j: Index
        for j in range(self.exit + 1):
            self.waiting.append(j)
        n: Long = self.table.rows.size()
        end: Long = n
        while end > LEAST_STAGE * self.exit:
            end //= STAGE_RATIO
        i: Index = 0
        done: Long = 0
        while done < n:
            self._open(end)
            while done < end:
                i = self.table.scattered(i)
                self._fill(i)
                done += 1
            self._fill_with_blanks()
            end = min(end * STAGE_RATIO + STAGE_RATIO, n)
        for j in range(self.exit):
            self.table.columns.at(j).price = self.columns[j].price
        return 0

    @hot
    def _open(self, rows: Long) -> Void:
        """Give each column the share of its capacity that goes with so many rows."""
        n: Long = self.table.rows.size()
        j: Index
        for j in range(self.exit):
            capacity: Long = self.table.columns.at(j).spare + self.moves.loads[j]
            share: Long = min((capacity * rows + n - 1) // n + SPARE_PLACES, capacity)
            self.columns[j].spare = share - self.moves.loads[j]
        self.columns[self.exit].spare = UNLIMITED

    @hot
    def _fill(self, i: Index) -> Void:
        row: cython.pointer[Row] = self.table.rows.at(i)
        while row.used + row.exits < row.capacity:
            self.moves.read(i)
            end: Index = self._search()
            first: Index = self._move_along(end)
            if first != end:
                self.moves.read(i)
            self.moves.take(i, first)
            self.columns[end].spare -= 1
            if row.exits:  # it found nothing better, and never will
                row.exits = row.capacity - row.used

    @hot
    def _fill_with_blanks(self) -> Void:
        """Let a row that costs 0 everywhere take all open places.

        So it is left to the search which places stay empty. Their columns end at the
        price of the exit, which is then made 0.
        """
        self.columns[self.exit].spare = 0
        spare: Long = 0
        k: Index
        for k in range(self.exit):
            spare += self.columns[k].spare
        while spare:
            self.moves.cells.assign(self.exit + 1, 0)
            end: Index = self._search()
            count: Long = self.columns[end].spare if self._move_along(end) == end else 1
            self.columns[end].spare -= count
            spare -= count
        for k in range(self.exit + 1):
            price: Weight = self.columns[k].price - self.columns[self.exit].price
            self.columns[k].price = price

    @hot
    def _search(self) -> Index:
        """Return the open column that is nearest to the row that was read last.

        The prices rise so that the path has length 0.
        """
        k: Index
        for k in range(self.exit + 1):
            self.columns[k].distance = self.moves.cells[k]
            self.columns[k].source = NONE
        left: Index = self.exit + 1
        place: Index = self._nearest(left)
        end: Index = self.waiting[place]
        while self.columns[end].spare == 0:
            left -= 1
            self.waiting[place], self.waiting[left] = self.waiting[left], end
            self._leave(end, left)
            place = self._nearest(left)
            end = self.waiting[place]
        horizon: Weight = self.columns[end].distance + self.columns[end].price
        for k in range(left, self.exit + 1):
            column: cython.pointer[Station] = self.columns.at(self.waiting[k])
            column.price = horizon - column.distance
        return end

    @hot
    def _nearest(self, left: Index) -> Index:
        """Return the place of the nearest waiting column; of several, an open one."""
        best: Index = 0
        nearest: Weight = self.moves.costs.never
        place: Index
        for place in range(left):
            column: cython.pointer[Station] = self.columns.at(self.waiting[place])
            time: Weight = column.distance + column.price
            if time < nearest or (column.spare and time == nearest):
                nearest, best = time, place
        return best

    @hot
    def _leave(self, j: Index, left: Index) -> Void:
        place: Index
        for place in range(left):
            k: Index = self.waiting[place]
            column: cython.pointer[Station] = self.columns.at(k)
            move: cython.pointer[Move] = self.moves.best.at(j * self.moves.width + k)
            distance: Weight = self.columns[j].distance + move.cost
            if distance < column.distance and move.row != NONE:
                column.distance = distance
                column.source, column.mover = j, move.row
        self.table.spend(2 * left)

    @hot
    def _move_along(self, k: Index) -> Index:
        """Make the moves of the path to `k`, and return its first column."""
        while self.columns[k].source != NONE:
            i: Index = self.columns[k].mover
            self.moves.release(i, self.columns[k].source)
            self.moves.read(i)
            self.moves.take(i, k)
            k = self.columns[k].source
        return k
