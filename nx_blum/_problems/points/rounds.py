"""Pricing of pairs, at a scale that is known only once all of them are."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from ..._graph.csr import Indices
from ..._graph.limits import check_size
from ..matching.cardinality import Progress
from ..matching.pricing import Batch, priced_mates
from ..matching.weighted import Duals, OpenOptimum, barrier_to_start_from
from .candidates import Candidates, PairRows
from .scale import DistanceScale, binary_places

# Makes an `OpenOptimum`, or its like, of the first pairs.
Starter: TypeAlias = Callable[[Batch, DistanceScale], Any]


class Rounds:
    """Adds the pairs that the duals do not cover, until there are none."""

    duals: Duals  # the latest, which prove the optimum in the end
    scale: DistanceScale  # of those

    def __init__(self, candidates: Candidates) -> None:
        self._candidates = candidates
        self._batches: list[PairRows] = []
        self._keep(candidates.first)

    def match(self, queries: int, progress: Progress) -> Indices:
        """Return the mate of each node, from the weighted solver."""
        n = len(self._candidates.point)
        barrier = barrier_to_start_from(np.arange(n) < queries, n - 2 * queries)
        return self.run(partial(_open_optimum, barrier, progress))

    def run(self, start: Starter, headroom: int = 0) -> Indices:
        """Start again in the rare case that a pair needs a finer scale.

        The solver gets `headroom` bits more than the weighted one needs.
        """
        while True:
            places = max(binary_places(batch.distances) for batch in self._batches)
            self.scale = DistanceScale.of(self._candidates.span, places, headroom)
            first, *others = map(self._scaled, self._batches)
            optimum = start(first, self.scale)
            for batch in others:
                optimum.add(*batch)
            if (result := priced_mates(optimum, self._uncovered)) is not None:
                return result

    def _uncovered(self, duals: Duals) -> Batch | None:
        self.duals = duals
        batch = self._candidates.uncovered(duals, self.scale)
        self._keep(batch)
        fits = binary_places(batch.distances) <= self.scale.exponent
        return self._scaled(batch) if fits else None

    def _scaled(self, batch: PairRows) -> Batch:
        return batch.rows, self.scale.weights(batch.distances)

    def _keep(self, batch: PairRows) -> None:
        self._batches.append(batch)
        check_size(batch.rows.n, 2 * sum(len(b.distances) for b in self._batches))


def _open_optimum(
    barrier: Any, progress: Progress, first: Batch, scale: DistanceScale
) -> OpenOptimum:
    return OpenOptimum(*first, scale.gains(), barrier=barrier, progress=progress)
