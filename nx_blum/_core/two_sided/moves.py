"""The cheapest way to move a row from each column to each other.

A *move* takes a row from its column j to another, k, and costs the difference of the
two cells, which does not depend on the prices. The exit counts as column m.
"""

import cython

if not cython.compiled:
    from ..._native.heap import EventQueue
    from ..._native.prelude import NONE, Array, Bool, Index, Long, Void, hot
    from ..._native.records import Event
    from ..._native.weight import Weight
    from .costs import Costs
    from .records import Holder, Move, Row
    from .table import Table
    from .tuning import HOLDERS_PER_MOVE, LEAST_MOVES


@hot
class Moves:
    """For each two columns, a heap of the cheapest moves: an `Event` of cost and row.

    A heap has every possible move that is cheaper than its bound. It may also have
    moves that are no longer possible, but not on top.
    """

    table: Table
    costs: Costs
    exit_cost: Weight
    exit: Index  # m
    width: Long  # m + 1
    best: Array[Move]  # from j to k at ``j * width + k``
    heaps: Array[Array[Event]]
    loads: Array[Long]  # the holders of each column; roughly so for the exit
    cells: Array[Weight]  # of the row that was read last; `never` if absent or a pair
    queue: EventQueue  # works on one heap at a time

    def __init__(self, table: Table, costs: Costs) -> None:
        self.table = table
        self.costs = costs
        self.exit = table.columns.size()
        self.width = self.exit + 1
        self.queue = EventQueue()
        if not cython.compiled:
            self.best, self.heaps = Array[Move](), Array[Array[Event]]()
            self.loads, self.cells = Array[Long](), Array[Weight]()

    def __dealloc__(self) -> None:
        self.exit_cost = 0  # Cython does not know that a Weight can own memory

    @hot
    def set_up(self) -> Void:
        self.best.resize(self.width * self.width)
        self.heaps.resize(self.width * self.width)
        self.loads.assign(self.width, 0)
        self.cells.resize(self.width)
        arc: Long
        for arc in range(self.best.size()):
            self.best[arc].cost = self.best[arc].bound = self.costs.never
            self.best[arc].row = NONE
            self.table.spend(1)

    @hot
    def read(self, i: Index) -> Void:
        self.costs.read_row(i, self.cells.view())
        self.cells[self.exit] = self.exit_cost
        row: cython.pointer[Row] = self.table.rows.at(i)
        k: Long
        for k in range(row.start, row.start + row.used):
            self.cells[self.table.cells.at(k).column] = self.costs.never
        self.table.spend(self.width)

    @hot
    def take(self, i: Index, j: Index) -> Void:
        """Give the row that was read last column `j`. Amortised O(m log n)."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        cost: Weight = self.cells[j]
        k: Long
        if j == self.exit:
            row.exits += 1
        else:
            self.table.add_pair(i, j, cost)
            for k in range(row.start, row.start + row.used - 1):
                self._withdraw(i, self.table.cells.at(k).column, j)
            self._withdraw(i, self.exit, j)
        self.loads[j] += 1
        for k in range(self.width):
            if k != j and self.cells[k] < self.costs.never:
                self._offer(i, j, k, self.cells[k] - cost)

    @hot
    def release(self, i: Index, j: Index) -> Void:
        """Take column `j` from a row. Amortised O(m log n)."""
        row: cython.pointer[Row] = self.table.rows.at(i)
        k: Long
        if j == self.exit:
            row.exits -= 1
        else:
            self.table.release(i, j)
            cost: Weight = self.table.cells.at(row.start + row.used).cost
            for k in range(row.start, row.start + row.used):
                own: Weight = self.table.cells.at(k).cost
                self._offer(i, self.table.cells.at(k).column, j, cost - own)
            if row.exits:
                self._offer(i, self.exit, j, cost - self.exit_cost)
        self.loads[j] = max(self.loads[j] - 1, 0)
        for k in range(self.width):
            self._withdraw(i, j, k)

    @hot
    def _offer(self, i: Index, j: Index, k: Index, cost: Weight) -> Void:
        arc: Long = j * self.width + k
        move: cython.pointer[Move] = self.best.at(arc)
        if not cost < move.bound:
            return
        if cost < move.cost:
            move.cost, move.row = cost, i
        self.queue.events.swap(self.heaps[arc])
        self.queue.push(cost, i, 0)
        if self.queue.events.size() > 2 * self._quota(j):
            self._keep_cheapest(j, k)
        else:
            self.queue.events.swap(self.heaps[arc])

    @hot
    def _withdraw(self, i: Index, j: Index, k: Index) -> Void:
        """Row `i` can no longer move from `j` to `k`."""
        arc: Long = j * self.width + k
        move: cython.pointer[Move] = self.best.at(arc)
        if move.row != i:
            return
        self.queue.events.swap(self.heaps[arc])
        while self.queue.events.size() and not self._can_move(
            self.queue.events[0].node, j, k
        ):
            self.queue.pop()
        self.queue.events.swap(self.heaps[arc])
        if self.heaps[arc].size() == 0 and move.bound < self.costs.never:
            self._refill(j, k)
        else:
            self._show_top(arc)

    @hot
    def _refill(self, j: Index, k: Index) -> Void:
        """Make a heap anew from all holders of `j`."""
        i: Index
        if j == self.exit:
            for i in range(self.table.rows.size()):
                if self.table.rows.at(i).exits:
                    self._queue(i, j, k, self.exit_cost)
            self.table.spend(self.table.rows.size())
        else:
            h: Index = self.table.columns.at(j).holders
            while h != NONE:
                holder: cython.pointer[Holder] = self.table.holders.at(h)
                self._queue(holder.row, j, k, holder.cost)
                h = holder.after
        self.best[j * self.width + k].bound = self.costs.never
        self._keep_cheapest(j, k)

    @hot
    def _queue(self, i: Index, j: Index, k: Index, own: Weight) -> Void:
        cost: Weight = self.exit_cost
        if k != self.exit:
            cost = self.costs.cell(i, k)
        if cost < self.costs.never and self._can_move(i, j, k):
            self.queue.push(cost - own, i, 0)
        self.table.spend(8)

    @hot
    def _keep_cheapest(self, j: Index, k: Index) -> Void:
        """Fill an empty heap from the queue, and empty that."""
        arc: Long = j * self.width + k
        self.heaps[arc].release()
        while self.queue.events.size() and self.heaps[arc].size() < self._quota(j):
            event: Event = self.queue.pop()
            if self._can_move(event.node, j, k):
                self.heaps[arc].append(event)  # in order, and so a heap
        if self.queue.events.size():
            self.best[arc].bound = self.queue.events[0].time
        self.queue.events.clear()
        self._show_top(arc)

    @hot
    def _show_top(self, arc: Long) -> Void:
        move: cython.pointer[Move] = self.best.at(arc)
        move.cost, move.row = self.costs.never, NONE
        if self.heaps[arc].size():
            move.cost, move.row = self.heaps[arc][0].time, self.heaps[arc][0].node

    @hot
    def _quota(self, j: Index) -> Long:
        return LEAST_MOVES + self.loads[j] // HOLDERS_PER_MOVE

    @hot
    def _can_move(self, i: Index, j: Index, k: Index) -> Bool:
        holds: Bool = self.table.is_pair(i, j)
        if j == self.exit:
            holds = self.table.rows.at(i).exits > 0
        return holds and not self.table.is_pair(i, k)
