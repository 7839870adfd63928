"""From the stored entries of a sparse array to the CSR form of its graph."""

from collections.abc import Callable
from typing import Any, Final

import numpy as np

from .. import limits
from ..compiled import graph_kernel
from ..csr import Csr, Indices
from ..rows import Values, compress, ends, gather, keep_entries, slices
from ..tables.table import PASS_MISSING
from ..weights.values import machine_values, plain_values, refuse_nan
from .rounding import Rounding, not_symmetric
from .sparse import StoredEntries, check_range

_NO_WORDS: Final = np.empty(0, np.int64)


def undirected(stored: StoredEntries) -> StoredEntries:
    """A valid `Csr` with plain values. Linear time; no copy if `stored` is one."""
    if (ready := _if_symmetric(stored)) is not None:
        return ready
    if stored.data is not None and graph_kernel.is_symmetric(*stored.csr, _NO_WORDS):
        pairs = _MirroredEntries(stored)
        pairs.refuse_early()
        return pairs.settled(stored.csr, None, _transpose(stored.csr, True)[2])
    stored = _canonical(stored)
    return _if_symmetric(stored) or _mirrored(stored)


def _if_symmetric(stored: StoredEntries) -> StoredEntries | None:
    csr, data, transposed = stored
    words = _NO_WORDS
    if data is not None:
        if (data := machine_values(data)) is None:
            return None
        words = data.view(np.int64)
    symmetric = graph_kernel.is_symmetric(csr.indptr, csr.indices, words)
    return StoredEntries(csr, data, transposed) if symmetric else None


def _transpose(csr: Csr, trace: bool) -> tuple[Any, Any, Any]:
    return graph_kernel.group_entries(
        csr.n, csr.indices, graph_kernel.entry_rows(csr.indptr), trace
    )


def _canonical(stored: StoredEntries) -> StoredEntries:
    """The transpose: sorted, without the diagonal, and with duplicates summed."""
    csr, data, transposed = stored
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
    return StoredEntries(csr, data, not transposed)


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


def without(
    stored: StoredEntries, is_absent: Callable[[Values], Values]
) -> StoredEntries:
    """The entries whose duplicates do not add up to a value that `is_absent`."""
    csr, data, transposed = _canonical(stored)
    assert data is not None
    keep = ~is_absent(data)
    return StoredEntries(keep_entries(csr, keep), compress(data, keep), transposed)


def _mirrored(stored: StoredEntries) -> StoredEntries:
    """A canonical matrix united with its transpose, with which it must agree."""
    csr, data, transposed = stored
    merged = graph_kernel.merge_rows(
        csr, _transpose(csr, data is not None), limits.MAX_COUNT
    )
    if merged is None:
        raise limits.too_many("adjacency entries")
    indptr, indices, own, images = merged
    if data is None:
        return StoredEntries(Csr(indptr, indices), None, transposed)
    return _MirroredEntries(stored).settled(Csr(indptr, indices), own, images)


class _MirroredEntries:
    """Gives each pair one plain value, from a matrix with sorted rows and no loops."""

    def __init__(self, stored: StoredEntries) -> None:
        assert stored.data is not None
        self.csr, self.given, self.transposed = (
            stored.csr,
            stored.data,
            stored.transposed,
        )
        self.plain = plain = plain_values(self.given, self._edge_at)
        refuse_nan(plain, self._edge_at, PASS_MISSING)
        starts = self.csr.indptr
        self.rounding = Rounding(
            self.given.dtype, lambda i: plain[starts[i] : starts[i + 1]]
        )

    def _edge_at(self, position: int) -> tuple[int, int]:
        i, j = ends(self.csr, position)
        return min(i, j), max(i, j)

    def refuse_early(self) -> None:
        """Judge the first unequal pair of a symmetric pattern, without a copy."""
        if self.plain.dtype != object:
            found = graph_kernel.first_unequal(*self.csr, self.plain.view(np.int64))
            if found is not None:
                self._upper(np.array(found[:1]), np.array(found[1:]))

    def settled(
        self, union: Csr, own: Indices | None, images: Indices
    ) -> StoredEntries:
        """The `union` with its values.

        Each of its entries has two positions in the matrix, which are the same if the
        pair is stored once. Without `own`, the union has the matrix's entries.
        """
        values = np.empty(len(images), self.plain.dtype)
        for part in slices(len(values), 1 << 16):
            there = images[part]
            here = np.arange(len(there)) + part.start if own is None else own[part]
            values[part] = self._upper(here, there)
        return StoredEntries(union, values, self.transposed)

    def _upper(self, here: Values, there: Values) -> Values:
        """Of each two mirrored entries, which must agree, the caller's upper one."""
        upper, lower = np.minimum(here, there), np.maximum(here, there)
        if self.transposed:
            upper, lower = lower, upper
        values, images = self.plain.take(upper), self.plain.take(lower)
        differ = np.flatnonzero((values != images) & (here < there))
        if len(differ):
            upper, lower, columns = upper[differ], lower[differ], self.csr.indices
            k = self.rounding.first_conflict(
                values[differ],
                images[differ],
                lambda chosen: (columns[lower[chosen]], columns[upper[chosen]]),
            )
            if k is not None:
                a, b = self.given[upper[k]], self.given[lower[k]]
                raise not_symmetric(self._edge_at(upper[k]), a, b, self._remedy())
        return values

    def _remedy(self) -> str | None:
        """Code that keeps the entries stored one way, which SciPy compares with 0."""
        if self.plain.min() > 0:
            return "A.maximum(A.T)"
        return "A.minimum(A.T)" if self.plain.max() < 0 else None
