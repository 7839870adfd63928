"""Between distances and the integers of the duals, rounding to the safe side."""

from math import ldexp

import cython

if not cython.compiled:
    from ...._native.prelude import Double, Long, hot, mantissa_of, power_of
    from ...._native.weight import Weight, to_long


@hot
class Units:
    """A distance of 1 is ``2**exponent`` units."""

    exponent: Long
    one: Double  # a unit, as a distance
    places: Long  # the low bits to drop so that any value fits a machine word
    half_scale: Double  # two factors, as their product may not be a double
    rest_scale: Double

    def __init__(self, exponent: Long, bound: int) -> None:
        """No value will exceed 16 times `bound` in magnitude."""
        self.exponent = exponent
        self.one = ldexp(1.0, min(-exponent, 1023))
        self.places = max(0, bound.bit_length() - 58)
        power: Long = self.places - exponent
        self.half_scale = ldexp(1.0, power >> 1)
        self.rest_scale = ldexp(1.0, power - (power >> 1))

    @hot
    def floor(self, distance: Double) -> Weight:
        """Round down, which keeps ``distance < value`` as it is for every integer."""
        mantissa: Long = mantissa_of(distance)
        places: Long = self.exponent + power_of(distance)
        if distance < 0:
            mantissa = -mantissa
        value: Weight
        if places <= 0:
            value = mantissa >> min(-places, 63)
            return value
        value = mantissa
        return value << places

    @hot
    def above(self, value: Weight) -> Double:
        """Return a distance a little above `value`.

        The two terms make up for rounding to 53 bits, and for underflow.
        """
        rough: Double = to_long(value >> self.places) + 2048
        return rough * self.half_scale * self.rest_scale + 1e-307
