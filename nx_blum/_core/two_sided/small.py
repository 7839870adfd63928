"""A small matrix, whose whole call takes microseconds.

This is the Hungarian method as the textbooks have it, on an exact copy of the costs.
It needs none of the lists and heaps that take longer to set up than it takes to run.
"""

from typing import Any

import cython

if not cython.compiled:
    from math import fabs, ldexp

    from ..._native.prelude import (
        NONE,
        Array,
        Bool,
        Double,
        Index,
        Long,
        View,
        Void,
        guarded,
        hot,
    )
    from ..._native.weight import Weight
    from .costs import floor_of, new_indices
    from .records import SmallColumn
    from .scans.lines import INF, Extent, Line, Matrix, result_view
    from .survey import bits_for, exponent_for


@hot
class SmallSolver:
    """The shorter side is its rows. Each can take an exit in place of a column."""

    matrix: Matrix
    flip: Bool
    n: Index
    m: Index
    costs: Array[Weight]  # row by row; `never` if forbidden
    columns: Array[SmallColumn]
    never: Weight
    exit_cost: Weight

    def __dealloc__(self) -> None:
        # Cython does not know that a Weight can own memory.
        self.never = self.exit_cost = 0

    @hot
    def run(self, limit: Double, most_bits: Long) -> Long:
        """Return the number of pairs, or NONE if a cost is invalid or too long."""
        if not self._read(limit, most_bits):
            return NONE
        self.columns.resize(self.m)
        k: Index
        for k in range(self.m):
            self.columns[k].holder = NONE
            self.columns[k].waiting = k
        for k in range(self.n):
            self._search(k)
        pairs: Long = 0
        for k in range(self.m):
            i: Index = self.columns[k].holder
            if i != NONE and self.costs[i * self.m + k] == self.exit_cost:
                self.columns[k].holder = NONE
            pairs += self.columns[k].holder != NONE
        return pairs

    @hot
    def _read(self, limit: Double, most_bits: Long) -> Bool:
        rows: Index = self.matrix.rows()
        width: Index = self.matrix.columns()
        self.flip = rows > width
        self.n, self.m = min(rows, width), max(rows, width)
        line: Line = self.matrix.all_rows()
        extent: Extent
        if not cython.compiled:
            extent = Extent()
        line.widen(extent)
        is_whole: Bool = self.matrix.is_whole() and limit == INF
        if 0 < fabs(limit) < INF:
            extent.least = min(extent.least, fabs(limit))
            extent.greatest = max(extent.greatest, fabs(limit))
        exponent: Long = exponent_for(extent, is_whole)
        bits: Long = min(bits_for(extent, exponent), most_bits - 12)
        one: Weight = 1
        self.never = one << (bits + 12)
        self.exit_cost = one << (bits + 8)  # more than any path of up to 127 rows costs
        largest: Double = INF  # the magnitude from which a cost does not fit
        if bits < bits_for(extent, exponent):
            largest = ldexp(1.0, bits - 9 - exponent)
        if not extent.valid or self.matrix.is_rounded(extent.greatest):
            return False
        if limit < INF:
            if fabs(limit) >= largest:
                return False
            self.exit_cost = floor_of(limit, exponent)
        self.costs.allocate(rows * width)
        i: Index
        j: Index
        for i in range(rows):
            for j in range(width):
                cell: Long = j * rows + i if self.flip else i * width + j
                cost: Double = line.cost(i * width + j)
                if fabs(cost) < largest:
                    self.costs[cell] = floor_of(cost, exponent)
                elif cost == INF:
                    self.costs[cell] = self.never
                elif cost == extent.greatest:  # it outweighs all the others even so
                    self.costs[cell] = one << (bits - 1)
                else:
                    return False
        return True

    @hot
    def _search(self, root: Index) -> Void:
        """Dijkstra's search over the columns, and the augmentation. O(n m)."""
        k: Index
        for k in range(self.m):
            self.columns[k].distance = self.never
        left: Index = self.m
        i: Index = root
        j: Index = NONE  # the column that row i holds
        base: Weight = 0  # the distance of row i, less its level
        horizon: Weight = self.exit_cost
        end: Index = NONE  # the column whose holder takes the exit, or an open one
        while left:
            place: Index = self._relax(i, j, base, left)
            j = self.columns[place].waiting
            column: cython.pointer[SmallColumn] = self.columns.at(j)
            if not column.distance < horizon:
                break
            i = column.holder
            if i == NONE:
                horizon, end = column.distance, j
                break
            left -= 1
            self.columns[place].waiting = self.columns[left].waiting
            self.columns[left].waiting = j
            base = column.distance - column.price - self.costs[i * self.m + j]
            if base + self.exit_cost < horizon:
                horizon, end = base + self.exit_cost, j
        for k in range(left, self.m):
            column = self.columns.at(self.columns[k].waiting)
            column.price = column.price + horizon - column.distance
        while end != NONE:
            j = self.columns[end].source
            self.columns[end].holder = root if j == NONE else self.columns[j].holder
            end = j

    @hot
    def _relax(self, i: Index, source: Index, base: Weight, left: Index) -> Index:
        """Return the nearest waiting column's place; of several, the first open."""
        best: Index = 0
        nearest: Weight = self.never
        place: Index
        for place in range(left - 1, -1, -1):
            j: Index = self.columns[place].waiting
            column: cython.pointer[SmallColumn] = self.columns.at(j)
            time: Weight = base + self.costs[i * self.m + j] + column.price
            if time < column.distance:
                column.distance, column.source = time, source
            if column.distance < nearest or (
                column.holder == NONE and column.distance == nearest
            ):
                nearest, best = column.distance, place
        return best

    @hot
    def write(self, rows: View[Long], columns: View[Long]) -> Void:
        """Write the pairs, by insertion in the order of the caller's rows."""
        count: Long = 0
        j: Index
        for j in range(self.m):
            i: Index = self.columns[j].holder
            if i == NONE:
                continue
            place: Long = count
            while not self.flip and place and rows[place - 1] > i:
                rows[place], columns[place] = rows[place - 1], columns[place - 1]
                place -= 1
            rows[place], columns[place] = (j, i) if self.flip else (i, j)
            count += 1


def solve_small(
    matrix: Any,
    mask: Any,
    negate: Bool,
    partial: Bool,
    given: Any,
    most_bits: Long = 126,
) -> tuple[Any, Any] | None:
    """Return the best pairs, or None for anything that needs more thought.

    The shorter side must have fewer than 128 nodes. `given` is the limit, or None.
    The numbers of this build have `most_bits`.
    """
    limit: Double = INF
    if type(given) is float or (type(given) is int and abs(given) < 2**53):
        limit = -given if negate else given
    if given is not None and not fabs(limit) < INF:
        return None
    solver: SmallSolver = SmallSolver.__new__(SmallSolver)
    if not cython.compiled:
        solver.matrix, solver.costs = Matrix(), Array[Weight]()
        solver.columns = Array[SmallColumn]()
    solver.matrix.borrow(matrix, mask, negate)
    pairs: Long = guarded(solver.run(limit, most_bits))
    if pairs == NONE or (pairs < solver.n and limit == INF and not partial):
        return None
    rows, columns = new_indices(pairs), new_indices(pairs)
    solver.write(result_view(rows), result_view(columns))
    return rows, columns
