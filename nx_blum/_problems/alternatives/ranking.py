"""All matchings from the best down, by Murty's partition and bounds from the duals.

Once the best matching of a region has been given, the rest falls into branches. A
branch is solved only when no bound can put it off any longer.
"""

import heapq
import itertools
import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from typing import Any, Final, TypeAlias

import numpy as np

from ..._graph.csr import Indices
from ..._graph.isolated import linked_part
from ..._graph.rows import Values, slices
from ..matching.objectives import Problem, optimal_mates
from ..matching.slack import (
    STEP,
    LaminarFamily,
    solve_with_duals,
)
from ..matching.weighted import Duals
from .compiled import kernel
from .outliers import without_outliers
from .regions import Answer, Region, Regions
from .ties import Costs, backtrack

# Bounds are sums of under 2**31 doubles, so rounding adds less than this share.
ROUNDING: Final = 2.0**-20
TYPICAL_BITS: Final = 100  # the most that a typical weight has, in the bounds' unit
MOST_BITS: Final = 960  # and that any term of a bound has

# A step of the search, which may find the next matching.
Step: TypeAlias = Callable[[], Answer | None]


class BoundScale:
    """Bounds are doubles, in a unit of ``2**places`` that suits the typical weight.

    What is far larger is cut down, so that no sum overflows. It stays a lower bound.
    """

    def __init__(self, typical: int) -> None:
        self.places = max(0, typical.bit_length() - TYPICAL_BITS)
        self._most = 1 << MOST_BITS + self.places

    def double(self, number: int) -> float:
        return min(number, self._most) / (1 << self.places)

    def doubles(self, numbers: Values) -> Values:
        result = np.empty(len(numbers))
        for part in slices(len(numbers), STEP):
            some = numbers[part]
            if some.dtype == object:
                some = np.minimum(some, self._most) >> self.places
            result[part] = some
        return result


class Branches:
    """The branches of an answer that have not been taken up, by their `pairs`."""

    def __init__(self, answer: Answer, duals: Duals) -> None:
        self.answer, self.duals = answer, duals
        self.bounds = np.where(answer.pairs(), 0, np.inf)  # of twice the further loss
        self.settled = np.isinf(self.bounds).view(
            np.int8
        )  # as in `AlternatingWalks.refine`


def ranking(problem: Problem) -> Iterator[Indices]:
    """Yield each matching once, best first. Each one yielded keeps O(n) memory."""
    if linked := linked_part(problem.csr):
        yield from map(linked.mates, ranking(problem._replace(csr=linked.csr)))
        return
    given = 0
    if ordinary := without_outliers(problem):
        for mate in _from_the_best(ordinary):
            given += 1
            yield mate
    yield from itertools.islice(_from_the_best(problem), given, None)


def _from_the_best(problem: Problem) -> Iterator[Indices]:
    """Backtrack while that is quick. If it gives up, rank all, and skip those given."""
    best = optimal_mates(problem)
    yield best
    if not len(problem.csr.indices):
        return
    duals, given = solve_with_duals(problem)[1], {best.tobytes()}
    if not (yield from backtrack(problem, best, duals, given)):
        ranked = Ranking(problem, best, duals)
        yield from (mate for mate in ranked if mate.tobytes() not in given)


class Ranking:
    """The matchings after the `best`. Steps wait by a lower bound on their loss."""

    def __init__(self, problem: Problem, best: Indices, duals: Duals) -> None:
        self.problem, self.best, self.regions = problem, best, Regions(problem, best)
        self.duals = duals  # of the whole problem
        self.everything = Region(np.full(len(best), -1, np.int32))
        self.now = 0  # no matching still to come loses less
        self.queue: list[tuple[int, int, Step]] = []
        self.turns = itertools.count(0, -1)  # among equals the latest, to go deep
        self.loss_without: dict[int, float] = {}  # each pair of `best`, in any region
        self.walks = lru_cache(4)(self._walks)
        self.scale = BoundScale(self.regions.typical_gain())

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
        if answer.region.extra:  # it has one pair, and the duals say nothing of it
            u = int(answer.pairs().argmax())
            self._wait(answer.loss, self._take_up, partial(answer.branch, u))
        elif answer.pairs().any():
            branches = self._branches(answer)
            answer = branches.answer
            self._wait(answer.loss, self._choose, branches)
        if self.problem.objective == "max_weight":  # otherwise no pair can be added
            self._wait(answer.loss, self._take_up, answer.extension)

    def _branches(self, answer: Answer) -> Branches:
        """First split off the matchings that cover the single node of a large odd set.

        Tight walks lead from that node to all others in the set, so no bound would put
        off any pair in it. With the node left out, the duals need no such set.
        """
        region, duals = answer.region, self.duals
        if region is not self.everything:
            duals = solve_with_duals(self.regions.rest(region))[1]
        if self.problem.weights is not None and duals.set_weight:
            nodes = np.arange(len(answer.mate))
            outermost = LaminarFamily(duals, object).largest_within(
                nodes, np.zeros_like(nodes)
            )
            large = (outermost > 0) & (
                np.bincount(outermost)[outermost] ** 2 >= len(nodes)
            )
            for v in np.flatnonzero(large & (answer.mate < 0)).tolist():
                self._wait(answer.loss, self._take_up, partial(region.requiring, v))
                region = region.without(v)
            if region is not answer.region:
                duals = solve_with_duals(self.regions.rest(region))[1]
        return Branches(answer._replace(region=region), duals)

    def _choose(self, branches: Branches) -> None:
        """Pass on the branch of the least bound, or improve the bounds first."""
        answer, bounds = branches.answer, branches.bounds
        u = int(bounds.argmin())
        if settled := branches.settled[u]:
            bounds[u] = np.inf
        else:
            enough = self.scale.double(self.now - answer.loss) * (1 + ROUNDING)
            limit = max(2 * enough, bounds[u]) + self.scale.double(self.now)
            self.walks(branches).refine(bounds, branches.settled, 2 * enough, 2 * limit)
        if (least := bounds.min()) < np.inf:
            further = math.ceil(least / 2 * (1 - ROUNDING)) << self.scale.places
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
            if u not in self.loss_without:
                region = self.everything._replace(banned=((u, int(self.best[u])),))
                found = self.regions.solve(region)
                self.loss_without[u] = found.loss if found else math.inf
            bound = max(bound, self.loss_without.get(u, 0))
        if bound < math.inf:
            self._wait(int(bound), self._take_up, partial(answer.branch, u))

    def _take_up(self, region: Callable[[], Region]) -> Answer | None:
        """Solve a branch. If its turn has not come, keep only its loss."""
        answer = self.regions.solve(region())
        if answer and self.queue and answer.loss > self.queue[0][0]:
            self._wait(answer.loss, self._take_up, region)
            return None
        return answer

    def _walks(self, branches: Branches) -> "kernel.AlternatingWalks":
        answer, duals = branches.answer, branches.duals
        csr, slack, *_ = Costs.of(self.regions.rest(answer.region), duals)
        costs = self.scale.doubles(slack), self.scale.doubles(duals.node_weight)
        return kernel.AlternatingWalks(*csr, answer.mate, *costs)
