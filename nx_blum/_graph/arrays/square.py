"""From any form of a square array to the CSR form of its graph."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
import scipy.sparse

from .. import limits
from ..csr import Csr
from ..masks import mask_of_rows
from ..rows import Values, compress, copied, ends, keep_entries
from ..snapshot import Snapshot
from ..weights.values import not_finite, refuse_nan
from . import condensed, frames
from .dense import DenseSquare, Zeros, read_dense, read_dense_pattern
from .rounding import TWO_SIDED
from .sparse import is_padded, read_sparse
from .union import undirected, without_zeros


class ArrayGraph(NamedTuple):
    """The graph of an array, whose nodes are its row numbers."""

    csr: Csr
    values: Values

    @property
    def nodes(self) -> range:
        return range(self.csr.n)


class _Input(NamedTuple):
    """The caller's array, square and with row i and column i one node."""

    array: Any
    nodes: Sequence[Any]
    zeros: Zeros | None = None  # what a zero means by default, if the form tells

    @property
    def is_sparse(self) -> bool:
        return bool(scipy.sparse.issparse(self.array))


def from_array(A: Any, *, zeros: Literal["absent", "edges"] | None = None) -> Snapshot:
    """Take an immutable snapshot of the graph of an array, for any function on graphs.

    This gives arrays `solve`, `verify`, `solve_many`, perfect matchings and the rest.
    The array is read as `nx_blum.csgraph` reads it, and later changes to it do not
    reach the snapshot. So where no weights are read, an infinite entry of a dense
    array is no edge.

    Parameters
    ----------
    A : sparse array, array_like or DataFrame, shape (n, n)
        The weights, or the vector of them that ``scipy.spatial.distance.pdist`` gives.
        One triangle is enough, and the diagonal is ignored.
    zeros : {"absent", "edges"}, optional
        What a zero off the diagonal means. A dense square array that has one needs
        this; in a sparse array, stored zeros are edges by default.

    Returns
    -------
    snapshot
        As from `from_networkx`. Its nodes are the labels of a DataFrame, and otherwise
        the row numbers.

    Raises
    ------
    ValueError
        If `A` is not square, is corrupt or too large, gives one pair two different
        weights, holds NaN, needs `zeros`, or has labels that repeat or do not agree.
    TypeError
        If the weights are not real numbers.

    Examples
    --------
    >>> import nx_blum, pandas as pd
    >>> names = ["a", "b", "c", "d"]
    >>> costs = [[0, 4, 1, 6], [4, 0, 5, 2], [1, 5, 0, 4], [6, 2, 4, 0]]
    >>> snapshot = nx_blum.from_array(pd.DataFrame(costs, names, names))
    >>> sorted(nx_blum.min_weight_perfect_matching(snapshot))
    [('a', 'c'), ('b', 'd')]
    >>> solution = nx_blum.solve(snapshot)
    >>> nx_blum.verify(snapshot, solution)
    >>> solution.weight
    11
    """
    given = _prepared(A)
    nodes = given.nodes
    if not isinstance(nodes, range) and len(set(nodes)) < len(nodes):
        raise ValueError(
            f"the DataFrame repeats the label {Counter(nodes).most_common(1)[0][0]!r}; "
            "give each node its own, or pass A.to_numpy() to number them"
        )
    csr, values = _weighted(given, zeros, "ask")
    if given.is_sparse:  # whose memory may be the caller's
        refuse_nan(values, lambda entry: ends(csr, entry))
        return Snapshot(nodes, Csr(*map(copied, csr)), copied(values), "weight", ())
    whole = Snapshot(nodes, csr, values, "weight", ())
    finite = ~not_finite(values)
    if finite.all():
        return whole
    csr, values = keep_entries(csr, finite), compress(values, finite)
    return Snapshot(nodes, csr, values, "weight", (), whole)


def read_pattern(A: Any) -> Csr:
    """The graph of the stored entries; of a dense `A`, the finite nonzero ones."""
    given = _prepared(A)
    if not given.is_sparse:
        square = DenseSquare(given.array, given.nodes)
        return read_dense_pattern(square, given.zeros or "absent")
    stored = read_sparse(A, weighted=given.zeros == "absent")
    if given.zeros == "absent":
        stored = without_zeros(stored)._replace(data=None)
    return undirected(stored).csr


def read_weighted(A: Any, zeros: Zeros | None, default: Zeros) -> ArrayGraph:
    """The graph and its plain values. For a dense `A`, `zeros` has a `default`."""
    return _weighted(_prepared(A), zeros, default)


def _weighted(given: _Input, zeros: Zeros | None, default: Zeros) -> ArrayGraph:
    if zeros not in (None, "absent", "edges"):
        raise ValueError(f'zeros must be "absent", "edges" or None, not {zeros!r}')
    zeros = zeros or given.zeros
    if not given.is_sparse:
        square = DenseSquare(given.array, given.nodes)
        return ArrayGraph(*read_dense(square, zeros or default))
    stored = read_sparse(given.array, weighted=True)
    csr, values, _ = undirected(without_zeros(stored) if zeros == "absent" else stored)
    assert values is not None
    return ArrayGraph(csr, values)


def _prepared(A: Any) -> _Input:
    if scipy.sparse.issparse(A):
        return _Input(A, range(_side(A.shape)), "absent" if is_padded(A) else None)
    if frames.is_frame(A):
        values, nodes = frames.aligned(A)
        _side(values.shape)
        return _Input(values, nodes)
    if hasattr(A, "is_directed"):
        raise TypeError(
            "nx_blum.csgraph takes arrays, and so does from_array; for graphs, use the "
            "other functions in nx_blum"
        )
    A = _from_list(A) if isinstance(A, list | tuple) else np.asanyarray(A)
    if A.ndim == 1 and (n := condensed.rows_of(len(A))) and not _is_ragged(A):
        zeros: Zeros = "absent" if A.dtype == bool else "edges"
        return _Input(condensed.expanded(A, n), range(n), zeros)
    return _Input(A, range(_side(A.shape)))


def _from_list(rows: Sequence[Any]) -> Values:
    """As objects, a list that mixes large integers with floats is not rounded."""
    forms = {(r.dtype, r.shape) if type(r) is np.ndarray else None for r in rows}
    if len(forms) == 1 and None not in forms:  # whose type tells how they were rounded
        return np.array(rows)
    array = np.array(rows, object)
    if array.ndim == 1 and _is_ragged(array):
        raise ValueError("the array must be square, but its rows differ in length")
    mask = mask_of_rows(rows, array.shape)
    return array if mask is None else np.ma.MaskedArray(array, mask)


def _is_ragged(vector: Values) -> bool:
    return vector.dtype == object and any(np.ndim(item) for item in vector[:1])


def _side(shape: tuple[int, ...]) -> int:
    if len(shape) == 2 and shape[0] == shape[1]:
        limits.check_size(shape[0], 0)
        return int(shape[0])
    if len(shape) == 2:
        hint = f"; {TWO_SIDED}; if the rows are points, use nx_blum.pair_points"
    else:
        hint = "; a dense vector must have n(n - 1)/2 items, as from pdist"
    raise ValueError(f"the array must be square, but its shape is {shape}{hint}")
