"""All matchings from the best down, by Murty's partition and bounds from the duals.

A *region* is a set of matchings: those with some fixed pairs and without some edges.
Once its best has been given, the rest fall into one *branch* for each of its other
pairs, which lacks that pair and keeps those before it, and one that keeps them all.
A branch is solved only when no bound can put it off any longer.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any, Final, NamedTuple, TypeAlias

import numpy as np

from ..._graph.compiled import loops
from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values, compress, gather, keep_entries, slices
from .. import weighted
from ..objectives import Problem, optimal_mates, with_weights
from .compiled import rule_loops
from .slack import STEP, Nest, integers, number_type, slacks, solve_with_duals

# Bounds are sums of under 2**31 doubles, so rounding adds less than this share.
ROUNDING: Final = 2.0**-20


class Region(NamedTuple):
    fixed: Indices  # the mate of each node in a fixed pair, or -1
    banned: tuple[tuple[int, int], ...]
    extra: bool  # whether a pair beyond the fixed ones is required


class Answer(NamedTuple):
    """The best matching of a region."""

    region: Region
    mate: Indices
    loss: int  # against the best of all

    def pairs(self) -> Values:
        """A mask of the smaller nodes of the pairs that are not fixed."""
        return (self.mate > np.arange(len(self.mate))) & (self.region.fixed < 0)

    def branch(self, u: int) -> Region:
        """The branch that lacks the pair at `u`."""
        before = np.minimum(self.mate, np.arange(len(self.mate))) < u
        fixed = np.where(before, self.mate, self.region.fixed)
        banned = (*self.region.banned, (u, int(self.mate[u])))
        live = tuple((a, b) for a, b in banned if fixed[a] < 0 and fixed[b] < 0)
        return Region(fixed, live, self.region.extra)

    def extension(self) -> Region:
        """The branch that keeps all pairs."""
        return Region(self.mate, self.region.banned, extra=True)


class Branches:
    """The branches of an answer that have not been taken up, by their `pairs`."""

    def __init__(self, answer: Answer, duals: weighted.Duals) -> None:
        self.answer, self.duals = answer, duals
        self.bounds = np.where(answer.pairs(), 0, np.inf)  # of twice the further loss
        self.settled = np.isinf(self.bounds).view(np.int8)  # as in `Detours.refine`


def ranking(problem: Problem) -> Iterator[Indices]:
    """Yield each matching once, best first. Each one yielded keeps O(n) memory."""
    best = optimal_mates(problem)
    yield best
    yield from Ranking(problem, best)


# A step of the search, which may find the next matching.
Step: TypeAlias = Callable[[], Answer | None]


class Ranking:
    """The matchings after the `best`. Steps wait by a lower bound on their loss."""

    def __init__(self, problem: Problem, best: Indices) -> None:
        self.csr, weights, self.objective = with_weights(problem)
        assert weights is not None
        self.weights, self.weighted = weights, problem.weights is not None
        self.best, self.rows = best, loops.entry_rows(problem.csr.indptr)
        self.now = 0  # no matching still to come loses less
        self.queue: list[tuple[int, int, Step]] = []
        self.turns = itertools.count(0, -1)  # among equals the latest, to go deep
        self.loss_without: dict[int, float] = {}  # each pair of `best`, in any region
        self.screened: set[int] = set()
        self.detours = lru_cache(4)(self._detours)
        low, high = self.weights.low, self.weights.high
        gains = weighted.Gains.of(self.csr.n, low, high, self.objective)
        self.gain = integers(self.weights, number_type(self.weights, gains.shift))
        if gains.negate:
            self.gain = -self.gain
        # Bounds count in units of 2**places, so that doubles cannot overflow.
        self.places = max(0, gains.bound.bit_length() - 900)
        self.everything = Region(np.full(self.csr.n, -1, np.int32), (), extra=False)

    def __iter__(self) -> Iterator[Indices]:
        self._split(Answer(self.everything, self.best, 0))
        while self.queue:
            bound, _, step = heapq.heappop(self.queue)
            self.now = max(self.now, bound)
            if answer := step():
                self.now = answer.loss
                yield answer.mate
                self._split(answer)

    def _wait(self, bound: int, step: Callable[..., Answer | None], *args: Any) -> None:
        call: Step = partial(step, *args)
        heapq.heappush(self.queue, (bound, next(self.turns), call))

    def _split(self, answer: Answer) -> None:
        if self.objective == "max_weight":  # otherwise no pair can be added
            self._wait(answer.loss, self._take_up, answer.extension)
        if answer.region.extra:  # it has one pair, and the duals say nothing of it
            u = int(answer.pairs().argmax())
            self._wait(answer.loss, self._take_up, partial(answer.branch, u))
        elif answer.pairs().any():
            csr, weights = self._graph(self._entries(answer.region))
            rest = Problem(csr, weights if self.weighted else None, self.objective)
            duals = solve_with_duals(rest)[1]
            self._wait(answer.loss, self._choose, Branches(answer, duals))

    def _choose(self, branches: Branches) -> None:
        """Pass on the branch of the least bound, or improve the bounds first."""
        answer, bounds = branches.answer, branches.bounds
        u = int(bounds.argmin())
        if settled := branches.settled[u]:
            bounds[u] = np.inf
        else:
            enough = (self.now - answer.loss >> self.places) * (1 + ROUNDING)
            limit = max(2 * enough, bounds[u]) + (self.now >> self.places)
            self.detours(branches).refine(
                bounds, branches.settled, 2 * enough, 2 * limit
            )
        if (least := bounds.min()) < np.inf:
            further = math.ceil(least / 2 * (1 - ROUNDING)) << self.places
            self._wait(answer.loss + further, self._choose, branches)
        if settled:
            self._wait(self.now, self._screen, answer, u)

    def _screen(self, answer: Answer, u: int) -> None:
        """Bound a branch by what the lack of its pair costs in the whole graph.

        Where odd sets make walks too cheap, they do so in region after region. This
        spends one solve on all of those.
        """
        bound: float = self.now
        if answer.mate[u] == self.best[u]:
            if u not in self.loss_without and u in self.screened:
                region = self.everything._replace(banned=((u, int(self.best[u])),))
                found = self._solve(region)
                self.loss_without[u] = found.loss if found else math.inf
            bound = max(bound, self.loss_without.get(u, 0))
        self.screened.add(u)
        if bound < math.inf:
            self._wait(int(bound), self._take_up, partial(answer.branch, u))

    def _take_up(self, region: Callable[[], Region]) -> Answer | None:
        """Solve a branch. If its turn has not come, keep only its loss."""
        answer = self._solve(region())
        if answer and self.queue and answer.loss > self.queue[0][0]:
            self._wait(answer.loss, self._take_up, region)
            return None
        return answer

    def _solve(self, region: Region) -> Answer | None:
        keep = self._entries(region)
        if not region.extra:
            mate = weighted.optimum(*self._graph(keep), self.objective).mate
            mate = np.maximum(mate, region.fixed)
        elif len(entries := np.flatnonzero(keep)):
            # The fixed pairs were best without more, so no edge that is left gains.
            entry = entries[gather(self.gain, entries).argmax()]
            mate, u, v = region.fixed.copy(), self.rows[entry], self.csr.indices[entry]
            mate[u], mate[v] = v, u
        else:
            return None
        if self.objective != "max_weight" and (mate < 0).sum() > (self.best < 0).sum():
            return None
        changed = mate != self.best
        loss = self._total(self.best, changed) - self._total(mate, changed)
        return Answer(region, mate, loss)

    def _total(self, mate: Indices, nodes: Values) -> int:
        entries = loops.matched_entries(*self.csr, np.where(nodes, mate, np.int32(-1)))
        return sum(gather(self.gain, entries).tolist())

    def _entries(self, region: Region) -> Values:
        """A mask of the entries that the region leaves to choose from."""
        indptr, indices = self.csr
        free = region.fixed < 0
        keep = gather(free, self.rows) & gather(free, indices)
        for pair in region.banned:
            for u, v in pair, pair[::-1]:
                row = slice(indptr[u], indptr[u + 1])
                keep[row] &= indices[row] != v
        return keep

    def _graph(self, keep: Values) -> tuple[Csr, IntegerWeights]:
        values = compress(self.weights.values, keep)
        return keep_entries(self.csr, keep), self.weights._replace(values=values)

    def _detours(self, branches: Branches) -> "rule_loops.Detours":
        answer, duals = branches.answer, branches.duals
        keep = self._entries(answer.region)
        csr, gain = keep_entries(self.csr, keep), compress(self.gain, keep)
        nest = Nest(duals, gain.dtype.type)
        slack = slacks(duals, nest, compress(self.rows, keep), csr.indices, gain)
        costs = self._doubles(slack), self._doubles(duals.node_weight)
        return rule_loops.Detours(*csr, answer.mate, *costs)

    def _doubles(self, numbers: Values) -> Values:
        result = np.empty(len(numbers))
        for part in slices(len(numbers), STEP):
            some = numbers[part]
            result[part] = some >> self.places if self.places else some
        return result
