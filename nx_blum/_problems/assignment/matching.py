"""As many pairs of a row and a column as possible."""

from typing import Final

import numpy as np

from ..._graph.csr import Indices
from ..._graph.sides import SparseRows, without_repeats
from ..._native.loader import load
from ..matching import cardinality
from .scales import NARROW_CORE

# Short paths may read each cell so many times, which costs less than the whole graph.
SHORT_PATH_BUDGET: Final = 1
# Cells for each column, from which a greedy pass over more rows may fill them all.
GREEDY_DEGREE: Final = 10


def maximum_matching(
    cells: SparseRows, progress: cardinality.Progress | None = None
) -> tuple[Indices, Indices]:
    """Return each row's column and each column's row, or -1."""
    n, m = cells.shape
    budget = SHORT_PATH_BUDGET * len(cells.indices)
    # From the longer side, most searches are in vain: only the greedy pass is tried.
    is_promising = n <= m or len(cells.indices) >= GREEDY_DEGREE * m
    if is_promising and (mates := _by_short_paths(cells, budget if n <= m else -1)):
        return mates
    if n > m and (mates := _by_short_paths(cells.transposed(), budget)):
        return mates[1], mates[0]
    graph = without_repeats(cells).as_graph()[0]
    mate = cardinality.maximum_matching(graph, progress=progress)
    return np.maximum(mate[:n] - n, -1), mate[n:].copy()


def _by_short_paths(cells: SparseRows, budget: int) -> tuple[Indices, Indices] | None:
    column_of, row_of = (np.full(size, -1, np.int32) for size in cells.shape)
    match = load(NARROW_CORE).match_by_short_paths
    return (column_of, row_of) if match(*cells.csr, column_of, row_of, budget) else None
