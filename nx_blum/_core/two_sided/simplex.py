"""From any pairs and prices to the optimum, by the network simplex method.

The nodes are the columns, the *sink* and the rows, and the arcs are the possible
changes: from a row to a column that it could take, and from a column to a row that
holds it. The sink stands for all that is unused. An open column or a row's exit leads
to it, and it leads to each column that has a pair and each row that lacks one.

A node's potential is its price or its level. The pairs are optimal if no arc from u
to v is *violated*: ``potential[u] > cost + potential[v]``. Each node hangs from its
parent by an arc that is exactly tight, and a root keeps its first potential. A pivot
on a violated arc either lowers potentials or makes the pairs cheaper, so pivots end.

A row that no node hangs from is in no tree. Its level is found when it is visited.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Bool, Index, Long, Void, hot
    from ..._native.weight import Weight
    from .forest import Forest
    from .keys import Keys
    from .pricing import Pricing
    from .records import Cell, Column, Node, Row
    from .scans.lines import INF
    from .table import Table
    from .tuning import ROWS_PER_SINK


@hot
class Simplex:
    table: Table
    keys: Keys
    forest: Forest
    pricing: Pricing
    sink: Index  # column j is node j, and row i is node ``sink + 1 + i``
    exit_cost: Weight
    is_quiet: Bool  # whether this sweep has made no pivot

    def __init__(self, keys: Keys) -> None:
        self.table = keys.table
        self.keys = keys
        self.forest = Forest()
        self.pricing = Pricing(keys, self.forest)
        self.sink = self.table.columns.size()

    def __dealloc__(self) -> None:
        self.exit_cost = 0  # Cython does not know that a Weight can own memory

    @hot
    def run(self) -> Long:
        """Start from the table's pairs and the prices of `keys`."""
        self.forest.set_up(self.sink + 1 + self.table.rows.size())
        j: Index
        for j in range(self.sink):
            price: Weight = self.keys.costs.never >> 1  # of a column without capacity
            if self.keys.prices[j] < INF:
                price = self.keys.costs.scaled(self.keys.prices[j])
            self.forest.nodes[j].potential = price
        self.is_quiet = False
        while not self.is_quiet:
            self._sweep()
        zero: Weight = self.forest.nodes[self.sink].potential
        for j in range(self.sink):
            price = self.forest.nodes[j].potential - zero
            if price < 0:  # only a column without a pair can be below the sink
                price = 0
            self.table.columns.at(j).price = price
        return 0

    @hot
    def _sweep(self) -> Void:
        """Look at every arc."""
        self.is_quiet = True
        self.pricing.renew()
        i: Index = 0
        k: Long
        for k in range(self.table.rows.size()):
            if k % ROWS_PER_SINK == 0:
                self._visit_sink()
            i = self.table.scattered(i)
            self._visit_row(i)

    @hot
    def _visit_sink(self) -> Void:
        """Try the arcs from open columns, and the worst arc to a used one."""
        cheapest: Index = NONE
        least: Weight = self.forest.nodes[self.sink].potential
        j: Index
        for j in range(self.sink):
            column: cython.pointer[Column] = self.table.columns.at(j)
            if column.spare:
                self._try(j, self.sink, 0)
            if self.forest.nodes[j].potential < least and column.holders != NONE:
                cheapest, least = j, self.forest.nodes[j].potential
        if cheapest != NONE and self.table.columns.at(cheapest).holders != NONE:
            self._try(self.sink, cheapest, 0)
        self.table.spend(self.sink)

    @hot
    def _visit_row(self, i: Index) -> Void:
        """Lower the row's level to its least key, and then the keys of its pairs."""
        v: Index = self.sink + 1 + i
        node: cython.pointer[Node] = self.forest.nodes.at(v)
        row: cython.pointer[Row] = self.table.rows.at(i)
        if row.capacity == 0:
            return
        if node.child == NONE:
            node.potential = self._highest_key(row)
        place: Index = self.pricing.best_place(i, node.potential, self.is_quiet)
        if place != NONE:
            self._try(v, self.keys.column(place), self.keys.cost(place))
        self._try(v, self.sink, self.exit_cost)
        k: Long = row.used
        while k and node.parent != NONE:  # a pivot may give up a pair
            cell: cython.pointer[Cell] = self.table.cells.at(row.start + k - 1)
            self._try(cell.column, v, -cell.cost)
            k = min(k - 1, row.used)
        if row.used < row.capacity and node.parent != NONE:
            self._try(self.sink, v, -self.exit_cost)
        self._prune(v)

    @hot
    def _highest_key(self, row: cython.pointer[Row]) -> Weight:
        """Return the lowest level at which no arc to the row is violated."""
        level: Weight = -self.keys.costs.never
        if row.used < row.capacity:
            level = self.exit_cost + self.forest.nodes[self.sink].potential
        k: Long
        for k in range(row.start, row.start + row.used):
            cell: cython.pointer[Cell] = self.table.cells.at(k)
            key: Weight = cell.cost + self.forest.nodes[cell.column].potential
            if level < key:
                level = key
        return level

    @hot
    def _try(self, u: Index, v: Index, cost: Weight) -> Void:
        violation: Weight = self.forest.nodes[u].potential - cost
        violation = violation - self.forest.nodes[v].potential
        if violation > 0:
            self._pivot(u, v, violation)

    @hot
    def _pivot(self, u: Index, v: Index, violation: Weight) -> Void:
        """Hang `u` from `v`, unless the arc closes a cycle, whose cost is negative."""
        self.is_quiet = False
        if self.forest.is_below(v, u):
            self._turn_cycle(u, v, violation)
            self.pricing.shift(v, violation)
        else:
            parent: Index = self.forest.nodes[u].parent
            self.forest.hang(u, v)
            self._prune(parent)
            self.pricing.shift(u, -violation)
        self.table.spend(8 + self.forest.steps)
        self.forest.steps = 0

    @hot
    def _turn_cycle(self, u: Index, v: Index, violation: Weight) -> Void:
        """Make the changes from `u` to `v` and up the tree again. Each arc turns."""
        self._change(u, v, violation)
        tail: Index = u
        while v != u:
            parent: Index = self.forest.nodes[v].parent
            self._change(v, parent, 0)
            self.forest.hang(v, tail)
            tail, v = v, parent
        self._prune(tail)

    @hot
    def _change(self, u: Index, v: Index, violation: Weight) -> Void:
        """Take or give up a pair. What the sink holds follows from the pairs."""
        if u < self.sink < v:
            self.table.release(v - self.sink - 1, u)
        elif v < self.sink < u:
            cost: Weight = self.forest.nodes[u].potential - violation
            cost = cost - self.forest.nodes[v].potential
            self.table.add_pair(u - self.sink - 1, v, cost)

    @hot
    def _prune(self, v: Index) -> Void:
        if v > self.sink and self.forest.nodes[v].child == NONE:
            self.forest.cut(v)
