"""The cheapest set of exactly so many pairs, by a search for the price of a pair.

The least cost is convex in the number of pairs. So a set that is best when each pair
earns a price is best of its size, and every size is best at some price. Two such sets,
one too small and one too large, differ by alternating trails. Their costs tell the next
price to try, and the cheapest of them make a set of the right size, which is the answer
once no set beats it at that price.
"""

from fractions import Fraction
from typing import NamedTuple, Protocol

import numpy as np

from ..._graph.csr import Csr
from ..._graph.rows import Values, gather, slices
from ..._graph.weights.scaling import scale, written_out
from ..matching.compiled import kernel
from ..matching.edges import EdgeSet, stable_order
from ..matching.slack import DOUBLE_BITS, STEP, rounded


class Costs(NamedTuple):
    """Exact costs: `integers`, whose sums cannot overflow, times a `unit`."""

    integers: Values
    unit: Fraction

    @staticmethod
    def of(values: Values, *, negate: bool = False) -> "Costs":
        """From finite plain values."""
        no_graph = Csr(np.zeros(1, np.int32), np.empty(0, np.int32))
        weights = scale(no_graph, values, (), minimise=True)[1]
        is_narrow = len(values) * max(-weights.low, weights.high) < 2**62
        integers = written_out(weights, np.int64 if is_narrow else object)
        return Costs(-integers if negate else integers, weights.unit)


class Priced(Protocol):
    """A problem that can be solved at any price. A pair's ends have a fixed order."""

    @property
    def n(self) -> int:
        """The number of nodes."""

    def at_price(self, price: Fraction) -> EdgeSet:
        """A set of least cost less `price` for each pair."""

    def costs(self, pairs: EdgeSet) -> Costs: ...


def best_of_size(problem: Priced, size: int, few: EdgeSet, many: EdgeSet) -> EdgeSet:
    """`few` and `many` are each best of its size, and `size` lies between them.

    A solve that beats the guess beats them too, so its size is strictly between theirs.
    A handful of solves is usual. Each node's degree stays between its two degrees.
    """
    few, many = in_order(problem.n, few), in_order(problem.n, many)
    while len(few.u) < size < len(many.u):
        guess, price = _guess(problem, size, few, many)
        found = in_order(problem.n, problem.at_price(price))
        if len(found.u) == size:
            return found
        if _are_equally_good(problem, guess, found, price):
            return guess
        few, many = (found, many) if len(found.u) < size else (few, found)
    return few if len(few.u) == size else many


def _guess(
    problem: Priced, size: int, few: EdgeSet, many: EdgeSet
) -> tuple[EdgeSet, Fraction]:
    """Grow `few` by its cheapest trails, and find a price at which just those pay."""
    is_lost, is_new = _differences(problem.n, few, many)
    lost, new = few.where(is_lost), many.where(is_new)
    both = EdgeSet.joined([lost, new])
    trail = kernel.alternating_trails(problem.n, both.u, both.v, len(lost.u))
    integers, unit = problem.costs(both)
    of_lost, of_new = trail[: len(lost.u)], trail[len(lost.u) :]
    count = len(trail)
    cost = np.zeros(count, integers.dtype)
    for part in slices(count, STEP):
        np.subtract.at(cost, of_lost[part], integers[: len(lost.u)][part])
        np.add.at(cost, of_new[part], integers[len(lost.u) :][part])
    growth = np.bincount(of_new, minlength=count) - np.bincount(of_lost, None, count)
    augmenting = np.flatnonzero(growth > 0)
    cheapest, last, following = _least(gather(cost, augmenting), size - len(few.u))
    is_taken = np.zeros(count, bool)
    is_taken[augmenting[cheapest]] = True
    is_lost[is_lost.copy()] = gather(is_taken, of_lost)
    guess = EdgeSet.joined([few.where(~is_lost), new.where(gather(is_taken, of_new))])
    return in_order(problem.n, guess), _roundest(last, following) * unit


def _are_equally_good(problem: Priced, a: EdgeSet, b: EdgeSet, price: Fraction) -> bool:
    only_a, only_b = _differences(problem.n, a, b)
    integers, unit = problem.costs(EdgeSet.joined([a.where(only_a), b.where(only_b)]))
    count = np.count_nonzero(only_a)
    dearer = int(integers[:count].sum() - integers[count:].sum())
    return dearer * unit == (len(a.u) - len(b.u)) * price


def _differences(n: int, a: EdgeSet, b: EdgeSet) -> tuple[Values, Values]:
    """A mask of the pairs that only `a` has, and the same for `b`."""
    in_a, in_b = (each.u.astype(np.int64) * n + each.v for each in (a, b))
    only_a, only_b = np.ones(len(in_a), bool), np.ones(len(in_b), bool)
    for part in slices(len(in_a) if len(in_b) else 0):
        place = in_b.searchsorted(in_a[part])
        only_a[part] = in_b.take(place, mode="clip") != in_a[part]
        only_b[place[~only_a[part]]] = False
    return only_a, only_b


def in_order(n: int, pairs: EdgeSet) -> EdgeSet:
    """Sorted by `u` and then by `v`. Linear time."""
    order = stable_order(pairs.v, n)
    order = gather(order, stable_order(gather(pairs.u, order), n))
    return EdgeSet(*(gather(column, order) for column in pairs))


def _least(integers: Values, count: int) -> tuple[Values, int, int]:
    """The positions of the `count` least, the last of those, and the next integer.

    Rounding keeps their order, so only what rounds as those two do is sorted.
    """
    bits = int(max(-integers.min(), integers.max())).bit_length()
    rough = rounded(integers, max(0, bits - DOUBLE_BITS))
    low, high = np.partition(rough, [count - 1, count])[count - 1 : count + 1]
    below, near = np.flatnonzero(rough < low), (rough >= low) & (rough <= high)
    ties = np.flatnonzero(near)[integers[near].argsort(kind="stable")]
    taken = count - len(below)
    last, following = integers[ties[taken - 1 : taken + 1]].tolist()
    return np.concatenate([below, ties[:taken]]), last, following


def _roundest(low: int, high: int) -> int:
    """An integer of few binary digits in the range: a double, if the range has room."""
    zeros = max((high - low).bit_length() - 2, 0)
    return (low + high) >> (zeros + 1) << zeros
