"""Checks the costs, and finds a scale in which they and a limit are integers."""

import math
from fractions import Fraction
from typing import Any, Final, TypeAlias

import numpy as np

from ..._graph.rows import SLICE, ends, slices
from ..._graph.sides import Dense, SparseRows, transposed
from ..._graph.weights.scaling import scale
from ..._graph.weights.values import Number, not_finite
from ..._native.loader import load
from .errors import InvalidCell

# Each cost times 2**exponent is an integer of so many bits: (exponent, bits).
Scale: TypeAlias = tuple[int, int]

NARROW_CORE: Final = "nx_blum._core._two_sided_128"
WIDE_CORE: Final = "nx_blum._core._two_sided_unbounded"


def surveyed(cells: Dense, maximize: bool, minima: Any = None) -> Scale:
    """Check every cost, in the order of memory, and find the `minima` across it."""
    matrix, mask = cells
    down, across = matrix.strides
    in_order = transposed(cells) if 0 < down < across else cells
    exact: Scale | None = load(NARROW_CORE).survey(*in_order, maximize, minima)
    if exact is not None:
        return exact
    for part in slices(len(matrix), SLICE // matrix.shape[1] + 1):
        wrong = ~(matrix[part] < np.inf if maximize else matrix[part] > -np.inf)
        for i, j in np.argwhere(wrong if mask is None else wrong & ~mask[part])[:1]:
            cell = part.start + int(i), int(j)
            raise InvalidCell(*cell, matrix[cell], maximize, maskable=True)
    raise RuntimeError("the cost matrix changed while it was read")


def allowed(cells: SparseRows, maximize: bool) -> SparseRows:
    """Without the cells that an infinity forbids."""
    assert cells.values is not None
    infinite = not_finite(cells.values)
    if not infinite.any():
        return cells
    wrong = cells.values[infinite] != (-math.inf if maximize else math.inf)
    for entry in np.flatnonzero(infinite)[wrong][:1].tolist():
        cell = ends(cells.csr, entry)
        raise InvalidCell(*cell, cells.values[entry], maximize, maskable=False)
    return cells.kept(~infinite)


def scaled_sparse(cells: SparseRows) -> tuple[Any, Scale, Fraction]:
    """The solver's arrays, their scale, and what 1 is worth in that scale."""
    weights = scale(cells.csr, cells.values, (), minimise=True)[1]
    bits = max(weights.high, -weights.low).bit_length()
    return (*cells.csr, weights.values), (weights.exponent, bits), weights.unit


def with_limit(
    exact: Scale, unit: Fraction | None, limit: Number, negate: bool, n: int, most: int
) -> tuple[Scale, int]:
    """A scale in which the limit is an integer, and that integer.

    A limit p / q that no power of 2 makes whole is rounded down, by less than
    1 / (q * `most` pairs). Totals that differ do so by 1 / q or more, and keep their
    order.
    """
    exponent, bits = exact
    p, q = limit.as_integer_ratio()
    if unit is not None:
        p, q = p * unit.denominator, q * unit.numerator
    else:
        p, q = p << max(exponent, 0), q << max(-exponent, 0)
    p, q = (-p if negate else p) // (common := math.gcd(p, q)), q // common
    if p <= -q << bits:
        return exact, -1 << bits
    if p >= q * size_first(bits, n):
        return exact, size_first(bits, n)
    places = (q * (most + 1) if q & (q - 1) else q - 1).bit_length()
    return (exponent + places, bits + places), (p << places) // q


def size_first(cost_bits: int, n: int) -> int:
    """More than any augmenting path costs."""
    return 2 * (n + 1) << cost_bits
