"""How the keywords combine, for matrices and points alike."""

import math
from fractions import Fraction
from typing import NamedTuple, Protocol

import numpy as np

from ..._graph.rows import Values
from ..._graph.weights.values import Number
from ..matching.edges import EdgeSet
from .at_least import shortfalls
from .errors import too_few_pairs, too_many_pairs
from .size import Priced, best_of_size


class Rules(NamedTuple):
    """The keywords that are not about single nodes or pairs."""

    partial: bool = False
    limit: Number | None = None
    size: int | None = None
    bottleneck: bool = False

    def check(self, remedy: str) -> None:
        """Refuse what has no meaning. The `remedy` forbids the pairs beyond a cost."""
        if self.limit is not None and (self.size is not None or self.bottleneck):
            other = "bottleneck" if self.size is None else "size"
            raise ValueError(
                "limit leaves the number of pairs free, so it has no meaning with "
                f"{other}; to forbid the pairs beyond a value, {remedy}"
            )


class Bounded(Priced, Protocol):
    """A `Priced` problem, whose sets fall as little short of `least` as they can."""

    @property
    def least(self) -> Values:
        """The fewest pairs at each node."""

    def largest(self) -> EdgeSet:
        """The best of the largest sets."""

    def smallest(self) -> EdgeSet:
        """The best of the smallest sets."""

    def below_smallest(self, size: int, smallest: EdgeSet) -> EdgeSet:
        """The best of the sets of this size that fall least short."""

    def with_best_worst_pair(self, pairs: EdgeSet) -> "Bounded":
        """Without the worst pairs, while a set as large and no shorter is left."""

    def shortage(self, pairs: EdgeSet) -> Exception:
        """The error for one of its sets that falls short."""


def best_set(problem: Bounded, rules: Rules, *, maximize: bool = False) -> EdgeSet:
    """With `maximize`, the limit is minus a cost."""
    pairs = _best_total(problem, rules, maximize)
    if rules.bottleneck and len(pairs.u):
        return _best_total(problem.with_best_worst_pair(pairs), rules, maximize)
    return pairs


def _best_total(problem: Bounded, rules: Rules, maximize: bool) -> EdgeSet:
    partial, limit, size, _ = rules
    if limit is None or limit == (-math.inf if maximize else math.inf):
        many = problem.largest()
    elif limit in (math.inf, -math.inf):
        many = problem.smallest()
    else:
        many = _within_limit(problem, Fraction(limit) * (-1 if maximize else 1))
    if not partial and size is not None and size > len(many.u):
        raise too_few_pairs(size, len(many.u))
    if not partial and problem.least.any() and shortfalls(many, problem.least).any():
        raise problem.shortage(many)
    if size is None or size >= len(many.u):
        return many
    few = problem.smallest()
    if size >= len(few.u):
        return best_of_size(problem, size, few, many)
    if not partial:
        raise too_many_pairs(size, len(few.u))
    return problem.below_smallest(size, few)


def _within_limit(problem: Bounded, limit: Fraction) -> EdgeSet:
    """As `at_price`, without the pairs at exactly the limit that no node needs."""
    pairs = problem.at_price(limit)
    if not problem.least.any():
        return pairs
    integers, unit = problem.costs(pairs)
    spare = (pairs.degrees(problem.n) - problem.least).tolist()
    keep = np.ones(len(integers), bool)
    if (cost := limit / unit).denominator == 1:
        for k in np.flatnonzero(integers == cost.numerator).tolist():
            if spare[u := pairs.u[k]] > 0 and spare[v := pairs.v[k]] > 0:
                keep[k], spare[u], spare[v] = False, spare[u] - 1, spare[v] - 1
    return pairs.where(keep)
