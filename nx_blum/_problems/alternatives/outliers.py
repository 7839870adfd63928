"""Edges of a vastly bad weight, such as 1e300 for "not unless there is no other way".

One of them would make all integers wide, and so every solve slow.
"""

import math
from typing import Final

import numpy as np

from ..._graph.rows import Values, slices
from ..matching.cardinality import Progress, maximum_matching, standing_still
from ..matching.edges import kept_part
from ..matching.objectives import Problem
from ..matching.slack import rounded_gains

# Between the magnitudes of the outliers and the rest. No matching has 2**30 pairs, so
# the rest cannot make up for one outlier.
GAP_BITS: Final = 34
EXPONENTS: Final = 2100  # more than doubles have
LEAST_EXPONENT: Final = -1074


def without_outliers(
    problem: Problem, progress: Progress | None = None
) -> Problem | None:
    """The rest, if there are outliers and its matchings rank before all others."""
    csr, weights, objective = problem
    if weights is None:
        return None
    worst, best = -weights.low, weights.high
    if objective == "min_weight_max_cardinality":
        worst, best = best, worst
    if worst <= abs(best) << GAP_BITS:
        return None
    gain = rounded_gains(problem)[0]
    if (bar := _widest_gap(gain)) is None:
        return None
    rest = Problem(*kept_part(csr, weights, gain > -bar), objective)
    if objective != "max_weight" and _size(rest, progress) < _size(problem, progress):
        return None
    return rest


def _widest_gap(gain: Values) -> float | None:
    """A magnitude above all positive gains, with none near it on its lower side."""
    counts = np.zeros(EXPONENTS, np.int64)
    for part in slices(len(gain)):
        exponents = np.frexp(gain[part][gain[part] != 0])[1]
        counts += np.bincount(exponents - LEAST_EXPONENT, minlength=EXPONENTS)
    used = np.flatnonzero(counts) + LEAST_EXPONENT
    if (best := gain.max()) > 0:
        used = used[used >= np.frexp(best)[1]]
    gaps = np.diff(used)
    if not len(gaps) or gaps.max() < GAP_BITS:
        return None
    return math.ldexp(0.5, int(used[gaps.argmax() + 1]))


def _size(problem: Problem, progress: Progress | None) -> int:
    mate = maximum_matching(problem.csr, progress=standing_still(progress))
    return int(np.count_nonzero(mate >= 0))
