"""The caller's graph, with its integer weights read as gains to maximise."""

from math import ldexp
from typing import Any

import cython

if not cython.compiled:
    from ..._native.prelude import (
        Array,
        Bool,
        Double,
        Index,
        Long,
        Objects,
        View,
        Void,
        double_view,
        hot,
        index_view,
        long_view,
        truncated,
    )
    from ..._native.refinement import from_double
    from ..._native.weight import Weight, from_python, leading


@hot
class Source:
    """Entry ``e`` gains ``2 * (shift + weight)``, or ``2 * (shift - weight)``.

    Weights are read where they lie, so a dense graph is never copied.
    """

    arrays: object
    indptr: View[Index]
    indices: View[Index]
    has_longs: Bool
    has_doubles: Bool
    longs: View[Long]
    doubles: View[Double]
    wide: Array[Weight]  # if neither
    exponent: Index
    negate: Bool
    shift: Weight
    # Rough values count in units of 2**places, so that they fit a machine word.
    places: Long
    rough_shift: Long
    half_scale: Double  # two factors, as their product may not be a double
    rest_scale: Double

    def __init__(
        self,
        indptr: Any,
        indices: Any,
        values: Any,
        exponent: Index,
        negate: Bool,
        shift: int,
        bound: int,
    ) -> None:
        """Take int64s, Python ints, or doubles to scale by ``2**exponent``.

        No weight, nor the shift, exceeds `bound` in magnitude.
        """
        self.arrays = indptr, indices, values
        self.indptr = index_view(indptr)
        self.indices = index_view(indices)
        self.exponent = exponent
        self.negate = negate
        self.shift = from_python(shift)
        self.places = max(0, bound.bit_length() - 60)
        self.rough_shift = (shift >> self.places) + 2 * (self.places > 0)
        power: Long = exponent - self.places
        self.half_scale = ldexp(1.0, power >> 1)
        self.rest_scale = ldexp(1.0, power - (power >> 1))
        self.has_longs = self.has_doubles = False
        kind = getattr(values, "typecode", None) or values.dtype.char  # or NumPy's
        if kind == "O":
            self._load_wide(values)
        elif kind == "d":
            self.has_doubles = True
            self.doubles = double_view(values)
        else:
            self.has_longs = True
            self.longs = long_view(values)

    def _load_wide(self, values: Any) -> None:
        self.wide = Array[Weight](len(values))
        objects: Objects = Objects(values)
        e: Index
        for e in range(len(values)):
            self.wide[e] = from_python(objects.get(e))

    def __dealloc__(self) -> None:
        self.shift = 0  # Cython does not know that a Weight can own memory

    @hot
    def gain(self, e: Index) -> Weight:
        weight: Weight
        if self.has_longs:
            weight = self.longs[e]
        elif self.has_doubles:
            weight = from_double(self.doubles[e], self.exponent)
        else:
            weight = self.wide[e]
        weight = self.shift - weight if self.negate else self.shift + weight
        return weight + weight

    @hot
    def rough_gain(self, e: Index) -> Long:
        """Return, cheaply, at least ``gain(e) / 2**places``.

        The weight and the shift each lose less than 1, which `rough_shift` makes up.
        """
        weight: Long
        if self.has_longs:
            weight = self.longs[e] >> min(self.places, 63)
        elif self.has_doubles:
            weight = truncated(self.doubles[e] * self.half_scale * self.rest_scale)
        else:
            weight = self.rough(self.wide[e])
        return 2 * (
            self.rough_shift - weight if self.negate else self.rough_shift + weight
        )

    @hot
    def rough(self, value: Weight) -> Long:
        """Return at most ``value / 2**places``."""
        return leading(value, self.places)

    @hot
    def prefetch(self, e: Long) -> Void:
        self.indices.prefetch(e)
        if self.has_longs:
            self.longs.prefetch(e)
        elif self.has_doubles:
            self.doubles.prefetch(e)
        else:
            self.wide.prefetch_run(e, e + 8)
