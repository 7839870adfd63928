"""Exact values from steps in doubles, for any solver that has node values.

A double cannot hold a wide value, but it can hold a *residual*: an edge's weight less
the values of its ends, worked out exactly. A step that is found from the residuals is
added exactly too. The residuals that matter then shrink, and the next step sees as many
bits again.
"""

import cython

if not cython.compiled:
    from .prelude import Array, Double, Index, Long, Void, hot, mantissa_of, power_of
    from .weight import Weight, from_python, to_double


@hot
def from_double(value: Double, places: Long) -> Weight:
    """Return ``value * 2**places`` without its fraction, from the IEEE 754 fields."""
    mantissa: Long = mantissa_of(value)
    places += power_of(value)
    size: Weight
    if places < 0 or mantissa == 0:
        size = mantissa >> min(abs(places), 63)
    else:
        size = mantissa
        size = size << places
    return -size if value < 0 else size


@hot
class NodeValues:
    """Values between ``-greatest`` and ``2 * greatest``, for weights up to `greatest`.

    So for weights that are not negative, nothing here exceeds 4 times `greatest`.
    """

    value: Array[Weight]
    lowest: Weight
    highest: Weight
    places: Long  # doubles count in units of 2**places, so that sums of them are finite
    longest_step: Double

    def __init__(self, greatest: int) -> None:
        self.value = Array[Weight]()
        self.lowest = from_python(-greatest)
        self.highest = from_python(2 * greatest)
        self.places = max(0, greatest.bit_length() - 900)
        self.longest_step = 1.75 * to_double(-self.lowest, self.places)

    def __dealloc__(self) -> None:
        self.lowest = self.highest = 0  # Cython does not know that they can own memory

    @hot
    def narrow(self, number: Weight) -> Double:
        return to_double(number, self.places)

    @hot
    def residual(self, weight: Weight, u: Index, v: Index) -> Double:
        return to_double(weight - self.value[u] - self.value[v], self.places)

    @hot
    def set(self, v: Index, value: Weight) -> Void:
        self.value[v] = max(self.lowest, min(value, self.highest))

    @hot
    def move(self, v: Index, step: Double) -> Void:
        """Add a finite step, rounded to an integer, as far as the limits allow."""
        size: Double = min(abs(step), self.longest_step) + self.narrow(1) / 2
        self.set(
            v, self.value[v] + from_double(-size if step < 0 else size, self.places)
        )
