"""The three weighted objectives, each reduced to a matching of greatest gain."""

from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._core.weighted import tuning
from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.limits import check_weighted_size
from . import cardinality
from .coarse import common_step, in_steps
from .gains import Gains, narrowest_core
from .strategy import Strategy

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

    def around(self) -> list[int]:
        """For no set, and then for each: its weight, and that of all sets above it."""
        sums = [0]
        for above, weight in zip(self.set_parent.data, self.set_weight, strict=True):
            sums.append(sums[above + 1] + weight)
        return sums


class Optimum(NamedTuple):
    mate: Indices
    duals: Duals | None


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
        find = partial(find_barrier, csr, cardinality.standing_still(progress))
    step = common_step(weights) if n >= strategy.coarse_nodes else None
    if not solver.solve(barrier, find, prove, step is not None):
        assert step is not None
        del solver  # and its memory
        coarse = optimum(
            csr,
            in_steps(weights, step),
            objective,
            prove=True,
            progress=cardinality.standing_still(progress),
            decomposition=decomposition,
            strategy=strategy,
        ).duals
        assert coarse is not None
        gains = Gains.of(n, low, high, objective, round(coarse.shift * step))
        solver, mate = _start(csr, weights, gains, progress, strategy)
        solver.start_from(_estimate(coarse, step, 2 * gains.greatest))
        solver.solve(_NO_BARRIER, None, prove, False)
    duals = _read_duals(solver, gains) if prove else None
    solver.write_mates()
    return Optimum(mate, duals)


def _estimate(coarse: Duals, step: Fraction, greatest: int) -> list[int]:
    """Node weights from duals in steps. Each node gets half of its sets' weight."""
    around = np.array(coarse.around(), coarse.node_weight.dtype)
    doubled = 2 * coarse.node_weight + around[coarse.node_set + 1]
    top, bottom = step.numerator, 2 * step.denominator
    return [min(weight * top // bottom, greatest) for weight in doubled.tolist()]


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


def find_barrier(csr: Csr, progress: cardinality.Progress | None) -> NDArray[np.int8]:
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
