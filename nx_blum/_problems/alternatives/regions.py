"""Sets of matchings, how they split, and the best matching of each."""

from statistics import median_low
from typing import Final, NamedTuple

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Indices
from ..._graph.rows import Values, compress, gather, keep_entries
from ..matching.objectives import Problem, optimal_mates, with_weights
from ..matching.slack import gains
from ..unmatched.reduction import requiring

SAMPLE: Final = 1000  # pairs that tell the typical weight


class Region(NamedTuple):
    """The matchings that obey these conditions."""

    fixed: Indices  # by node: its mate, or itself if it stays single, or -1 if open
    banned: tuple[tuple[int, int], ...] = ()  # edges
    required: tuple[int, ...] = ()  # nodes that must be matched
    extra: bool = False  # whether there must be a pair beyond the fixed ones

    def requiring(self, v: int) -> "Region":
        return self._replace(required=(*self.required, v))

    def without(self, v: int) -> "Region":
        fixed = self.fixed.copy()
        fixed[v] = v
        return self._replace(fixed=fixed)


class Answer(NamedTuple):
    """The best matching of a region.

    The rest of the region falls into a `branch` for each of its `pairs`, and the
    `extension`.
    """

    region: Region
    mate: Indices
    loss: int  # against the best of all

    def pairs(self) -> Values:
        """A mask of the smaller nodes of the pairs that are not fixed."""
        return (self.mate > np.arange(len(self.mate))) & (self.region.fixed < 0)

    def branch(self, u: int) -> Region:
        """The matchings that lack the pair at `u`, and keep those before it."""
        mate, region = self.mate, self.region
        before = (mate >= 0) & (np.minimum(mate, np.arange(len(mate))) < u)
        fixed = np.where(before, mate, region.fixed)
        banned = (*region.banned, (u, int(mate[u])))
        live = tuple((a, b) for a, b in banned if fixed[a] < 0 and fixed[b] < 0)
        return region._replace(fixed=fixed, banned=live)

    def extension(self) -> Region:
        """The matchings that keep all pairs, and have more."""
        fixed = np.maximum(self.mate, self.region.fixed)
        return self.region._replace(fixed=fixed, extra=True)


class Regions:
    """Solves the regions of one problem, given its `best` matching."""

    def __init__(self, problem: Problem, best: Indices) -> None:
        self.problem, self.best = problem, best
        self._rows = graph_kernel.entry_rows(problem.csr.indptr)
        self._gain = gains(with_weights(problem), 0)

    def typical_gain(self) -> int:
        """The median magnitude among the pairs of the best matching, apart from 0."""
        entries = graph_kernel.matched_entries(*self.problem.csr, self.best)
        sample = gather(self._gain, entries[:: len(entries) // SAMPLE + 1]).tolist()
        return int(median_low([abs(gain) for gain in sample if gain] or [0]))

    def rest(self, region: Region) -> Problem:
        """What a region that needs no extra pair leaves to solve."""
        csr, weights, objective = self.problem
        keep = self._entries(region)
        if weights is not None:
            weights = weights._replace(values=compress(weights.values, keep))
        rest = Problem(keep_entries(csr, keep), weights, objective)
        required = [v for v in region.required if region.fixed[v] < 0]
        return requiring(rest, required) if required else rest

    def solve(self, region: Region) -> Answer | None:
        """The best matching of the region, or None if it is empty."""
        mate = np.where(region.fixed == np.arange(len(self.best)), -1, region.fixed)
        if not region.extra:
            mate = np.maximum(mate, optimal_mates(self.rest(region)))
        elif len(entries := np.flatnonzero(self._entries(region))):
            # The fixed pairs were best without more, so no edge that is left gains.
            entry = entries[gather(self._gain, entries).argmax()]
            u, v = self._rows[entry], self.problem.csr.indices[entry]
            mate[u], mate[v] = v, u
        else:
            return None
        smaller = np.count_nonzero(mate < 0) > np.count_nonzero(self.best < 0)
        if smaller and self.problem.objective != "max_weight":
            return None
        if any(mate[v] < 0 for v in region.required):
            return None
        changed = mate != self.best
        loss = self._total(self.best, changed) - self._total(mate, changed)
        return Answer(region, mate, loss)

    def _total(self, mate: Indices, nodes: Values) -> int:
        some = np.where(nodes, mate, np.int32(-1))
        entries = graph_kernel.matched_entries(*self.problem.csr, some)
        return sum(gather(self._gain, entries).tolist())

    def _entries(self, region: Region) -> Values:
        """A mask of the entries that the region leaves to choose from."""
        indptr, indices = self.problem.csr
        free = region.fixed < 0
        keep = gather(free, self._rows) & gather(free, indices)
        for pair in region.banned:
            for u, v in pair, pair[::-1]:
                row = slice(indptr[u], indptr[u + 1])
                keep[row] &= indices[row] != v
        return keep
