"""Shortest augmenting paths over the columns alone, after Tokuyama and Nakano.

Where a few columns hold many rows each, a search must not walk the holders. With the
cheapest `Moves` at hand, Dijkstra's search takes O(m²) however many rows there are.
The exit counts as column m, which is always open.

Few rows need a search if the prices are nearly right. So the rows come in *stages*,
each a few times as large as the last, against columns that are as much too small. A
stage is solved exactly, and leaves its pairs and prices to the next.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Bool, Index, Long, Void, hot
    from ..._native.weight import Weight
    from .moves import Moves
    from .records import Column, Move, Row
    from .table import Table
    from .tuning import LEAST_STAGE, SPARE_PLACES, STAGE_RATIO


@hot
class ColumnSearch:
    table: Table
    moves: Moves
    exit: Index
    capacities: Array[Index]
    distance: Array[Weight]  # of each column, less its price
    source: Array[Index]  # the column from which the search came, or NONE
    mover: Array[Index]  # the row that comes from there
    waiting: Array[Index]  # the columns, with the settled ones at the end

    def __init__(self, moves: Moves) -> None:
        self.table = moves.table
        self.moves = moves
        self.exit = self.table.columns.size()
        if not cython.compiled:
            self.distance, self.waiting = Array[Weight](), Array[Index]()
            self.capacities = Array[Index]()
            self.source, self.mover = Array[Index](), Array[Index]()

    @hot
    def run(self, in_stages: Bool) -> Bool:
        """Fill an empty table. In stages, give up if a row would take its exit."""
        self._set_up()
        n: Long = self.table.rows.size()
        end: Long = n
        while in_stages and end > LEAST_STAGE * self.exit:
            end //= STAGE_RATIO
        i: Index = 0
        k: Long = 0
        while k < n:
            self._open(end)
            while k < end:
                i = self.table.scattered(i)
                if self._fill(i) and in_stages:
                    return False
                k += 1
            self._open(end)
            if in_stages:
                self._fill_with_blanks()
            end = min(end * STAGE_RATIO + STAGE_RATIO, n)
        self._open(n)
        return True

    @hot
    def _set_up(self) -> Void:
        self.moves.set_up()
        self.distance.resize(self.exit + 1)
        self.source.resize(self.exit + 1)
        self.mover.resize(self.exit + 1)
        j: Index
        for j in range(self.exit):
            self.waiting.append(j)
            self.capacities.append(self.table.columns.at(j).spare)

    @hot
    def _open(self, rows: Long) -> Void:
        """Give each column the share of its capacity that goes with so many rows."""
        n: Long = self.table.rows.size()
        j: Index
        for j in range(self.exit):
            capacity: Long = self.capacities[j]
            share: Long = min((capacity * rows + n - 1) // n + SPARE_PLACES, capacity)
            self.table.columns.at(j).spare = share - self.moves.loads[j]

    @hot
    def _fill(self, i: Index) -> Bool:
        """Return whether some row has taken its exit."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        has_exited: Bool = False
        while row.used < row.capacity:
            used: Index = row.used
            self.moves.read(i)
            end: Index = self._search()
            has_exited |= end == self.exit
            first: Index = self._move_along(end)
            if first != end:
                self.moves.read(i)
            if first != self.exit:
                self.moves.take(i, first)
            if row.used == used:  # it found nothing better than its exit
                break
        return has_exited

    @hot
    def _fill_with_blanks(self) -> Void:
        """Let a row that costs 0 everywhere take all open places.

        So it is left to the search which places stay empty. Their columns end with the
        lowest price, which is then made 0.
        """
        k: Index
        spare: Long = 0
        for k in range(self.exit):
            spare += self.table.columns.at(k).spare
        while spare:
            self.moves.cells.assign(self.exit, 0)
            self.moves.cells.append(self.moves.costs.never)
            end: Index = self._search()
            column = self.table.columns.at(self._move_along(end))
            spare -= column.spare
            column.spare = 0
        lowest: Weight = self.moves.costs.never
        for k in range(self.exit):
            if self.table.columns.at(k).price < lowest:
                lowest = self.table.columns.at(k).price
        for k in range(self.exit):
            self.table.columns.at(k).price = self.table.columns.at(k).price - lowest

    @hot
    def _search(self) -> Index:
        """Return the open column that is nearest to the row that was read last.

        The prices rise so that the path has length 0.
        """
        k: Index
        for k in range(self.exit + 1):
            self.distance[k] = self.moves.cells[k]
            self.source[k] = NONE
        left: Index = self.exit
        while True:
            end: Index = self.exit
            place: Index = NONE
            nearest: Weight = self.distance[end]
            for k in range(left):
                j: Index = self.waiting[k]
                column: cython.pointer[Column] = self.table.columns.at(j)
                time: Weight = self.distance[j] + column.price
                if time < nearest or (column.spare and time == nearest):
                    nearest, end, place = time, j, k
            if end == self.exit or self.table.columns.at(end).spare:
                break
            left -= 1
            self.waiting[place], self.waiting[left] = self.waiting[left], end
            self._leave(end, left)
        for k in range(left, self.exit):
            j = self.waiting[k]
            self.table.columns.at(j).price = nearest - self.distance[j]
        return end

    @hot
    def _leave(self, j: Index, left: Index) -> Void:
        place: Index
        for place in range(left + 1):
            k: Index = self.waiting[place] if place < left else self.exit
            move: cython.pointer[Move] = self.moves.best.at(j * self.moves.width + k)
            time: Weight = self.distance[j] + move.cost
            if time < self.distance[k] and move.row != NONE:
                self.distance[k] = time
                self.source[k], self.mover[k] = j, move.row
        self.table.spend(2 * left)

    @hot
    def _move_along(self, k: Index) -> Index:
        """Make the moves of the path to `k`, and return its first column."""
        while self.source[k] != NONE:
            i: Index = self.mover[k]
            self.moves.release(i, self.source[k])
            if k != self.exit:
                self.moves.read(i)
                self.moves.take(i, k)
            k = self.source[k]
        return k
