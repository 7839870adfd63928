"""The cheapest pairs of rows and columns, on the two-sided solver.

The side with the smaller total capacity becomes the solver's rows, which it fills. A
`limit` is the cost at which a row may give up a pair. For `partial` that cost is so
high that one more pair always pays.
"""

import math
from fractions import Fraction
from typing import Any, Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._graph import limits
from ..._graph.rows import Values, ends, slices
from ..._graph.sides import Dense, SparseRows
from ..._graph.weights.scaling import scale
from ..._graph.weights.values import Number, not_finite
from ..._native.loader import load
from . import general
from .errors import Shortage, invalid_cell

Pairs: TypeAlias = tuple[NDArray[np.int64], NDArray[np.int64]]
# For each side, the pairs that each node can take: Python ints or int64.
Capacities: TypeAlias = tuple[Values, Values]
# Each cost times 2**exponent is an integer of so many bits: (exponent, bits).
Scale: TypeAlias = tuple[int, int]

NARROW_CORE: Final = "nx_blum._core._two_sided_128"
WIDE_CORE: Final = "nx_blum._core._two_sided_unbounded"
SOLVED, INFEASIBLE, OVER_BUDGET = range(3)  # as in the core's records
UNLIMITED: Final = 1 << 62
# Work counts in listed cells. These change the time of a solve, and never the optimum.
PATIENCE = 200  # for each row still to come, besides reading it, before the auction
SPARSE_BUDGET = 6  # for each cell, before the solver for general graphs takes over
LEAST_BUDGET = 50_000


def assign(
    cells: Dense | SparseRows,
    maximize: bool,
    partial: bool = False,
    limit: Number | None = None,
    capacities: Capacities | None = None,
) -> Pairs:
    """Return the best pairs, sorted, or raise `Shortage`. A `limit` is finite."""
    is_sparse = isinstance(cells, SparseRows)
    n, m = cells.shape if isinstance(cells, SparseRows) else cells[0].shape
    flip, wanted = n > m, n if n < m else m
    if n + m > limits.MAX_COUNT:
        limits.check_size(n + m, 0)
    if capacities is not None:
        flip, wanted, capacities = _oriented(capacities)
    if flip:
        n, m = m, n
    if isinstance(cells, SparseRows):
        cells = _allowed(cells, maximize)
        cells = cells.transposed() if flip else cells
        arrays, exact, unit = _scaled_sparse(cells)
    else:
        arrays, exact, unit = _transposed(cells) if flip else cells, None, None
        exact = _surveyed(cells, maximize)
    exit_cost = None
    if limit is not None:
        exact, exit_cost = _with_limit(
            exact, unit, limit, maximize, n, min(wanted, n * m)
        )
    budget = UNLIMITED
    if is_sparse and capacities is None:
        budget = LEAST_BUDGET + SPARSE_BUDGET * (len(arrays[1]) + n)
    patience = 20000 + n * (PATIENCE + (m >> 2))
    solver = start(arrays, n, m, maximize, exact, capacities, exit_cost)
    outcome = solver.solve(patience, budget)
    if outcome == INFEASIBLE and partial:
        exit_cost = _size_first(exact[1], n)
        solver = start(arrays, n, m, maximize, exact, capacities, exit_cost)
        outcome = solver.solve(patience, budget)
    if outcome == OVER_BUDGET:
        assert isinstance(cells, SparseRows)
        return general.assign(cells, maximize, partial, limit, flip)
    pairs: Pairs = solver.pairs(flip)
    if outcome == INFEASIBLE:
        raise Shortage(wanted, len(pairs[0]), *solver.crowded(), flip)
    return pairs


def start(
    arrays: Any,
    n: int,
    m: int,
    negate: bool,
    exact: Scale,
    capacities: Capacities | None,
    exit_cost: int | None,
) -> Any:
    """Return a solver in the narrowest build that cannot overflow.

    Let B exceed each cost in magnitude, and P = 2 (n + 1) B bound the cost of a path,
    with its pairs subtracted. An exit costs at most P. After a search, a settled node's
    dual is the price of the path's end, or the exit's cost, plus the difference of two
    path costs. With N = 2**bits >= 16 P, the auction leaves no price above N / 4. So
    duals, keys and distances stay below N, which can stand for "never".
    """
    exponent, cost_bits = exact
    bits = cost_bits + n.bit_length() + 5
    core = load(NARROW_CORE if bits < 127 else WIDE_CORE)
    sizes = exponent, cost_bits, bits
    return core.TwoSidedSolver(arrays, n, m, negate, sizes, capacities, exit_cost)


def _size_first(cost_bits: int, n: int) -> int:
    """More than any augmenting path costs."""
    return 2 * (n + 1) << cost_bits


def _oriented(capacities: Capacities) -> tuple[bool, int, Capacities]:
    """Whether the columns have the smaller total, that total, and int32 capacities."""
    rows, columns = capacities
    totals = [sum(side.tolist()) for side in capacities]
    flip = totals[0] > totals[1]
    # One more than the other side has nodes is as far out of reach as any number.
    rows = np.minimum(rows, len(columns) + 1).astype(np.int32)
    columns = np.minimum(columns, len(rows) + 1).astype(np.int32)
    return flip, min(totals), (columns, rows) if flip else (rows, columns)


def _transposed(cells: Dense) -> Dense:
    return cells[0].T, None if cells[1] is None else cells[1].T


def _surveyed(cells: Dense, maximize: bool) -> Scale:
    """Check every cost, in the order of memory."""
    matrix, mask = cells
    down, across = matrix.strides
    in_order = _transposed(cells) if 0 < down < across else cells
    exact: Scale | None = load(NARROW_CORE).survey(*in_order, maximize)
    if exact is not None:
        return exact
    for part in slices(len(matrix), (1 << 18) // matrix.shape[1] + 1):
        wrong = ~(matrix[part] < np.inf if maximize else matrix[part] > -np.inf)
        for i, j in np.argwhere(wrong if mask is None else wrong & ~mask[part])[:1]:
            cell = part.start + int(i), int(j)
            raise invalid_cell(*cell, matrix[cell], maximize, maskable=True)
    raise RuntimeError("the cost matrix changed while it was read")


def _allowed(cells: SparseRows, maximize: bool) -> SparseRows:
    """Without the cells that an infinity forbids."""
    assert cells.values is not None
    infinite = not_finite(cells.values)
    if not infinite.any():
        return cells
    wrong = cells.values[infinite] != (-math.inf if maximize else math.inf)
    for entry in np.flatnonzero(infinite)[wrong][:1].tolist():
        cell = ends(cells.csr, entry)
        raise invalid_cell(*cell, cells.values[entry], maximize, maskable=False)
    return cells.kept(~infinite)


def _scaled_sparse(cells: SparseRows) -> tuple[Any, Scale, Fraction]:
    """The solver's arrays, their scale, and what 1 is worth in that scale."""
    weights = scale(cells.csr, cells.values, (), minimise=True)[1]
    bits = max(weights.high, -weights.low).bit_length()
    return (*cells.csr, weights.values), (weights.exponent, bits), weights.unit


def _with_limit(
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
    if p >= q * _size_first(bits, n):
        return exact, _size_first(bits, n)
    places = (q * (most + 1) if q & (q - 1) else q - 1).bit_length()
    return (exponent + places, bits + places), (p << places) // q
