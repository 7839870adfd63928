"""Why a table is infeasible: all that the rows which stay short can reach."""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Array, Byte, Index, Long, Void, hot
    from .costs import Costs
    from .scans.lines import INF, Line
    from .table import Table


@hot
class Crowd:
    table: Table
    costs: Costs
    has_row: Array[Byte]
    has_column: Array[Byte]
    waiting: Array[Index]  # rows

    def __init__(self, table: Table, costs: Costs) -> None:
        self.table = table
        self.costs = costs
        self.has_row = Array[Byte](table.rows.size(), 0)
        self.has_column = Array[Byte](table.columns.size(), 0)
        self.waiting = Array[Index]()

    @hot
    def run(self) -> Long:
        """Linear in the cells."""
        i: Index
        for i in range(self.table.rows.size()):
            if self.table.rows.at(i).used < self.table.rows.at(i).capacity:
                self._reach_row(i)
        while self.waiting.size():
            self._leave_row(self.waiting.pop())
        return 0

    @hot
    def _leave_row(self, i: Index) -> Void:
        k: Long
        if not self.costs.is_dense:
            for k in range(self.costs.indptr[i], self.costs.indptr[i + 1]):
                self._reach_column(i, self.costs.indices[k])
            return
        line: Line = self.costs.matrix.line(i, False)
        for k in range(self.has_column.size()):
            if line.cost(k) < INF:
                self._reach_column(i, k)

    @hot
    def _reach_column(self, i: Index, j: Index) -> Void:
        self.table.spend(1)
        if self.has_column[j] or self.table.is_pair(i, j):
            return
        self.has_column[j] = True
        h: Index = self.table.columns.at(j).holders
        while h != NONE:
            self._reach_row(self.table.holders.at(h).row)
            h = self.table.holders.at(h).after

    @hot
    def _reach_row(self, i: Index) -> Void:
        if not self.has_row[i]:
            self.has_row[i] = True
            self.waiting.append(i)
