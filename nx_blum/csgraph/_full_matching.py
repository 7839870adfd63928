"""SciPy's assignment on sparse arrays, in which a zero is no edge."""

from typing import Any

import scipy.sparse

from .._graph.arrays.two_sided import read_costs
from .._graph.sides import SparseRows
from .._graph.warn import read_flag, warn
from .._problems.assignment.assignment import Pairs, assign
from .._problems.assignment.errors import InvalidCell, Shortage


def min_weight_full_bipartite_matching(
    biadjacency: Any, maximize: bool = False
) -> Pairs:
    """Pair every row, or every column if they are fewer, at the least total weight.

    This is ``scipy.sparse.csgraph.min_weight_full_bipartite_matching``, with an exact
    optimum. Unlike SciPy's, it refuses NaN and an infinity that beats every weight.

    Parameters
    ----------
    biadjacency : sparse array in CSR, CSC or COO format, shape (n, m)
        The weights of the edges. A stored zero is no edge, and gets a warning.
        ``inf`` is no edge either (``-inf`` with `maximize`).
    maximize : bool
        Whether to find the greatest total instead.

    Returns
    -------
    row_ind, col_ind : ndarray of int64
        The pairs, sorted by row.

    Raises
    ------
    ValueError
        If no full matching exists; the message says which rows or columns compete.
        Also if the array is corrupt, or holds NaN or the other infinity.
    TypeError
        If `biadjacency` is dense or of another format, or its weights are not real.

    See Also
    --------
    linear_sum_assignment : Takes any array, and a stored zero as a weight.

    Examples
    --------
    >>> from scipy.sparse import csr_array
    >>> from nx_blum.csgraph import min_weight_full_bipartite_matching
    >>> weights = csr_array([[0, 4, 4], [2, 0, 1]])
    >>> rows, cols = min_weight_full_bipartite_matching(weights)
    >>> rows.tolist(), cols.tolist()
    ([0, 1], [1, 2])
    """
    cells = _nonzero_cells(biadjacency)
    maximize = read_flag(maximize, "maximize")
    try:
        return assign(cells, maximize)
    except Shortage as shortage:
        raise ValueError(
            f"no full matching exists: {shortage}; for the best of the largest "
            "matchings, call linear_sum_assignment with partial=True"
        ) from None
    except InvalidCell as error:
        raise ValueError(
            f"cell {error.cell} is {error.value}; give it a finite weight, or "
            f"{'-inf' if maximize else 'inf'} to forbid the pair"
        ) from None


def _nonzero_cells(A: Any) -> SparseRows:
    """The errors and the warning begin as SciPy's, which callers may match."""
    if not scipy.sparse.issparse(A):
        raise TypeError(
            "graph must be sparse; linear_sum_assignment takes dense arrays"
        )
    if A.format not in ("csr", "csc", "coo"):
        raise TypeError(
            "graph must be in CSC, CSR, or COO format; convert with tocsr()"
        )
    cells = read_costs(A)
    assert isinstance(cells, SparseRows) and cells.values is not None
    is_edge = cells.values != 0
    if is_edge.all():
        return cells
    warn(
        "explicit zero weights are removed before matching; to keep them as edges, "
        "call linear_sum_assignment"
    )
    return cells.kept(is_edge)
