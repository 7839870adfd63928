"""What optimal duals say about each edge."""

from collections.abc import Callable

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.rows import Values, contiguous, gather, keep_entries, slices
from ..._graph.weights.scaling import written_out
from . import cardinality
from .compiled import kernel
from .edges import components, weights_at
from .objectives import Problem
from .weighted import Duals, optimum

STEP = 1 << 16  # entries at a time, where they may be Python ints
DOUBLE_BITS = 900  # of a rounded gain, so that a shifted sum cannot overflow


def solve_with_duals(
    problem: Problem, progress: cardinality.Progress | None = None
) -> tuple[Indices, Duals]:
    """An optimum and its duals. Without weights, they are those for weight 1."""
    csr, weights, objective = problem
    if weights is None:
        mate, part = cardinality.gallai_edmonds(csr, progress=progress)
        return mate, duals_of_parts(csr, part)
    mate, duals = optimum(csr, weights, objective, prove=True, progress=progress)
    assert duals is not None
    return mate, duals


def duals_of_parts(csr: Csr, part: Values) -> Duals:
    """The Gallai-Edmonds decomposition, as duals for weight 1."""
    missable = part == cardinality.MISSABLE
    inner = np.repeat(missable, np.diff(csr.indptr)) & gather(missable, csr.indices)
    component = components(keep_entries(csr, inner))
    is_set = np.bincount(component) > 1
    sets = int(np.count_nonzero(is_set))
    node_set = np.where(is_set, np.cumsum(is_set) - 1, -1).astype(np.int32)[component]
    node_weight = np.where(part == cardinality.BARRIER, 2, ~missable)
    return Duals(node_weight, [2] * sets, node_set, np.full(sets, -1, np.int32), 0)


def gain_type(problem: Problem, shift: int) -> type:
    """A type that holds any sum of a few weights, and of duals with this `shift`."""
    weights = problem.weights
    assert weights is not None
    return np.int64 if max(-weights.low, weights.high, abs(shift)) < 2**57 else object


def gains(problem: Problem, shift: int, entries: Values | None = None) -> Values:
    """The weights of all or some entries in the `gain_type`, negated for a minimum."""
    _, weights, objective = problem
    assert weights is not None
    some = weights if entries is None else weights_at(weights, entries)
    values = written_out(some, gain_type(problem, shift))
    if objective != "min_weight_max_cardinality":
        return values
    negated = np.empty_like(values)
    for part in slices(len(values), STEP):
        negated[part] = -values[part]
    return negated


def rounded_gains(problem: Problem) -> tuple[Values, int]:
    """All `gains` as doubles in units of ``2**places``, and those places."""
    _, weights, objective = problem
    assert weights is not None
    places = max(0, max(-weights.low, weights.high).bit_length() - DOUBLE_BITS)
    gain = rounded(weights.values, places - weights.exponent)
    if objective == "min_weight_max_cardinality":
        np.negative(gain, out=gain)
    return gain, places


def rounded(numbers: Values, places: int) -> Values:
    """The nearest doubles to ``numbers / 2**places``, which must not overflow."""
    result = np.empty(len(numbers))
    for part in slices(len(numbers), STEP):
        if numbers.dtype == object:
            result[part] = numbers[part] / (1 << places) if places else numbers[part]
        else:
            with np.errstate(under="ignore"):
                np.ldexp(numbers[part], -places, out=result[part])
    return result


class LaminarFamily:
    """A `SetTree` for arrays of nodes, with the weights in any type."""

    def __init__(self, duals: Duals, dtype: type) -> None:
        self._tree = kernel.SetTree(duals)
        self.smallest: Indices = duals.node_set + 1  # by node
        self.parent = np.r_[0, duals.set_parent + 1]
        self.around: Values = np.array(duals.around(), dtype)

    def common(self, u: Values, v: Values) -> Indices:
        """The smallest set around both nodes of each pair."""
        return _in_slices(self._tree.common_sets, u, v)

    def largest_within(self, nodes: Values, outer: Values) -> Indices:
        """The largest set around each node and within its `outer` set, or 0."""
        return _in_slices(self._tree.children_around, nodes, outer)


def _in_slices(query: Callable[..., None], a: Values, b: Values) -> Indices:
    result = np.empty(len(a), np.int32)
    for part in slices(len(a)):
        query(
            contiguous(a[part], np.int32), contiguous(b[part], np.int32), result[part]
        )
    return result


def slacks(
    duals: Duals, family: LaminarFamily, u: Values, v: Values, gain: Values
) -> Values:
    """By how much the duals exceed the doubled weight of each edge.

    `gain` is from `gains`, and the `family` has its type.
    """
    node_weight = contiguous(duals.node_weight, gain.dtype.type)
    around = family.around - 2 * duals.shift
    result = np.empty_like(gain)
    for part in slices(len(gain), STEP):
        cover = node_weight.take(u[part]) + node_weight.take(v[part])
        result[part] = (
            cover + around.take(family.common(u[part], v[part])) - 2 * gain[part]
        )
    return result
