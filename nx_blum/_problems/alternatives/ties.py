"""The next matchings by backtracking, for as long as that beats a solve for each.

It does on small graphs and among ties. Elsewhere it can take exponential time.
"""

from collections.abc import Iterator
from typing import Final, NamedTuple

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices
from ..._graph.rows import Values, slices
from ..matching.objectives import Problem, with_weights
from ..matching.slack import STEP, LaminarFamily, gains, slacks
from ..matching.weighted import Duals
from .compiled import kernel

# The steps for each matching, which take a fraction of the time of Murty's way.
CREDIT: Final = 30_000
CREDIT_PER_ENTRY: Final = 4
FIRST_CREDIT: Final = 300_000  # more, as the first dead ends come before any matching
BATCH: Final = 1 << 16  # the most nodes of the matchings that are found at one time
GREATEST: Final = 1 << 59  # costs are cut there
ALL: Final = 4 * GREATEST + 1  # more than any loss from which the search turns back


class Costs(NamedTuple):
    """Twice what a matching loses by the duals. Sets are as in `LaminarFamily`."""

    csr: Csr
    slack: Values  # by entry
    common: Indices  # by entry: the smallest set around the edge
    node_weight: Values
    smallest: Indices  # by node: the smallest set around it
    parent: Indices
    set_weight: Values

    @staticmethod
    def of(problem: Problem, duals: Duals) -> "Costs":
        """The numbers are exact: int64 or Python ints."""
        csr, gain = problem.csr, gains(with_weights(problem), duals.shift)
        family = LaminarFamily(duals, gain.dtype.type)
        ends = graph_kernel.entry_rows(csr.indptr), csr.indices
        return Costs(
            csr,
            slacks(duals, family, *ends, gain),
            family.common(*ends),
            duals.node_weight,
            family.smallest,
            family.parent.astype(np.int32),
            np.array([0, *duals.set_weight], gain.dtype),
        )


def backtrack(
    problem: Problem, best: Indices, costs: Costs
) -> Iterator[Indices | None]:
    """Yield matchings from the `best` down, and then None unless those were all."""
    n, weights = len(best), with_weights(problem).weights
    assert weights is not None
    singles, worst = n, GREATEST
    if problem.objective != "max_weight":
        singles = int(np.count_nonzero(best < 0))
        worst = (n - singles) * (weights.high - weights.low)
    narrow = costs._replace(
        slack=_cut(costs.slack),
        node_weight=_cut(costs.node_weight),
        set_weight=_cut(costs.set_weight),
    )
    search = kernel.Backtracking(narrow, best, singles, min(worst, GREATEST - 1))
    reward = CREDIT + CREDIT_PER_ENTRY * (n + len(costs.slack))
    steps, count = FIRST_CREDIT + reward, 2
    while True:
        mates = np.empty((count, n), np.int32)
        found = search.fill(mates.reshape(-1), steps, reward)
        yield from mates[:found]
        if found < count:
            if search.least_loss_left() <= (worst if worst < GREATEST else ALL):
                yield None
            return
        steps, count = 0, min(2 * count, BATCH // n + 1)


def _cut(numbers: Values) -> Values:
    result = np.empty(len(numbers), np.int64)
    for part in slices(len(numbers), STEP):
        result[part] = np.minimum(numbers[part], GREATEST)
    return result
