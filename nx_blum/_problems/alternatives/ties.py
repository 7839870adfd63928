"""The next matchings by backtracking, for as long as that beats a solve for each.

It does on small graphs and among ties. Elsewhere it can take exponential time.
"""

from collections.abc import Generator
from typing import Final, NamedTuple

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices
from ..._graph.rows import Values
from ..matching.objectives import Problem, with_weights
from ..matching.slack import LaminarFamily, gains, slacks
from ..matching.weighted import Duals
from .compiled import kernel

# The steps for each matching, which take a fraction of the time of Murty's way.
CREDIT: Final = 10_000
CREDIT_PER_ENTRY: Final = 4
FIRST_CREDIT: Final = 50_000  # more, as the first dead ends come before any matching
BATCH: Final = 1 << 16  # the most nodes of the matchings that are found at one time
LAST_LEVEL: Final = 1 << 120  # the greatest loss that the search can tell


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
    problem: Problem, best: Indices, duals: Duals, given: set[bytes]
) -> Generator[Indices, None, bool]:
    """Yield matchings from the best down, and tell at the end whether those were all.

    Each is added to `given`, unless it is there already and so is skipped.
    """
    n, weights = len(best), with_weights(problem).weights
    assert weights is not None
    singles, worst = n, LAST_LEVEL + 1
    if problem.objective != "max_weight":
        singles = int(np.count_nonzero(best < 0))
        worst = (n - singles) * (weights.high - weights.low)
    costs = Costs.of(problem, duals)
    search = kernel.Backtracking(costs, best, singles, min(worst, LAST_LEVEL))
    reward = CREDIT + CREDIT_PER_ENTRY * (n + len(costs.slack))
    steps, count = FIRST_CREDIT + reward, 2
    while True:
        mates = np.empty((count, n), np.int32)
        found = search.fill(mates.reshape(-1), steps, reward)
        for mate in mates[:found]:
            if (key := mate.tobytes()) not in given:
                given.add(key)
                yield mate
        if found < count:
            return (
                search.is_finished() if worst <= LAST_LEVEL else search.has_given_all()
            )
        steps, count = 0, min(2 * count, BATCH // n + 1)
