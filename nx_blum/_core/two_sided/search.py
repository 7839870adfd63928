"""One more pair for a row, along a shortest augmenting path.

This is Dijkstra's search. A cell leads from its row to its column, and is as long as
its key exceeds the row's level. A pair leads back, and is as long as its key falls
short. A path ends at an open column, or at a row that gives up a pair for `exit_cost`.
"""

import cython

if not cython.compiled:
    from ..._native.heap import EventQueue
    from ..._native.prelude import NONE, Array, Bool, Index, Long, Void, hot
    from ..._native.records import Event
    from ..._native.weight import Weight
    from .records import AT_BOUND, AT_COLUMN, AT_ROW, Cell, Column, Holder, Row
    from .shortlist import Shortlist
    from .table import Table


@hot
class Search:
    """Between searches a distance is `never`, or -1 at a node that leads to no end."""

    table: Table
    shortlist: Shortlist
    heap: EventQueue
    never: Weight
    has_exit: Bool
    exit_cost: Weight
    deadline: Long  # the work at which a search gives up, and spoils the table
    number: Long  # of the current search
    now: Weight  # the distance up to which all nodes are settled
    horizon: Weight  # the length of the best path so far
    end_column: Index  # of that path, or NONE if it takes the exit of `end_row`
    end_row: Index
    settled_rows: Array[Index]
    settled_columns: Array[Index]

    def __init__(self, table: Table, shortlist: Shortlist) -> None:
        self.table = table
        self.shortlist = shortlist
        self.heap = EventQueue()
        self.number = 0
        self.never = shortlist.costs.never
        self.end_row = self.end_column = NONE
        if not cython.compiled:
            self.settled_rows, self.settled_columns = Array[Index](), Array[Index]()

    def __dealloc__(self) -> None:
        # Cython does not know that a Weight can own memory.
        self.never = self.exit_cost = self.now = self.horizon = 0

    @hot
    def reserve(self, nodes: Long) -> Void:
        self.heap.events.reserve(2 * nodes)
        self.settled_rows.reserve(nodes)
        self.settled_columns.reserve(nodes)

    @hot
    def run(self, root: Index) -> Bool:
        """Meet one need of `root`, or return False if no path can. O(E log E)."""
        self.number += 1
        row: cython.pointer[Row] = self.table.rows.at(root)
        if row.quota == 0:
            self.shortlist.renew(root, self.number)
        j: Index = self._lift(root)
        if j != NONE:
            self.table.take(root, j)
            return True
        self.now = row.distance = 0
        self.horizon = self.never
        self.settled_rows.append(root)
        self._grow()
        if self.table.work > self.deadline:
            return False
        found: Bool = self.horizon < self.never
        self._forget_arrivals()
        self._finish(found)
        if found:
            self._augment(root)
        self.settled_rows.clear()
        return found

    @hot
    def _lift(self, i: Index) -> Index:
        """Lift the row's level to its least key, and return an open column there."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        least: Weight = self.never
        if not row.complete:
            least = row.bound
        if self.has_exit and self.exit_cost < least:
            least = self.exit_cost
        best: Index = NONE
        k: Long
        for k in range(row.start + row.used, row.start + row.size):
            cell: cython.pointer[Cell] = self.table.cells.at(k)
            column: cython.pointer[Column] = self.table.columns.at(cell.column)
            key: Weight = cell.cost + column.price
            if key < least or (best == NONE and key == least):
                least = key
                best = cell.column if column.spare else NONE
        self.table.spend(1 + row.size)
        if row.level < least < self.never:
            row.level = least
        return best

    @hot
    def _grow(self) -> Void:
        """Settle the nodes that are nearer than the horizon; ties go breadth first."""
        rows: Long = 0
        columns: Long = 0
        while self.now < self.horizon and self.table.work <= self.deadline:
            if rows < self.settled_rows.size():
                self._leave_row(self.settled_rows[rows])
                rows += 1
            elif columns < self.settled_columns.size():
                self._leave_column(self.settled_columns[columns])
                columns += 1
            elif self.heap.events.size() and self.heap.events[0].time < self.horizon:
                self._arrive(self.heap.pop())
            else:
                break

    @hot
    def _arrive(self, arrival: Event) -> Void:
        """An arrival is void if a nearer one has replaced it."""
        self.now = arrival.time
        self.table.spend(8)
        if arrival.arc == AT_COLUMN:
            if self.table.columns.at(arrival.node).distance == arrival.time:
                self.settled_columns.append(arrival.node)
        elif arrival.arc == AT_BOUND:
            self.shortlist.renew(arrival.node, self.number)
            self._leave_row(arrival.node)
        elif self.table.rows.at(arrival.node).distance == arrival.time:
            self.settled_rows.append(arrival.node)

    @hot
    def _leave_row(self, i: Index) -> Void:
        row: cython.pointer[Row] = self.table.rows.at(i)
        base: Weight = row.distance - row.level
        if self.has_exit and base + self.exit_cost < self.horizon:
            self.horizon = base + self.exit_cost
            self.end_row, self.end_column = i, NONE
        k: Long
        for k in range(row.start + row.used, row.start + row.size):
            cell: cython.pointer[Cell] = self.table.cells.at(k)
            column: cython.pointer[Column] = self.table.columns.at(cell.column)
            time: Weight = base + cell.cost + column.price
            if time < self.horizon and time < column.distance:
                column.source = i
                self._reach_column(cell.column, time)
        row.effort += row.size
        self.table.spend(4 + row.size)
        if not row.complete and base + row.bound < self.horizon:
            time = base + row.bound
            if time < self.now:
                time = self.now
            self.heap.push(time, i, AT_BOUND)

    @hot
    def _reach_column(self, j: Index, time: Weight) -> Void:
        column: cython.pointer[Column] = self.table.columns.at(j)
        if column.spare:
            self.horizon = time
            self.end_column = j
            return
        column.distance = time
        if time == self.now:
            self.settled_columns.append(j)
        else:
            self.heap.push(time, j, AT_COLUMN)

    @hot
    def _leave_column(self, j: Index) -> Void:
        column: cython.pointer[Column] = self.table.columns.at(j)
        base: Weight = column.distance - column.price
        h: Index = column.holders
        while h != NONE:
            holder: cython.pointer[Holder] = self.table.holders.at(h)
            row: cython.pointer[Row] = self.table.rows.at(holder.row)
            time: Weight = base + row.level - holder.cost
            if time < row.distance and time < self.horizon:
                row.distance = time
                row.source = j
                if time == self.now:
                    self.settled_rows.append(holder.row)
                else:
                    self.heap.push(time, holder.row, AT_ROW)
            h = holder.after
            self.table.spend(1)

    @hot
    def _forget_arrivals(self) -> Void:
        """Reset the nodes that were reached but not settled."""
        k: Long
        for k in range(self.heap.events.size()):
            arrival: cython.pointer[Event] = self.heap.events.at(k)
            if arrival.arc == AT_COLUMN:
                column: cython.pointer[Column] = self.table.columns.at(arrival.node)
                if column.distance == arrival.time:
                    column.distance = self.never
            elif arrival.arc == AT_ROW:
                row: cython.pointer[Row] = self.table.rows.at(arrival.node)
                if row.distance == arrival.time:
                    row.distance = self.never
        self.heap.events.clear()

    @hot
    def _finish(self, found: Bool) -> Void:
        """Raise the duals so that the path has length 0, or shut the nodes out."""
        blank: Weight = self.never
        if not found:
            blank = -1
        k: Long
        for k in range(self.settled_rows.size()):
            row: cython.pointer[Row] = self.table.rows.at(self.settled_rows[k])
            if found:
                row.level = row.level + (self.horizon - row.distance)
            row.distance = blank
        while self.settled_columns.size():
            j: Index = self.settled_columns.pop()
            column: cython.pointer[Column] = self.table.columns.at(j)
            if not found:
                self.table.mark_stale(j)
            elif column.distance < self.horizon:
                self.table.raise_price(j, self.horizon - column.distance)
            column.distance = blank

    @hot
    def _augment(self, root: Index) -> Void:
        i: Index = self.end_row
        j: Index = self.end_column
        while True:
            if j != NONE:
                i = self.table.columns.at(j).source
                self.table.take(i, j)
            if i == root:
                return
            j = self.table.rows.at(i).source
            self.table.release(i, j)
