"""As many pairs of a row and a column as possible."""

from typing import Final

import numpy as np

from ..._graph.csr import Indices
from ..._graph.sides import SparseRows, without_repeats
from ..._native.loader import load
from .. import cardinality
from .scales import NARROW_CORE

# Short paths may read each cell so many times, which costs less than the whole graph.
SHORT_PATH_BUDGET: Final = 1


def maximum_matching(cells: SparseRows) -> tuple[Indices, Indices]:
    """Return each row's column and each column's row, or -1."""
    n, m = cells.shape
    column_of, row_of = np.full(n, -1, np.int32), np.full(m, -1, np.int32)
    budget = SHORT_PATH_BUDGET * len(cells.indices)
    core = load(NARROW_CORE)
    if core.match_by_short_paths(*cells.csr, column_of, row_of, budget):
        return column_of, row_of
    mate = cardinality.maximum_matching(without_repeats(cells).as_graph()[0])
    return np.maximum(mate[:n] - n, -1), mate[n:].copy()
