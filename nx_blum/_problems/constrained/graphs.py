"""The best matching of a graph under all the keywords of `max_weight_matching`."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices, WeightedGraph
from ..._graph.names import Objective
from ..._graph.rows import Values, gather, keep_entries
from ..._graph.weights.scaling import scale
from ..matching import cardinality
from ..matching.edges import EdgeSet, weights_at
from ..matching.gains import Gains
from ..matching.objectives import Problem, heaviest, optimal_mates, pose
from ..matching.shuffled import Shuffled
from ..matching.weighted import OpenOptimum
from ..unmatched.reduction import check_covered, less_bonuses, required_nodes
from .bottleneck import fewest_entries, with_entries
from .errors import too_few_pairs
from .size import Costs, best_of_size


class Keywords(NamedTuple):
    """With `size` or `bottleneck`, the objective must be one that puts size first."""

    unmatched: Values | None = None  # a plain value for each node
    size: int | None = None
    bottleneck: bool = False


def heaviest_objective(maxcardinality: bool, size: Any, bottleneck: bool) -> Objective:
    """That of ``max_weight_matching``, unless its keywords have no meaning together."""
    if maxcardinality and size is not None:
        raise ValueError(
            "maxcardinality and size both set the number of pairs; pass one"
        )
    if bottleneck and not maxcardinality and size is None:
        raise ValueError(
            "bottleneck needs a number of pairs, since the fewer there are, the better "
            "the worst can be; pass maxcardinality=True or size too"
        )
    return heaviest(maxcardinality or size is not None)


def best_mates(
    graph: WeightedGraph, objective: Objective, keywords: Keywords, seed: int | None
) -> Indices:
    problem, (bonuses, size, bottleneck) = pose(graph, objective), keywords
    if bonuses is None and size is None and not bottleneck:
        return optimal_mates(problem, seed=seed)
    required = required_nodes(graph, bonuses, objective)
    if seed is None:
        mate = _solve(problem, keywords, required)
    else:  # first, since the order has a say in every step
        order = Shuffled(problem.csr, problem.weights, seed)
        if bonuses is not None:
            keywords = keywords._replace(unmatched=order.shuffle(bonuses))
        problem = Problem(order.csr, order.weights, objective)
        mate = order.restore_mates(_solve(problem, keywords, order.shuffle(required)))
    check_covered(graph, required, mate, size)
    return mate


def _solve(problem: Problem, keywords: Keywords, required: Values) -> Indices:
    bonuses, size, bottleneck = keywords
    if bottleneck:
        problem = _with_best_worst_edge(problem, size, required)
    if bonuses is not None:
        problem = less_bonuses(problem, bonuses, required, sift=size is None)
    if size is None:
        return optimal_mates(problem)
    parts = cardinality.gallai_edmonds(problem.csr)
    if size > (possible := _count(parts.mate)):
        raise too_few_pairs(size, possible)
    priced = PricedGraph(problem)
    largest = priced.pairs(optimal_mates(problem, parts))
    pairs = best_of_size(priced, size, EdgeSet.none(), largest)
    mate = np.full(problem.csr.n, -1, np.int32)
    mate[pairs.u], mate[pairs.v] = pairs.v, pairs.u
    return mate


def _count(mate: Indices) -> int:
    return int(np.count_nonzero(mate >= 0)) // 2


class PricedGraph:
    """A `Priced` problem, whose costs count in the graph's integers."""

    def __init__(self, problem: Problem) -> None:
        csr, weights, objective = problem
        assert weights is not None
        self.n, self._csr, self._weights = csr.n, csr, weights
        self._minimise = objective == "min_weight_max_cardinality"

    def pairs(self, mate: Indices) -> EdgeSet:
        u = np.flatnonzero(mate > np.arange(self.n)).astype(np.int32)
        return EdgeSet(
            u, gather(mate, u), graph_kernel.matched_entries(*self._csr, mate)
        )

    def at_price(self, price: Fraction) -> EdgeSet:
        """The price is the solver's shift. It drops the edges that gain nothing."""
        shift, weights = int(price), self._weights
        high = -weights.low if self._minimise else weights.high
        bound = max(high + shift, -weights.low, weights.high, abs(shift))
        gains = Gains(self._minimise, shift, max(high + shift, 0), bound)
        return self.pairs(OpenOptimum(self._csr, weights, gains).finish())

    def costs(self, pairs: EdgeSet) -> Costs:
        values = gather(self._weights.values, pairs.entry)
        integers, unit = Costs.of(values, negate=not self._minimise)
        return Costs(integers, unit * Fraction(2) ** self._weights.exponent)


def _with_best_worst_edge(
    problem: Problem, size: int | None, required: Values
) -> Problem:
    """Without the worst edges, as far as a matching of the size remains."""
    csr, weights, objective = problem
    assert weights is not None
    pairs = _count(cardinality.maximum_matching(csr)) if size is None else size
    start = None  # a matching among entries that were too few, so among all later ones

    def suffice(entries: Indices) -> bool:
        nonlocal start
        part = with_entries(csr, entries)
        mate = cardinality.maximum_matching(part, initial=start)
        if _count(mate) >= pairs and _can_cover(part, required, pairs):
            return True
        start = mate
        return False

    maximize = objective != "min_weight_max_cardinality"
    entries = fewest_entries(weights.values, maximize, suffice)
    return Problem(with_entries(csr, entries), weights_at(weights, entries), objective)


def _can_cover(csr: Csr, required: Values, pairs: int) -> bool:
    """Whether so many pairs, if there are that many, can cover the required nodes.

    As a matching grows, each pair covers two more of them, later one, and then none.
    """
    if not (wanted := np.count_nonzero(required)):
        return True
    ends = required.repeat(np.diff(csr.indptr)) + gather(required, csr.indices).astype(
        np.int64
    )
    twos = _count(cardinality.maximum_matching(keep_entries(csr, ends == 2)))
    mate = optimal_mates(Problem(*scale(csr, ends, (), minimise=False), "max_weight"))
    return bool(pairs + min(pairs, twos) >= wanted and (mate[required] >= 0).all())
