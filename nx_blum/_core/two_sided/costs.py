"""The caller's costs, read where they lie and turned into exact integers on demand."""

from typing import Any

import cython

if not cython.compiled:
    from math import ldexp

    from ..._native.prelude import (
        Array,
        Bool,
        Double,
        Index,
        Long,
        Objects,
        View,
        bits_of,
        hot,
        index_view,
        mantissa_of,
        power_of,
    )
    from ..._native.weight import Weight, from_python, to_long
    from .records import MAX_ROUGH_PRICE
    from .scans.lines import Line, Matrix


@hot
class Costs:
    """A dense matrix or sparse rows. A cost times ``2**exponent`` is an integer.

    The values of sparse rows are a matrix of one row, or Python ints in `wide`.
    """

    arrays: object
    matrix: Matrix
    is_dense: Bool
    indptr: View[Index]
    indices: View[Index]
    wide: Array[Weight]
    exponent: Long
    bits: Long  # no number in the solver has more

    def __init__(self, cells: Any, negate: Bool, exponent: Long, bits: Long) -> None:
        """Take ``(matrix, mask)`` or ``(indptr, indices, values)``."""
        self.arrays = cells
        self.exponent = exponent
        self.bits = bits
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
    def scaled(self, value: Double) -> Weight:
        """Return ``value * 2**exponent``, rounded towards 0, from the IEEE fields."""
        mantissa: Long = mantissa_of(value)
        places: Long = self.exponent + power_of(value)
        if places < 0:
            mantissa >>= min(-places, 63)
            places = 0
        size: Weight = -mantissa if value < 0 else mantissa
        return size << places

    @hot
    def rough(self, price: Weight) -> Double:
        """Return a price as a double in the caller's units, rounded down."""
        if price == 0:
            return 0.0
        places: Long = max(self.bits - 53, 0)
        while places and price >> places == 0:
            places = max(places - 53, 0)
        leading: Double = to_long(price >> places)
        length: Long = (bits_of(leading) >> 52) - 1022
        places = max(places + length - 53, self.exponent - 1074, 0)
        leading = to_long(price >> places)
        return min(ldexp(leading, min(places - self.exponent, 1024)), MAX_ROUGH_PRICE)
