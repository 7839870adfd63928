"""From a sparse or dense square array to the CSR form of its graph."""

from typing import Any, Final, NamedTuple

import numpy as np
import scipy.sparse

from .. import limits
from ..compiled import loops
from ..csr import Csr
from ..rows import Values, compress, ends, gather, keep_entries, slices
from ..weights.values import from_array, machine_values, refuse_nan
from .dense import Zeros, read_dense
from .sparse import Stored, check_range, read_sparse

_NO_WORDS: Final = np.empty(0, np.int64)


class ArrayGraph(NamedTuple):
    """The graph of an array, whose nodes are its row numbers."""

    csr: Csr
    values: Values

    @property
    def nodes(self) -> range:
        return range(self.csr.n)


def read_pattern(A: Any) -> Csr:
    """The graph of the stored entries, or of the nonzero ones if `A` is dense."""
    return _undirected(_stored(A, "absent", weighted=False)).csr


def read_weighted(A: Any, zeros: Zeros | None, default: Zeros) -> ArrayGraph:
    """The graph and its plain values. For a dense `A`, `zeros` has a `default`."""
    if zeros not in (None, "absent", "edges"):
        raise ValueError(f'zeros must be "absent", "edges" or None, not {zeros!r}')
    stored = _stored(A, zeros or default, weighted=True)
    if zeros == "absent" and scipy.sparse.issparse(A):
        stored = _without_zeros(_canonical(stored))
    csr, values = _undirected(stored)[:2]
    assert values is not None
    return ArrayGraph(csr, values)


def _stored(A: Any, zeros: Zeros, *, weighted: bool) -> Stored:
    sparse = scipy.sparse.issparse(A)
    if not sparse:
        if hasattr(A, "is_directed"):
            raise TypeError(
                "nx_blum.csgraph takes arrays; for graphs, use the functions in nx_blum"
            )
        # As objects, a list that mixes large integers with floats is not rounded.
        A = np.array(A, object) if isinstance(A, list | tuple) else np.asanyarray(A)
    if len(A.shape) != 2 or A.shape[0] != A.shape[1]:
        raise ValueError(f"the array must be square, but its shape is {A.shape}")
    limits.check_size(A.shape[0], 0)
    if sparse:
        return read_sparse(A, weighted=weighted)
    return read_dense(A, zeros, weighted=weighted)


def _undirected(stored: Stored) -> Stored:
    """A valid `Csr` with plain values. Linear time; no copy if `stored` is one."""
    if (ready := _if_symmetric(stored)) is not None:
        return ready
    stored = _canonical(stored)
    return _if_symmetric(stored) or _mirrored(stored)


def _if_symmetric(stored: Stored) -> Stored | None:
    csr, data, transposed, is_plain = stored
    words = _NO_WORDS
    if data is not None:
        if (data := machine_values(data)) is None:
            return None
        words = data.view(np.int64)
    symmetric = loops.is_symmetric(csr.indptr, csr.indices, words)
    return Stored(csr, data, transposed, is_plain) if symmetric else None


def _transpose(csr: Csr, trace: bool) -> tuple[Any, Any, Any]:
    return loops.group_entries(csr.n, csr.indices, loops.entry_rows(csr.indptr), trace)


def _canonical(stored: Stored) -> Stored:
    """The transpose: sorted, without the diagonal, and with duplicates summed."""
    csr, data, transposed, is_plain = stored
    check_range(csr.indices, csr.n)
    indptr, indices, source = _transpose(csr, data is not None)
    csr = Csr(indptr, indices)
    if data is not None:
        data = gather(data, source)
    first = np.ones(len(indices) + 1, bool)
    first[1:-1] = indices[1:] != indices[:-1]
    first[indptr] = True
    if not first.all():
        csr = keep_entries(csr, first[:-1])
        data = None if data is None else _sum_runs(data, np.flatnonzero(first))
    return Stored(csr, data, not transposed, is_plain)


def _sum_runs(data: Values, bounds: Values) -> Values:
    """The sums between consecutive bounds, in the type of `data`, as in SciPy."""
    sums = np.empty(len(bounds) - 1, data.dtype)
    for part in slices(len(sums)):
        starts, stops = bounds[:-1][part], bounds[1:][part]
        runs = data[starts[0] : stops[-1]]
        total = data[starts]
        run = np.repeat(np.arange(len(starts)), stops - starts)
        later = np.ones(len(runs), bool)
        later[starts - starts[0]] = False
        # One by one from the left, since the order decides how floats round.
        with np.errstate(all="ignore"):
            np.add.at(total, run[later], runs[later])
        sums[part] = total
    return sums


def _without_zeros(stored: Stored) -> Stored:
    csr, data, transposed, is_plain = stored
    assert data is not None
    keep = data != 0
    return Stored(keep_entries(csr, keep), compress(data, keep), transposed, is_plain)


def _mirrored(stored: Stored) -> Stored:
    """A canonical matrix united with its transpose, with which it must agree."""
    csr, data, transposed, is_plain = stored
    merged = loops.merge_rows(csr, _transpose(csr, data is not None), limits.MAX_COUNT)
    if merged is None:
        raise limits.too_many("adjacency entries")
    indptr, indices, own, opposite = merged
    union = Csr(indptr, indices)
    if data is None:
        return Stored(union, None, transposed)

    def entry_at(position: int) -> tuple[int, int]:
        i, j = ends(csr, int(position))
        return (j, i) if transposed else (i, j)

    def edge_at(position: int) -> tuple[int, int]:
        i, j = ends(csr, position)
        return min(i, j), max(i, j)

    plain = data
    if not is_plain:
        plain = from_array(data, edge_at)
        refuse_nan(plain, edge_at)
    values = gather(plain, own)
    for part in slices(len(values)):
        for e in np.flatnonzero(values[part] != plain.take(opposite[part]))[:1]:
            a, b = sorted((own[part][e], opposite[part][e]), key=entry_at)
            raise ValueError(
                f"the array is not symmetric: entry {entry_at(a)} is {data[a]} but "
                f"entry {entry_at(b)} is {data[b]}; make them equal, as "
                "numpy.minimum(A, A.T) does for a dense array, or pass one triangle of "
                "a sparse array (scipy.sparse.triu)"
            )
    return Stored(union, values, transposed)
