"""A price for each node that stays single.

The total is the sum of all prices plus, for each pair, its weight less the prices of
its ends. So a plain solve on those differences is enough.
"""

import math
from fractions import Fraction

import networkx as nx
import numpy as np

from ..._graph import limits
from ..._graph.compiled import loops
from ..._graph.csr import Csr, Indices, IntegerWeights, Objective, WeightedGraph
from ..._graph.rows import Values, contiguous, slices
from ..._graph.weights.scaling import ONE, scale
from ..._graph.weights.values import not_finite
from ..objectives import Problem, optimal_mates, pose
from .compiled import rule_loops
from .slack import STEP, integers


def mates_with_prices(
    graph: WeightedGraph, objective: Objective, prices: Values | None, lot: int | None
) -> Indices:
    """Solve with these plain values, one for each node, added for the single ones.

    The infinity that forbids an edge forbids a node to stay single.
    """
    problem = pose(graph, objective)
    if prices is None:
        return optimal_mates(problem, lot=lot)
    required = _required(graph, prices, objective)
    mate = optimal_mates(_less_prices(problem, prices, required), lot=lot)
    if len(left := np.flatnonzero(required & (mate < 0))):
        raise nx.NetworkXUnfeasible(
            "no matching covers all nodes for which unmatched is infinite: at least "
            f"{len(left)} of them stay single, such as node {graph.nodes[left[0]]!r}"
        )
    return mate


def requiring(problem: Problem, nodes: list[int]) -> Problem:
    """A problem whose optima cover these nodes if they can, in the same integers."""
    csr, weights, objective = problem
    assert weights is not None
    required = np.zeros(csr.n, bool)
    required[nodes] = True
    plain = Problem(csr, weights._replace(unit=ONE), objective)
    return _less_prices(plain, np.zeros(csr.n, np.int64), required)


def _required(graph: WeightedGraph, prices: Values, objective: Objective) -> Values:
    """A mask of the nodes that must be matched."""
    infinite: Values = not_finite(prices)
    forbidding = math.inf if objective == "min_weight_max_cardinality" else -math.inf
    for v in np.flatnonzero(infinite)[prices[infinite] != forbidding][:1]:
        raise ValueError(
            f"unmatched is {prices[v]} for node {graph.nodes[v]!r}; use a finite "
            f"number, or {forbidding} if the node must be matched"
        )
    return infinite


def _less_prices(problem: Problem, prices: Values, required: Values) -> Problem:
    csr, weights, objective = problem
    assert weights is not None
    if not len(csr.indices):
        return problem
    # Finite values are scaled whatever graph they belong to.
    scaled = scale(csr, np.where(required, 0, prices), (), minimise=False)[1]
    if objective != "max_weight" and scaled.low == scaled.high and not required.any():
        return problem  # all largest matchings leave equally many nodes single
    unit = _common_unit(weights.unit, scaled.unit)
    factor, price_factor = int(weights.unit / unit), int(scaled.unit / unit)
    dearest = max(-scaled.low, scaled.high, 1) * price_factor
    bound = max(-weights.low, weights.high, 1) * factor + 2 * dearest
    # One more required node in the matching outweighs any change of the rest.
    vast = csr.n * bound + 1 if required.any() else 0
    bits = (bound + 2 * vast).bit_length()
    limits.check_weights(bits * len(csr.indices), bits)
    price = integers(scaled, np.int64 if bits < 64 else object) * price_factor
    price[required] = vast if objective == "min_weight_max_cardinality" else -vast
    values, low, high = _differences(csr, weights, factor, price, bits)
    return Problem(csr, IntegerWeights(values, 0, unit, low, high), objective)


def _common_unit(a: Fraction, b: Fraction) -> Fraction:
    top = math.gcd(a.numerator, b.numerator)
    return Fraction(top, math.lcm(a.denominator, b.denominator))


def _differences(
    csr: Csr, weights: IntegerWeights, factor: int, price: Values, bits: int
) -> tuple[Values, int, int]:
    """``factor * weight - price[u] - price[v]`` by entry, and its extremes."""
    if 64 <= bits < 128 and factor.bit_count() == 1 and _are_doubles(weights):
        exponent = weights.exponent + factor.bit_length() - 1
        doubles = contiguous(weights.values, np.float64)
        return rule_loops.wide_differences(*csr, doubles, exponent, price.tolist())
    rows = loops.entry_rows(csr.indptr)
    values: Values = np.empty(len(rows), price.dtype)
    extremes = []
    for part in slices(len(rows), STEP >> 2):
        some = weights._replace(values=weights.values[part])
        net = integers(some, price.dtype.type) * factor
        net -= price.take(rows[part])
        net -= price.take(csr.indices[part])
        values[part] = net
        extremes += [int(net.min()), int(net.max())]
    return values, min(extremes), max(extremes)


def _are_doubles(weights: IntegerWeights) -> bool:
    """Whether doubles hold the values exactly."""
    return weights.values.dtype == np.float64 or max(-weights.low, weights.high) < 2**53
