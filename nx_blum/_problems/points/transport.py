"""Two sides whose nodes stand for so many points each: a transportation problem."""

import math
from functools import partial
from typing import Final

import numpy as np

from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values
from ..matching.cardinality import Progress
from ..matching.pricing import Batch
from ..matching.weighted import Duals
from .candidates import Candidates, plain_duals
from .rounds import Rounds
from .scale import DistanceScale

# Queries for each target, from which neighbours in space are best kept apart in the
# list of routes. Otherwise a target fills up from one side, and must swap most of them.
MIXED_LOAD: Final = 8
GOLDEN_SHARE: Final = 0.382


def transport(
    candidates: Candidates,
    counts: tuple[Values, Values],
    progress: Progress,
    spare: Values | None = None,
) -> tuple[Indices, Indices, Indices]:
    """Return queries, their targets, and the number of pairs between each two.

    `counts` are those of the queries and of the targets. If the candidates have a
    bonus, each target loses it for what it leaves unused beyond its `spare`.
    """
    point, queries = candidates.point, len(counts[0])
    sides = counts[0][point[:queries]], counts[1][point[queries:]]
    leaves = np.zeros(0, np.int32) if spare is None else spare[point[queries:]]
    start = partial(OpenTransport, candidates, sides, leaves, progress)
    # On the way, a potential may be the cost of a path through all nodes.
    tails, heads, amounts = Rounds(candidates).run(start, len(point).bit_length()).T
    return point[tails], point[heads], amounts


class OpenTransport:
    """As `OpenOptimum`, on the network simplex method.

    What a target can spare is a further query, a *leaf*, which gains just the bonus.
    The leaves come first among the nodes of the network.
    """

    def __init__(
        self,
        candidates: Candidates,
        sides: tuple[Values, Values],
        spare: Values,
        progress: Progress,
        first: Batch,
        scale: DistanceScale,
    ) -> None:
        stems = np.flatnonzero(spare)
        self._shift, self._leaves = scale.shift, len(stems)
        counts = np.concatenate([spare[stems], *sides]).astype(np.int32)
        queries = len(stems) + len(sides[0])
        self._simplex = scale.kernel().NetworkSimplex(counts, queries, scale, progress)
        bonus = int(candidates.span.bonus * 2**scale.exponent)
        self._simplex.add_leaves((queries + stems).astype(np.int32), bonus)
        self._stride = 1
        if len(sides[0]) >= MIXED_LOAD * len(sides[1]):
            strides = range(int(GOLDEN_SHARE * len(counts)), len(counts))
            self._stride = next(k for k in strides if math.gcd(k, len(counts)) == 1)
        self.add(*first)

    def add(self, rows: Csr, weights: IntegerWeights) -> None:
        if leaves := self._leaves:
            indptr = np.concatenate([np.zeros(leaves, np.int32), rows.indptr])
            rows = Csr(indptr, rows.indices + np.int32(leaves))
        self._simplex.add(rows, weights.values, self._stride)

    def duals(self) -> Duals:
        return plain_duals(self._simplex.node_weights()[self._leaves :], self._shift)

    def finish(self) -> Indices:
        """Return rows of a query, a target and the number of their pairs."""
        flows: Indices = self._simplex.flows()
        flows[:, :2] -= self._leaves
        return flows[(flows[:, 2] > 0) & (flows[:, 0] >= 0)]
