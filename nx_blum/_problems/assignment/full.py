"""The lightest matching that covers the smaller side of a graph."""

from typing import Final

import numpy as np
from numpy.typing import NDArray

from ..._graph.csr import Indices
from ..._graph.sides import between
from ..matching.objectives import Problem, optimal_mates
from .assignment import assign, is_tight
from .errors import Shortage

FEW_EDGES: Final = 400  # up to which taking the sides apart costs more than it saves


def full_matching(problem: Problem, is_top: NDArray[np.bool_]) -> tuple[Indices, int]:
    """Return the top nodes' mates, and the size of a largest matching.

    The mates mean nothing unless that size is the smaller side's.
    """
    csr, weights = problem.csr, problem.weights
    assert weights is not None
    n, edges = int(np.count_nonzero(is_top)), len(csr.indices) // 2
    if edges <= FEW_EDGES or is_tight(n, csr.n - n, edges):
        mate = optimal_mates(problem)
        return mate, int(np.count_nonzero(mate >= 0)) // 2
    mate = np.full(csr.n, -1, np.int32)
    try:
        tops, bottoms = assign(between(csr, weights.values, is_top), maximize=False)
    except Shortage as shortage:
        return mate, shortage.possible
    mate[np.flatnonzero(is_top)[tops]] = np.flatnonzero(~is_top)[bottoms]
    return mate, len(tops)
