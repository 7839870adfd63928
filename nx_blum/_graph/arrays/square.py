"""From any form of a square array to the CSR form of its graph."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
import scipy.sparse

from .. import limits
from ..csr import Csr
from ..rows import Values, compress, copied, ends, keep_entries
from ..snapshot import Snapshot
from ..tables.blanks import are_blank
from ..tables.diagnosis import FIRST_COLUMN, LONG_TABLE
from ..tables.labels import Axis
from ..tables.table import (
    FILL_WITH_ZERO,
    PASS_MISSING,
    Missing,
    Table,
    blanks_are_absent,
    read_table,
)
from ..warn import warn
from ..weights.values import not_finite, refuse_nan
from . import condensed
from .alignment import aligned
from .dense import DenseSquare, Zeros, read_dense, read_dense_pattern
from .rounding import TWO_SIDED
from .sparse import is_padded, read_sparse
from .union import undirected, without


class ArrayGraph(NamedTuple):
    """The graph of an array, whose nodes are its row numbers."""

    csr: Csr
    values: Values
    axis: Axis | None = None  # the labels of the rows, if it came from a table

    @property
    def nodes(self) -> range:
        return range(self.csr.n)


class _Input(NamedTuple):
    """The caller's array, square and with row i and column i one node."""

    array: Any  # a sparse array, or a `Table`
    axis: Axis | None = None  # the labels of the nodes
    zeros: Zeros | None = None  # what a zero means by default, if the form tells

    @property
    def is_sparse(self) -> bool:
        return not isinstance(self.array, Table)

    @property
    def nodes(self) -> Sequence[Any]:
        if self.axis is not None:
            return self.axis.labels
        return range((self.array if self.is_sparse else self.array.values).shape[0])


def from_array(
    A: Any,
    *,
    zeros: Literal["absent", "edges"] | None = None,
    missing: Literal["absent"] | None = None,
) -> Snapshot:
    """Take an immutable snapshot of the graph of an array, for any function on graphs.

    This gives arrays `solve`, `verify`, `solve_many`, perfect matchings and the rest.
    The array is read as `nx_blum.csgraph` reads it, and later changes to it do not
    reach the snapshot. So where no weights are read, an infinite entry of a dense
    array is no edge.

    Parameters
    ----------
    A : sparse array, array_like or table, shape (n, n)
        The weights, or the vector of them that ``scipy.spatial.distance.pdist`` gives.
        One triangle is enough, and the diagonal is ignored.
    zeros : {"absent", "edges"}, optional
        What a zero off the diagonal means. A dense square array that has one needs
        this; in a sparse array, stored zeros are edges by default.
    missing : {"absent"}, optional
        Makes blank cells (NaN, None, ``NA`` or null) no edge, so that one triangle
        with blanks is a graph. By default they are errors.

    Returns
    -------
    snapshot
        As from `from_networkx`. Its nodes are the labels of a table, and otherwise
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
    given = _prepared(A, missing)
    nodes = given.nodes
    if not isinstance(nodes, range) and len(set(nodes)) < len(nodes):
        raise ValueError(
            f"the DataFrame repeats the label {Counter(nodes).most_common(1)[0][0]!r}; "
            "give each node its own, or pass A.to_numpy() to number them"
        )
    csr, values, _ = _weighted(given, zeros, "ask", missing)
    if given.is_sparse:  # whose memory may be the caller's
        return Snapshot(nodes, Csr(*map(copied, csr)), copied(values), "weight", ())
    return dense_snapshot(nodes, csr, values)


def dense_snapshot(nodes: Sequence[Any], csr: Csr, values: Values) -> Snapshot:
    """A snapshot in which the infinite entries are no edges, unless weights count."""
    whole = Snapshot(nodes, csr, values, "weight", ())
    finite = ~not_finite(values)
    if finite.all():
        return whole
    csr, values = keep_entries(csr, finite), compress(values, finite)
    return Snapshot(nodes, csr, values, "weight", (), whole)


def read_pattern(A: Any) -> Csr:
    """The graph of the stored entries; of a dense `A`, the finite nonzero ones."""
    given = _prepared(A, None, FILL_WITH_ZERO)
    if not given.is_sparse:
        square = DenseSquare(given.array, given.nodes)
        return read_dense_pattern(square, given.zeros or "absent")
    stored = read_sparse(A, weighted=given.zeros == "absent")
    if given.zeros == "absent":
        stored = without(stored, _are_zero)._replace(data=None)
    return undirected(stored).csr


def read_weighted(
    A: Any, zeros: Zeros | None, default: Zeros, missing: Missing = None
) -> ArrayGraph:
    """The graph and its plain values. For a dense `A`, `zeros` has a `default`."""
    return _weighted(_prepared(A, missing), zeros, default, missing)


def _weighted(
    given: _Input, zeros: Zeros | None, default: Zeros, missing: Missing
) -> ArrayGraph:
    if zeros not in (None, "absent", "edges"):
        raise ValueError(f'zeros must be "absent", "edges" or None, not {zeros!r}')
    zeros = zeros or given.zeros
    if not given.is_sparse:
        square = DenseSquare(given.array, given.nodes)
        return ArrayGraph(*read_dense(square, zeros or default), given.axis)
    stored = read_sparse(given.array, weighted=True)
    if blanks_are_absent(missing):
        stored = without(stored, are_blank)
    if zeros == "absent":
        stored = without(stored, _are_zero)
    csr, values, _ = undirected(stored)
    assert values is not None
    refuse_nan(values, lambda entry: ends(csr, entry), PASS_MISSING)
    return ArrayGraph(csr, values)


def _are_zero(values: Values) -> Values:
    return np.asarray(values == 0)


def _prepared(A: Any, missing: Missing, on_blank: str = PASS_MISSING) -> _Input:
    if scipy.sparse.issparse(A):
        _require_square(A.shape)
        return _Input(A, None, "absent" if is_padded(A) else None)
    if hasattr(A, "is_directed") and hasattr(A, "nodes"):
        raise TypeError(
            "nx_blum.csgraph takes arrays, and so does from_array; for graphs, use the "
            "other functions in nx_blum"
        )
    table = read_table(A, missing, _from_list)._replace(on_blank=on_blank)
    values, axis = table.values, None
    is_vector = values.ndim == 1 and not _is_ragged(values)
    if is_vector and (n := condensed.rows_of(len(values))):
        zeros: Zeros = "absent" if values.dtype == bool else "edges"
        return _Input(_expanded(table, n), None, zeros)
    if len(table.axes) == 2:
        table, axis = aligned(table)
    _require_square(values.shape, table)
    return _Input(table, axis)


def _expanded(vector: Table, n: int) -> Table:
    if vector.axes and not vector.axes[0].is_default():
        warn(
            "the Series is read by position, as a vector from pdist, and its labels "
            f"are ignored; if that is meant, pass its to_numpy(); {LONG_TABLE}"
        )
    mask = None if vector.mask is None else condensed.expanded(vector.mask, n)
    return Table(condensed.expanded(vector.values, n), mask, (), vector.on_blank)


def _from_list(rows: Sequence[Any]) -> Values:
    """As objects, each number keeps the type that tells how it may be rounded."""
    forms = {(r.dtype, r.shape) if type(r) is np.ndarray else None for r in rows}
    if len(forms) == 1 and None not in forms:
        return np.array(rows)
    array = np.array(rows, object)
    if array.ndim == 1 and _is_ragged(array):
        raise ValueError("the array must be square, but its rows differ in length")
    return array


def _is_ragged(vector: Values) -> bool:
    return vector.dtype == object and any(np.ndim(item) for item in vector[:1])


def _require_square(shape: tuple[int, ...], table: Table | None = None) -> None:
    if len(shape) == 2 and shape[0] == shape[1]:
        limits.check_size(shape[0], 0)
        return
    hints = ["a dense vector must have n(n - 1)/2 items, as from pdist"]
    if len(shape) == 2:
        hints = [TWO_SIDED, "if the rows are points, use nx_blum.pair_points"]
    if table is not None and table.axes:
        if len(shape) == 2 and shape[1] == shape[0] + 1:
            hints.insert(0, FIRST_COLUMN)
        hints = [table.misreading] if table.misreading else [*hints, LONG_TABLE]
    raise ValueError(
        f"the array must be square, but its shape is {shape}; {'; '.join(hints)}"
    )
