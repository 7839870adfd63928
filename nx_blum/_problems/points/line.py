"""Scores on a line, which need sorting and no solver."""

import math
from fractions import Fraction
from typing import Final

import numpy as np

from ..._graph.csr import Indices
from ..._graph.points.metrics import Doubles, estimates
from ..._graph.points.reader import Points
from ..._graph.rows import compress, gather, slices
from ..matching.cardinality import Progress
from .compiled import ordering
from .scale import DistanceScale, binary_places

# On a line, these measure the gap, a multiple of it, or its square.
GAP_METRICS: Final = frozenset(
    ("euclidean", "sqeuclidean", "cityblock", "chebyshev", "seuclidean", "mahalanobis")
)


def line_pairs(
    X: Points, Y: Points | None, metric: str, limit: float, progress: Progress
) -> tuple[Indices, Indices]:
    """Return the first and the second row of each pair, in the order of the scores."""
    scores = X.ravel() if Y is None else np.concatenate([X.ravel(), Y.ravel()])
    order = _rising_order(scores, progress)
    scores, single = gather(scores, order), np.zeros(len(scores), np.int8)
    squared = metric == "sqeuclidean"
    scale = _exact_scale(scores, 1 + squared, limit * _unit_gap(X, Y, metric))
    solver = scale.kernel().LineSolver(scores, single, scale, squared, progress)
    if Y is None:
        solver.solve_one_set()
        paired = compress(order, single == 0)
        return paired[::2], paired[1::2]
    solver.solve_two_sets((order >= len(X)).view(np.int8), scale.limit == math.inf)
    paired = compress(order, single == 0)
    return compress(paired, paired < len(X)), compress(paired, paired >= len(X)) - len(
        X
    )


def _rising_order(scores: Doubles, progress: Progress) -> Indices:
    """Doubles sort as their bits do, with the sign flipped, or all if it is minus."""
    keys = np.empty(len(scores), np.int64)
    for part in slices(len(scores)):
        bits = (scores[part] + 0.0).view(np.int64)  # which makes 0.0 of -0.0
        keys[part] = bits ^ (bits >> 63 | np.iinfo(np.int64).min)
    order: Indices = ordering.sorted_order(keys, progress)
    return order


def _unit_gap(X: Points, Y: Points | None, metric: str) -> float:
    """Return the gap at which the distance is 1."""
    scales = estimates(X, Y, metric)
    if "VI" in scales:
        return 1 / math.sqrt(scales["VI"].item())
    return math.sqrt(scales["V"].item()) if scales else 1.0


def _exact_scale(scores: Doubles, power: int, limit: float) -> DistanceScale:
    """Make integers of the limit, and of any product of `power` sorted scores."""
    most = (2 * Fraction(max(-scores[0], scores[-1]))) ** power  # of any cost
    exponent = power * binary_places(scores)
    if limit > most:
        bound = int(most * 2**exponent) + 1
        return DistanceScale(exponent, math.inf, 0, bound, bound)
    shift = Fraction(max(limit, 0.0))
    exponent = max(exponent, shift.denominator.bit_length() - 1)
    factor = 2**exponent
    return DistanceScale(exponent, limit, 0, int(shift * factor), int(most * factor))
