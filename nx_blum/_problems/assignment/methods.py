"""Chooses the build of the two-sided solver, and which of its methods to run."""

import math
from typing import Any, Final, NamedTuple, TypeAlias

import numpy as np

from ..._graph.rows import Values
from ..._native.loader import load
from .scales import NARROW_CORE, WIDE_CORE, Scale, size_first

# For each side, the pairs that each node can take: int64, or Python ints and inf.
Capacities: TypeAlias = tuple[Values, Values]

SOLVED, INFEASIBLE, SHORT, OVER_BUDGET = range(4)  # as in the core's records
UNLIMITED: Final = 1 << 62
NARROW_BITS: Final = 126
DOUBLE_BITS: Final = 960  # a number of so many is below the core's MAX_ROUGH_PRICE

# These change the time of a solve, and never the optimum. Work counts in listed cells.
PATIENCE: Final = 200  # work ahead for each pair, from which the searches give up
PATIENCE_PER_CELL: Final = 2
LEAST_PATIENCE: Final = 5000
LOAD_PER_PATIENCE: Final = 8  # pairs in a column that take one more set of sweeps
LONG_TAIL: Final = 200  # bits after the point, of which the scans resolve too few
TAIL_PATIENCE: Final = 1000  # so that the simplex method is only a last resort
LEAST_LOAD: Final = 16  # pairs for each column, from which a search may skip the rows
COLUMNS_PER_LOAD: Final = 2  # and how many times that many columns there may be
HEADROOM: Final = 30  # bits that a cut keeps above the usual least cost of a row


class Task(NamedTuple):
    """What the solver is made from. Its rows are the side to fill."""

    arrays: Any  # (matrix, mask) or (indptr, indices, values)
    n: int
    m: int
    negate: bool
    scale: Scale
    capacities: Capacities | None
    exit_cost: int | None
    progress: Any = None
    minima: Any = None  # of the columns, if all of these must be filled


def solve(task: Task, budget: int, explain: bool) -> tuple[Any, int]:
    """Return a solver that has run, and its outcome.

    With a `budget`, only searches are tried. To `explain` an INFEASIBLE, they go on
    until the pairs are as many as possible.
    """
    solver = _start(task)
    if task.capacities is not None and has_few_columns(task.capacities):
        return solver, solver.search_columns()
    is_plain = len(task.arrays) == 2 and task.capacities is None
    if is_plain and _bits(task) > NARROW_BITS and not _resumed(solver, task):
        solver = _start(task)
    if budget < UNLIMITED or not _fits_doubles(task):
        return solver, solver.search(UNLIMITED, budget, explain)
    if task.minima is not None and _bits(task) <= NARROW_BITS:
        solver.reduce_columns(task.minima)
    return solver, _search_or_pivot(solver, task, explain)


def _search_or_pivot(solver: Any, task: Task, explain: bool) -> int:
    """The patience of the searches follows what the other way would cost."""
    pairs, load = task.n, 1
    if task.capacities is not None:
        pairs, load = _pairs_and_load(task.capacities)
    width = task.m if len(task.arrays) == 2 else len(task.arrays[1]) // max(task.n, 1)
    patience = pairs * PATIENCE * (1 + load // LOAD_PER_PATIENCE)
    patience += task.n * width * PATIENCE_PER_CELL
    if task.scale[0] > LONG_TAIL:
        patience *= TAIL_PATIENCE
    patience = min(LEAST_PATIENCE + patience, UNLIMITED >> 5)
    outcome: int = solver.search(patience, UNLIMITED, explain)
    return solver.pivot() if outcome == OVER_BUDGET else outcome


def _bits(task: Task) -> int:
    """Return so many bits that no number in the solver has more.

    Let B exceed each cost in magnitude, and P = 2 (n + 1) B bound the cost of a path,
    with its pairs subtracted. An exit costs at most P. Each dual is the cost of a path
    or the difference of two, plus an exit's cost or a price that the auction set. With
    N = 2**bits >= 16 P, the auction sets none above N / 8. So duals, keys and distances
    stay below N, which can stand for "never".
    """
    return task.scale[1] + task.n.bit_length() + 5


def _start(task: Task, is_cut: bool = False) -> Any:
    """Return a solver in the narrowest build that cannot overflow."""
    bits = _bits(task)
    core = load(NARROW_CORE if bits <= NARROW_BITS else WIDE_CORE)
    return core.TwoSidedSolver(*task[:4], (*task.scale, bits, is_cut), *task[5:8])


def _fits_doubles(task: Task) -> bool:
    is_boxed = len(task.arrays) == 3 and task.arrays[2].dtype == object
    return not is_boxed and _bits(task) - task.scale[0] <= DOUBLE_BITS


def has_few_columns(capacities: Capacities) -> bool:
    """Whether the columns are so few, for their load, that they alone are searched."""
    load = _pairs_and_load(capacities)[1]
    return load >= LEAST_LOAD and len(capacities[1]) <= COLUMNS_PER_LOAD * load


def _pairs_and_load(capacities: Capacities) -> tuple[int, int]:
    """The most pairs that the rows can make, and how many that is for a column."""
    rows, columns = capacities
    pairs = int(np.minimum(rows, len(columns)).sum())
    return pairs, min(pairs // max(len(columns), 1), int(columns.max(initial=0)))


def _resumed(solver: Any, task: Task) -> bool:
    """Start a wide solver from the optimum for the bits of the costs that matter.

    The narrow build solves for costs that are rounded down, and capped. Weights of a
    Gaussian kernel lose their tails so, and a cost that forbids a pair its height.
    """
    exponent, cost_bits = task.scale
    kept = NARROW_BITS - (_bits(task) - cost_bits)
    top = _top_bit(task.arrays[0], task.arrays[1], task.negate) + exponent
    places = max(min(top, cost_bits) - kept, 0)
    exit_cost = None if task.exit_cost is None else task.exit_cost >> places
    cut = task._replace(scale=(exponent - places, kept), exit_cost=exit_cost)
    if exit_cost is not None and not -1 << kept <= exit_cost <= size_first(
        kept, task.n
    ):
        return False
    if not _fits_doubles(cut):
        return False
    narrow = _start(cut, is_cut=True)
    if _search_or_pivot(narrow, cut, False) != SOLVED:
        return False
    is_valid: bool = solver.resume(narrow.pairs(False), narrow.prices(), places, kept)
    return is_valid


def _top_bit(matrix: Any, mask: Any, negate: bool) -> int:
    """Return e so that 2**e exceeds the negative costs, and by far a usual best one."""
    present = True if mask is None else ~mask
    if matrix.dtype.kind != "f":  # whose limit has made the scale wide
        return 64
    if negate:
        least = -np.max(matrix, 1, initial=-np.inf, where=present)
    else:
        least = np.min(matrix, 1, initial=np.inf, where=present)
    least = least[np.isfinite(least)]
    sizes = np.sort(np.abs(least[least != 0]))
    if not len(sizes):
        return -2 * DOUBLE_BITS  # the cut then keeps the lowest bits
    usual = math.frexp(sizes[len(sizes) // 2])[1] + HEADROOM
    return max(usual, math.frexp(least.min())[1]) if least.min() < 0 else usual
