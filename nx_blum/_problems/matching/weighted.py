"""The three weighted objectives, each reduced to a matching of greatest gain."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._core.weighted import tuning
from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.limits import check_weighted_size
from ..._native.loader import load
from . import cardinality

_CORE = "nx_blum._core._weighted_"
WIDTHS = (64, 128, 256)  # of the builds with a fixed width
# Each build's name, after the least `bound` that is too great for it.
_BUILDS = [((1 << (bits - 1)) // 8, f"{_CORE}{bits}") for bits in WIDTHS]
_NO_BARRIER = np.empty(0, np.int8)


class Duals(NamedTuple):
    """Doubled duals that prove a matching best for the weights ``w + shift``.

    Here ``w`` is the integer weight, negated for the minimum. The weights of an
    edge's ends and of the sets that hold both add up to at least ``2 * (w + shift)``,
    and to just that if it is matched. Single nodes weigh 0, and each set holds as
    many pairs as it can. A shift is the same for all matchings of one size.
    """

    node_weight: NDArray[Any]  # int64 or Python ints; not negative
    set_weight: list[int]  # positive
    node_set: Indices  # the smallest set around each node, or -1
    set_parent: Indices  # the next larger set, which has a smaller index, or -1
    shift: int


class Optimum(NamedTuple):
    mate: Indices
    duals: Duals | None


class Strategy(NamedTuple):
    """Choices that change the time of a solve, and never the optimum.

    With them the tests force an addition on a small graph, and the benchmarks omit it.
    """

    core: Any = None  # a build of the solver; by default the narrowest safe one
    engine: Callable[..., Indices] = cardinality.augment_from  # for the tight graph
    bid_rounds: int = tuning.BID_ROUNDS
    solo_budget: int = tuning.SOLO_BUDGET
    turn: int = tuning.TURN
    tie_share: int = tuning.TIE_SHARE
    tied_trees: int = tuning.TIED_TREES
    patience: int = tuning.PATIENCE
    leftover_roots: int = tuning.LEFTOVER_ROOTS
    size_first_margin: int = tuning.SIZE_FIRST_MARGIN
    fit_nodes: int = tuning.FIT_NODES
    barrier_nodes: int = tuning.BARRIER_NODES
    triangle_misses: int = tuning.TRIANGLE_MISSES
    last_tree_steps: int = tuning.LAST_TREE_STEPS
    allowance: int = tuning.ALLOWANCE
    dense_degree: int = tuning.DENSE_DEGREE
    quota: int = tuning.QUOTA


class Gains(NamedTuple):
    """How an objective makes weights to maximise: ``shift + w``, or ``shift - w``."""

    negate: bool
    shift: int
    greatest: int  # of those weights, or 0
    bound: int  # as `narrowest_core` needs it

    @staticmethod
    def of(n: int, low: int, high: int, objective: str) -> "Gains":
        negate = objective == "min_weight_max_cardinality"
        if negate:
            low, high = -high, -low
        shift = 0 if objective == "max_weight" else size_first_shift(n, low, high)
        greatest = high + shift if high + shift > 0 else 0
        bound = max(greatest, -low, high, abs(shift))
        return tuple.__new__(Gains, (negate, shift, greatest, bound))  # twice as quick


def optimum(
    csr: Csr,
    weights: IntegerWeights,
    objective: str,
    *,
    prove: bool = False,
    progress: cardinality.Progress | None = None,
    decomposition: cardinality.Decomposition | None = None,
    strategy: Strategy = Strategy(),  # noqa: B008 (it is immutable)
) -> Optimum:
    """Solve "max_weight", or "max_weight_" or "min_weight_max_cardinality".

    The last two use the graph's `decomposition`, and may work it out if none is given.
    """
    n, low, high = csr.n, weights.low, weights.high
    gains = Gains.of(n, low, high, objective)
    if low == high and gains.greatest > 0 and not prove:
        return Optimum(cardinality.maximum_matching(csr, progress=progress), None)
    solver, mate = _start(csr, weights, gains, progress, strategy)
    barrier, find = _NO_BARRIER, None
    if objective != "max_weight" and decomposition:
        barrier = barrier_to_start_from(decomposition.barrier, decomposition.singles)
    elif objective != "max_weight" and n >= strategy.barrier_nodes:
        find = partial(_find_barrier, csr, cardinality.standing_still(progress))
    dense = len(csr.indices) > strategy.dense_degree * n
    solver.solve(barrier, find, strategy.quota if dense else 0, prove)
    duals = _read_duals(solver, gains) if prove else None
    solver.write_mates()
    return Optimum(mate, duals)


class OpenOptimum:
    """The optimum of a graph that grows, kept up to date from its duals.

    Edges come as CSR rows that list each from one end or both. They may repeat, with
    the same weight or a better one that the duals do not cover. All weights share one
    `exponent`, and the first `low` and `high` must bound the later ones too. The nodes
    of a `barrier` start as in `BarrierStart`.
    """

    def __init__(
        self,
        rows: Csr,
        weights: IntegerWeights,
        objective: str | Gains,
        *,
        barrier: NDArray[np.int8] = _NO_BARRIER,
        progress: cardinality.Progress | None = None,
        strategy: Strategy = Strategy(),  # noqa: B008 (it is immutable)
    ) -> None:
        if isinstance(objective, str):
            objective = Gains.of(rows.n, weights.low, weights.high, objective)
        self._gains = objective
        self._core = strategy.core or narrowest_core(self._gains.bound)
        self._solver, self._mate = _start(
            rows, weights, self._gains, progress, strategy
        )
        self._solver.solve_open(barrier)

    def add(self, rows: Csr, weights: IntegerWeights) -> int:
        """Add edges, and return how many of them the duals did not cover."""
        more = _source(self._core, rows, weights, self._gains)
        return int(self._solver.add_edges(more))

    def duals(self) -> Duals:
        return _read_duals(self._solver, self._gains)

    def finish(self) -> Indices:
        """Return the mates. No other call may follow."""
        self._solver.write_mates()
        return self._mate


def _start(
    csr: Csr,
    weights: IntegerWeights,
    gains: Gains,
    progress: cardinality.Progress | None,
    strategy: Strategy,
) -> tuple[Any, Indices]:
    """Return a solver and the mate array that it will fill."""
    check_weighted_size(n := csr.n)
    core = strategy.core or narrowest_core(gains.bound)
    source, mate = _source(core, csr, weights, gains), np.empty(n, np.int32)
    never = 2 * gains.greatest + 2
    return core.WeightedSolver(source, never, mate, progress, strategy), mate


def _source(core: Any, csr: Csr, weights: IntegerWeights, gains: Gains) -> Any:
    (indptr, indices), (negate, shift, _, bound) = csr, gains
    values, exponent = weights.values, weights.exponent
    return core.Source(indptr, indices, values, exponent, negate, shift, bound)


def _read_duals(solver: Any, gains: Gains) -> Duals:
    return Duals._make([*solver.read_duals(gains.bound >= 2**61), gains.shift])


def _find_barrier(csr: Csr, progress: cardinality.Progress | None) -> NDArray[np.int8]:
    """Find the Tutte-Berge set for `barrier_to_start_from`."""
    # The last few pairs are the dearest, and decide nothing here.
    nearly_all = csr.n // 2 - csr.n // tuning.NEARLY_PERFECT_SHARE
    decomposition = cardinality.gallai_edmonds_if_short(csr, nearly_all, progress)
    if decomposition is None:
        return _NO_BARRIER
    return barrier_to_start_from(decomposition.barrier, decomposition.singles)


def barrier_to_start_from(barrier: NDArray[np.bool_], singles: int) -> NDArray[np.int8]:
    """Return the mask of a Tutte-Berge set, or an empty one if `singles` are too few.

    Trees then grow from that side alone, which pays while single nodes are near.
    """
    if 0 < np.count_nonzero(barrier) <= tuning.SINGLES_SHARE * singles:
        return np.asarray(barrier, np.int8)
    return _NO_BARRIER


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
