"""A *bonus* for each node that stays single: the caller's `unmatched`.

The total is the sum of all bonuses plus, for each pair, its weight less the bonuses of
its ends. So a plain solve on those differences is enough.
"""

import math
from fractions import Fraction
from typing import Final

import networkx as nx
import numpy as np

from ..._graph import limits
from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices, IntegerWeights, WeightedGraph
from ..._graph.names import Objective
from ..._graph.rows import Values, compress, contiguous, keep_entries, slices
from ..._graph.weights.scaling import ONE, scale, written_out
from ..._graph.weights.values import not_finite
from ..matching.objectives import Problem
from ..matching.slack import STEP, LaminarFamily, gains, slacks, solve_with_duals
from .compiled import kernel

SIFT_DEGREE: Final = 40  # the mean degree above which wide weights are sifted first


def check_covered(
    graph: WeightedGraph, required: Values, mate: Indices, size: int | None
) -> None:
    """Raise if an optimum of `less_bonuses` leaves a required node single."""
    if len(left := np.flatnonzero(required & (mate < 0))):
        matching = "matching" if size is None else f"matching of size {size}"
        raise nx.NetworkXUnfeasible(
            f"no {matching} covers all nodes for which unmatched is infinite: at least "
            f"{len(left)} of them stay single, such as node {graph.nodes[left[0]]!r}"
        )


def requiring(problem: Problem, nodes: list[int]) -> Problem:
    """A problem whose optima cover these nodes if they can, in the same integers."""
    csr, weights, objective = problem
    assert weights is not None
    required = np.zeros(csr.n, bool)
    required[nodes] = True
    plain = Problem(csr, weights._replace(unit=ONE), objective)
    return less_bonuses(plain, np.zeros(csr.n, np.int64), required, sift=False)


def required_nodes(
    graph: WeightedGraph, bonuses: Values | None, objective: Objective
) -> Values:
    """A mask of the nodes whose bonus is the infinity that forbids an edge."""
    if bonuses is None:
        return np.zeros(graph.csr.n, bool)
    infinite: Values = not_finite(bonuses)
    forbidding = math.inf if objective == "min_weight_max_cardinality" else -math.inf
    for v in np.flatnonzero(infinite)[bonuses[infinite] != forbidding][:1]:
        raise ValueError(
            f"unmatched is {bonuses[v]} for node {graph.nodes[v]!r}; use a finite "
            f"number, or {forbidding} if the node must be matched"
        )
    return infinite


def less_bonuses(
    problem: Problem, bonuses: Values, required: Values, *, sift: bool
) -> Problem:
    """The problem on the differences. With `sift`, it may keep only the optima."""
    csr, weights, objective = problem
    assert weights is not None
    if not len(csr.indices):
        return problem
    # Finite values are scaled whatever graph they belong to.
    scaled = scale(csr, np.where(required, 0, bonuses), (), minimise=False)[1]
    if objective != "max_weight" and scaled.low == scaled.high and not required.any():
        return problem  # all largest matchings leave equally many nodes single
    unit = _common_unit(weights.unit, scaled.unit)
    factor, bonus_factor = int(weights.unit / unit), int(scaled.unit / unit)
    largest = max(-scaled.low, scaled.high, 1) * bonus_factor
    bound = max(-weights.low, weights.high, 1) * factor + 2 * largest
    # One more required node in the matching outweighs any change of the rest.
    vast = csr.n * bound + 1 if required.any() else 0
    bits = (bound + 2 * vast).bit_length()
    limits.check_weights(bits * len(csr.indices), bits)
    bonus = written_out(scaled, np.int64 if bits < 64 else object) * bonus_factor
    bonus[required] = vast if objective == "min_weight_max_cardinality" else -vast
    # Python ints for all edges would take longer than a dense graph's solve.
    dense = len(csr.indices) > SIFT_DEGREE * csr.n
    if sift and dense and bits >= 64 and _fits_doubles(weights, bits):
        keep = _contenders(problem, factor, bonus, bits)
        csr = keep_entries(csr, keep)
        weights = weights._replace(values=compress(weights.values, keep))
        if not len(csr.indices):
            return Problem(csr, weights, objective)
    values, low, high = _differences(csr, weights, factor, bonus, bits)
    return Problem(csr, IntegerWeights(values, 0, unit, low, high), objective)


def _fits_doubles(weights: IntegerWeights, bits: int) -> bool:
    return weights.values.dtype != object and bits + abs(weights.exponent) < 900


def _contenders(problem: Problem, factor: int, bonus: Values, bits: int) -> Values:
    """A mask of entries that has every optimum, from a solve on rounded differences.

    Rounding moves each by under 4. So an optimum falls short of the rounded one by
    under 4 n, and none of its edges has more slack than twice that.
    """
    csr, weights, objective = problem
    assert weights is not None
    places = bits - min(50, 55 - csr.n.bit_length())
    ratio = math.ldexp(factor, weights.exponent - places)
    rough_bonus = contiguous(bonus >> places, np.int64)
    rows, net = (
        graph_kernel.entry_rows(csr.indptr),
        np.empty(len(csr.indices), np.int64),
    )
    for part in slices(len(net), STEP):
        net[part] = weights.values[part] * ratio
        net[part] -= rough_bonus.take(rows[part]) + rough_bonus.take(csr.indices[part])
    rounded = IntegerWeights(net, 0, ONE, int(net.min()), int(net.max()))
    rough = Problem(csr, rounded, objective)
    duals = solve_with_duals(rough)[1]
    gain = gains(rough, duals.shift)
    dual, margin = duals.node_weight, 8 * csr.n
    keep = np.empty(len(net), bool)
    for part in slices(len(net), STEP):  # without the odd sets, which only add slack
        cover = dual.take(rows[part]) + dual.take(csr.indices[part])
        keep[part] = cover - 2 * gain[part] <= margin + 2 * duals.shift
    near = (compress(column, keep) for column in (rows, csr.indices, gain))
    keep[keep.copy()] = (
        slacks(duals, LaminarFamily(duals, gain.dtype.type), *near) <= margin
    )
    return keep


def _common_unit(a: Fraction, b: Fraction) -> Fraction:
    top = math.gcd(a.numerator, b.numerator)
    return Fraction(top, math.lcm(a.denominator, b.denominator))


def _differences(
    csr: Csr, weights: IntegerWeights, factor: int, bonus: Values, bits: int
) -> tuple[Values, int, int]:
    """``factor * weight - bonus[u] - bonus[v]`` by entry, and its extremes."""
    if 64 <= bits < 128 and factor.bit_count() == 1 and _are_doubles(weights):
        exponent = weights.exponent + factor.bit_length() - 1
        doubles = contiguous(weights.values, np.float64)
        return kernel.wide_differences(*csr, doubles, exponent, bonus.tolist())
    rows = graph_kernel.entry_rows(csr.indptr)
    values: Values = np.empty(len(rows), bonus.dtype)
    extremes = []
    for part in slices(len(rows), STEP >> 2):
        some = weights._replace(values=weights.values[part])
        net = written_out(some, bonus.dtype.type) * factor
        net -= bonus.take(rows[part])
        net -= bonus.take(csr.indices[part])
        values[part] = net
        extremes += [int(net.min()), int(net.max())]
    return values, min(extremes), max(extremes)


def _are_doubles(weights: IntegerWeights) -> bool:
    """Whether doubles hold the values exactly."""
    return weights.values.dtype == np.float64 or max(-weights.low, weights.high) < 2**53
