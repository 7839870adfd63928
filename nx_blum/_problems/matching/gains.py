"""From an objective to weights to maximise, and the build of the solver they fit."""

from typing import Any, NamedTuple

from ..._native.loader import load

_CORE = "nx_blum._core._weighted_"
WIDTHS = (64, 128, 256)  # of the builds with a fixed width
# Each build's name, after the least `bound` that is too great for it.
_BUILDS = [((1 << (bits - 1)) // 8, f"{_CORE}{bits}") for bits in WIDTHS]


class Gains(NamedTuple):
    """How an objective makes weights to maximise: ``shift + w``, or ``shift - w``."""

    negate: bool
    shift: int
    greatest: int  # of those weights, or 0
    bound: int  # as `narrowest_core` needs it

    @staticmethod
    def of(n: int, low: int, high: int, objective: str, shift: int = 0) -> "Gains":
        """Where size comes first, a `shift` other than 0 serves if it is enough."""
        negate = objective == "min_weight_max_cardinality"
        if negate:
            low, high = -high, -low
        if objective != "max_weight":
            least = size_first_shift(n, low, high)
            shift = shift if shift and shift > least else least
        greatest = high + shift if high + shift > 0 else 0
        bound = max(greatest, -low, high, abs(shift))
        return tuple.__new__(Gains, (negate, shift, greatest, bound))  # twice as quick


def size_first_shift(n: int, low: int, high: int) -> int:
    """Return what to add to each weight so that every heaviest matching is largest.

    An augmenting path trades k < n / 2 edges for k + 1, which changes the shifted
    weight by at least ``low + shift - k * (high - low)``, and that is positive.
    A vast shift is rounded up to its leading bits, as zeros cost the solver nothing.
    """
    least = (n // 2) * (high - low) + 1 - low
    zeros = least.bit_length() - 8 if least.bit_length() > WIDTHS[-1] else 0
    return -(-least >> zeros) << zeros


def narrowest_core(bound: int) -> Any:
    """Return the fastest build that cannot overflow.

    `bound`, B below, is at least the magnitude of the shift and of each weight,
    and at least each shifted weight. No value then exceeds 8 B + 4 in magnitude:

    - A gain, twice a shifted weight, lies between -4 B and 2 B. The solver drops
      those that are not positive, after at most subtracting a node weight.
    - A matched node, and any node in a tree or a set but a lone root, lies on a
      tight edge. All duals are at least 0, so its weight, and the weight of all
      the sets around it, is at most that edge's gain, 2 B. A lone free node is
      never raised above a gain, but for 1 to make it even: at most 2 B + 1.
    - The time stops when the roots' weights are gone, so it is at most 2 B + 1.
    - A node weight as of time 0 differs from the true one by the time. It lies
      between -(2 B + 1) and 4 B + 2, and what a non-top stores is a difference of
      true ones.
    - The largest value is the sum of two of these in a reduced cost: 8 B + 4.
    """
    for too_great, name in _BUILDS:
        if bound < too_great:
            return load(name)
    return load(f"{_CORE}unbounded")
