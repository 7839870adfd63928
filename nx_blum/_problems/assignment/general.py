"""Sparse assignment on the solver for general graphs.

It grows many trees at once, which wins where a sparse graph has long augmenting paths.
"""

import numpy as np
from numpy.typing import NDArray

from ..._graph.compiled import graph_kernel
from ..._graph.sides import SparseRows, from_cells
from ..._graph.weights.scaling import scale
from ..._graph.weights.values import Number, from_objects
from ..matching import cardinality, weighted
from ..matching.cardinality import Progress, standing_still
from .errors import Shortage


def assign(
    cells: SparseRows,
    maximize: bool,
    partial: bool,
    limit: Number | None,
    flip: bool,
    progress: Progress | None,
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Fill the rows, whose costs are finite. With `flip` they are given second."""
    n, m = cells.shape
    csr, values = (cells if limit is None else _with_exits(cells, limit)).as_graph()
    parts = cardinality.gallai_edmonds(csr, progress=standing_still(progress))
    possible = int(np.count_nonzero(parts.mate[:n] >= 0))
    if possible < n and not partial:
        crowd = np.flatnonzero(parts.part[:n] == cardinality.MISSABLE).tolist()
        partners = np.flatnonzero(parts.barrier[n:]).tolist()
        raise Shortage(n, possible, crowd, partners, flip)
    weights = scale(csr, values, (), minimise=not maximize)[1]
    objective = f"{'max' if maximize else 'min'}_weight_max_cardinality"
    mate = weighted.optimum(
        csr, weights, objective, progress=progress, decomposition=parts
    ).mate
    partner = (mate[n : n + m] if flip else mate[:n] - n).astype(np.int64)
    first = np.flatnonzero((partner >= 0) & (partner < (n if flip else m)))
    return first, partner[first]


def _with_exits(cells: SparseRows, limit: Number) -> SparseRows:
    """Give each row a column of its own, which costs the limit."""
    n, m = cells.shape
    assert cells.values is not None
    values, exits = cells.values, from_objects([limit], lambda _: (0, 0)).repeat(n)
    is_double = -(2**53) < limit < 2**53 and float(limit) == limit
    if values.dtype == np.float64 and is_double:
        exits = exits.astype(np.float64)
    elif values.dtype != exits.dtype:
        values, exits = values.astype(object), exits.astype(object)
    own = np.arange(n, dtype=np.int32)
    rows = np.concatenate([graph_kernel.entry_rows(cells.indptr), own])
    columns = np.concatenate([cells.indices, own + m])
    return from_cells(rows, columns, np.concatenate([values, exits]), (n, m + n))
