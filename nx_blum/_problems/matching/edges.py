"""Between a CSR graph and a list of its edges."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._graph import limits
from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values, compress, gather, keep_entries
from ..._graph.weights.scaling import scale


class EdgeSet(NamedTuple):
    """Some edges, each once."""

    u: Indices
    v: Indices
    entry: Indices  # where the graph's weights have that of the edge

    @staticmethod
    def of(csr: Csr) -> "EdgeSet":
        """All edges, with ``u < v``."""
        rows = graph_kernel.entry_rows(csr.indptr)
        entries = EdgeSet(rows, csr.indices, np.arange(len(rows), dtype=np.int32))
        return entries.where(rows < csr.indices)

    @staticmethod
    def none() -> "EdgeSet":
        return EdgeSet(*np.empty((3, 0), np.int32))

    @staticmethod
    def joined(parts: list["EdgeSet"]) -> "EdgeSet":
        columns = zip(*parts, strict=True)
        return EdgeSet(*(np.concatenate(column, dtype=np.int32) for column in columns))

    def where(self, keep: Values) -> "EdgeSet":
        return EdgeSet(*(compress(column, keep) for column in self))

    def labelled(self, nodes: Sequence[Any]) -> Iterator[tuple[Any, Any]]:
        """The edges in the caller's nodes."""
        ends = zip(self.u.data, self.v.data, strict=True)
        return ((nodes[u], nodes[v]) for u, v in ends)

    def degrees(self, n: int) -> Values:
        return np.bincount(self.u, minlength=n) + np.bincount(self.v, minlength=n)

    def matched(self, mate: Indices) -> Values:
        """A mask of those in the matching."""
        return np.equal(gather(mate, self.u), self.v)

    def graph(self, n: int) -> tuple[Csr, Indices]:
        """Their graph, and the `entry` of each of its entries. Linear time."""
        limits.check_size(n, 2 * len(self.u))
        both = EdgeSet.joined([self, EdgeSet(self.v, self.u, self.entry)])
        indptr, indices, source = graph_kernel.group_entries(n, both.u, both.v, True)
        return Csr(indptr, indices), gather(both.entry, source)


def weights_at(weights: IntegerWeights, entries: Values) -> IntegerWeights:
    """The weights of these entries, with the bounds of all."""
    return weights._replace(values=gather(weights.values, entries))


def kept_part(
    csr: Csr, weights: IntegerWeights, keep: Values
) -> tuple[Csr, IntegerWeights]:
    """The masked entries, with the narrowest integers that are in the same ratios."""
    return scale(
        keep_entries(csr, keep), compress(weights.values, keep), (), minimise=False
    )


def components(csr: Csr) -> Indices:
    """The number of each node's strong component. The rows need not be symmetric."""
    # Imported here, since a plain matching needs no SciPy.
    from scipy.sparse import csgraph, csr_array

    ones = np.ones(len(csr.indices))
    matrix = csr_array((ones, csr.indices, csr.indptr), shape=(csr.n, csr.n), copy=True)
    matrix.sum_duplicates()  # on which SciPy's search may not end
    labels: Indices = csgraph.connected_components(matrix, connection="strong")[1]
    return labels


def stable_order(keys: Indices, count: int) -> Indices:
    """The positions of keys in ``range(count)``, in their order. Linear time."""
    off_diagonal = np.full(len(keys), -1, np.int32)
    order: Indices = graph_kernel.group_entries(count, keys, off_diagonal, True)[2]
    return order
