"""The keys of a row in doubles, for the auction and the simplex method.

Each scan leaves out the row's own pairs. A *place* is a cell's position in its row,
which in a dense row is its column.
"""

import cython

if not cython.compiled:
    from ..._native.prelude import Array, Double, Index, Long, View, Void, hot
    from ..._native.weight import Weight
    from .costs import Costs
    from .records import Row
    from .scans.lines import INF, Choice, Line
    from .table import Table
    from .tuning import MOST_KEPT


@hot
class Keys:
    costs: Costs
    table: Table
    prices: Array[Double]  # INF hides a column
    rests: Array[Double]  # what the exact prices exceed those by
    found: Array[Index]
    line: Line  # the row that was scanned last
    row: Index
    first: Long  # of its cells, in a sparse array
    size: Long
    hidden: Array[Double]  # the prices of its pairs, during a scan
    prices_by_place: Array[Double]  # for a sparse row
    rests_by_place: Array[Double]

    def __init__(self, costs: Costs, table: Table) -> None:
        self.costs = costs
        self.table = table
        if not cython.compiled:
            self.prices, self.prices_by_place = Array[Double](), Array[Double]()
            self.rests, self.rests_by_place = Array[Double](), Array[Double]()
            self.hidden, self.found = Array[Double](), Array[Index]()

    @hot
    def set_up(self) -> Void:
        m: Long = self.table.columns.size()
        self.prices.assign(m, 0.0)
        self.rests.assign(m, 0.0)
        self.hidden.allocate(m)
        self.found.allocate(m)
        if not self.costs.is_dense:
            self.prices_by_place.allocate(m)
            self.rests_by_place.allocate(m)
        elif self.table.rows.size() * m <= MOST_KEPT:
            self.costs.matrix.keep_rows()

    @hot
    def choose(self, i: Index) -> Choice:
        """Return the two least keys of a row, and the place of the first."""
        self._begin(i)
        prices: View[Double] = self._by_place(
            self.prices.view(), self.prices_by_place.view()
        )
        best: Choice = self.line.choose(prices)
        self._end()
        return best

    @hot
    def least_excess(self, i: Index, level: Double, bound: Double) -> Index:
        """Return the place of the least *excess* if it is below `bound`, or NONE.

        An excess is ``cost + (price - level) + rest``, summed in that order.
        """
        self._begin(i)
        prices: View[Double] = self._by_place(
            self.prices.view(), self.prices_by_place.view()
        )
        rests: View[Double] = self._by_place(
            self.rests.view(), self.rests_by_place.view()
        )
        place: Index = self.line.least_excess(prices, rests, level, bound)
        self._end()
        return place

    @hot
    def excesses_below(self, i: Index, level: Double, bound: Double) -> Long:
        """List in `found` all places whose excess is below `bound`, and count them."""
        self._begin(i)
        count: Long = 0
        k: Index
        for k in range(self.size):
            j: Index = self.column(k)
            excess: Double = self.line.cost(k) + (self.prices[j] - level)
            self.found[count] = k
            count += excess + self.rests[j] < bound
        self._end()
        self.table.spend(self.size + 4 * count)
        return count

    @hot
    def column(self, place: Index) -> Index:
        return place if self.costs.is_dense else self.costs.indices[self.first + place]

    @hot
    def cost(self, place: Index) -> Weight:
        """Return the exact cost at a place of the row that was scanned last."""
        if self.costs.is_dense:
            return self.costs.exact(self.line, self.row, place)
        return self.costs.stored(self.first + place)

    @hot
    def _begin(self, i: Index) -> Void:
        self.row = i
        if self.costs.is_dense:
            self.size = self.prices.size()
            self.line = self.costs.matrix.line(i, False)
        else:
            self.first = self.costs.indptr[i]
            self.size = self.costs.indptr[i + 1] - self.first
            self.line = self.costs.matrix.line(0, False).part(self.first, self.size)
        row: cython.pointer[Row] = self.table.rows.at(i)
        k: Long
        for k in range(row.used):
            j: Index = self.table.cells.at(row.start + k).column
            self.hidden[k] = self.prices[j]
            self.prices[j] = INF
        self.table.spend(16 + 2 * row.used + (self.size >> 3))

    @hot
    def _end(self) -> Void:
        row: cython.pointer[Row] = self.table.rows.at(self.row)
        k: Long
        for k in range(row.used):
            self.prices[self.table.cells.at(row.start + k).column] = self.hidden[k]

    @hot
    def _by_place(self, by_column: View[Double], room: View[Double]) -> View[Double]:
        if self.costs.is_dense:
            return by_column
        k: Long
        for k in range(self.size):
            room[k] = by_column[self.costs.indices[self.first + k]]
        return room
