"""The caller's costs, read where they lie and turned into exact integers on demand."""

from typing import Any

import cython

if not cython.compiled:
    from math import ldexp

    import numpy as np

    from ..._native.prelude import (
        Array,
        Bool,
        Double,
        Index,
        Long,
        Objects,
        View,
        Void,
        hot,
        index_view,
        mantissa_of,
        power_of,
    )
    from ..._native.weight import Weight, from_python, to_long
    from .records import MAX_ROUGH_PRICE
    from .scans.lines import INF, Line, Matrix


_new_array, _INT64 = np.empty, np.dtype(np.int64)


def new_indices(size: Long) -> Any:
    return _new_array(size, _INT64)


@hot
def floor_of(value: Double, exponent: Long) -> Weight:
    """Return ``value * 2**exponent``, rounded down, from the IEEE fields."""
    mantissa: Long = -mantissa_of(value) if value < 0 else mantissa_of(value)
    places: Long = exponent + power_of(value)
    if places < 0:
        mantissa >>= min(-places, 63)
        places = 0
    result: Weight = mantissa
    return result << places


@hot
class Costs:
    """A dense matrix or sparse rows. The solver sees a cost times ``2**exponent``.

    That is an integer, or else it is *cut*: rounded down to one, and capped. The values
    of sparse rows are a matrix of one row, or Python ints in `wide`.
    """

    arrays: object
    matrix: Matrix
    is_dense: Bool
    indptr: View[Index]
    indices: View[Index]
    wide: Array[Weight]
    exponent: Long
    unit: Double  # that all costs are multiples of, to the caller; 0 if they are cut
    cap: Double  # of the costs if they are cut, and otherwise INF
    cost_bits: Long  # no cost has more
    bits: Long  # no number in the solver has more
    never: Weight  # 2**bits

    def __init__(self, cells: Any, negate: Bool, scale: Any) -> None:
        """Take ``(matrix, mask)`` or ``(indptr, indices, values)``, and a `Scale`."""
        self.arrays = cells
        self.exponent, self.cost_bits, self.bits, is_cut = scale
        self.unit = 0 if is_cut else ldexp(1.0, min(-self.exponent, 1023))
        self.cap = ldexp(0.5, self.cost_bits - self.exponent) if is_cut else INF
        self.never = from_python(1 << int(self.bits))
        self.is_dense = len(cells) == 2
        if not cython.compiled:
            self.matrix, self.wide = Matrix(), Array[Weight]()
        if self.is_dense:
            self.matrix.borrow(cells[0], cells[1], negate)
            return
        self.indptr = index_view(cells[0])
        self.indices = index_view(cells[1])
        if cells[2].dtype.kind == "O":
            self._load_wide(cells[2], negate)
        else:
            self.matrix.borrow(cells[2][None, :], None, negate)

    def __dealloc__(self) -> None:
        self.never = 0  # Cython does not know that a Weight can own memory

    def _load_wide(self, values: Any, negate: Bool) -> None:
        self.wide = Array[Weight](len(values))
        objects: Objects = Objects(values)
        e: Long
        for e in range(len(values)):
            value = objects.get(e) << int(self.exponent)
            self.wide[e] = from_python(-value if negate else value)

    @hot
    def exact(self, line: Line, i: Long, j: Long) -> Weight:
        """Return the cost in column `j` of `line`, which is row `i` of the matrix."""
        cost: Double = line.cost(j)
        if not self.matrix.is_rounded(cost):
            return self.scaled(cost)
        upper: Weight = self.matrix.half(i, j, True)
        lower: Weight = self.matrix.half(i, j, False)
        return ((upper << 32) + lower) << self.exponent

    @hot
    def stored(self, e: Long) -> Weight:
        """Return the cost of entry `e` of a sparse array."""
        if self.wide.size():
            return self.wide[e]
        return self.exact(self.matrix.line(0, False), 0, e)

    @hot
    def cell(self, i: Index, j: Index) -> Weight:
        """Return a cost, or `never` if there is none. Linear in the row."""
        e: Long
        if not self.is_dense:
            for e in range(self.indptr[i], self.indptr[i + 1]):
                if self.indices[e] == j:
                    return self.stored(e)
            return self.never
        line: Line = self.matrix.line(i, False)
        if line.cost(j) < INF:
            return self.exact(line, i, j)
        return self.never

    @hot
    def read_row(self, i: Index, cells: View[Weight]) -> Void:
        """Write a row's costs by column, with `never` where there is none."""
        e: Long
        if not self.is_dense:
            for e in range(cells.size()):
                cells[e] = self.never
            for e in range(self.indptr[i], self.indptr[i + 1]):
                cells[self.indices[e]] = self.stored(e)
            return
        line: Line = self.matrix.line(i, False)
        for e in range(self.matrix.columns()):
            if line.cost(e) < INF:
                cells[e] = self.exact(line, i, e)
            else:
                cells[e] = self.never

    @hot
    def scaled(self, value: Double) -> Weight:
        return floor_of(min(value, self.cap), self.exponent)

    @hot
    def rough(self, price: Weight) -> Double:
        """Return a price as a double in the caller's units, rounded down."""
        if price == 0:
            return 0.0
        places: Long = max(self.bits - 53, 0)
        while places and -1 <= to_long(price >> places) <= 0:
            places = max(places - 53, 0)
        leading: Double = to_long(price >> places)
        length: Long = power_of(leading) + 53
        places = max(places + length - 53, self.exponent - 1074, 0)
        leading = to_long(price >> places)
        return min(ldexp(leading, min(places - self.exponent, 1024)), MAX_ROUGH_PRICE)
