"""Leaving out isolated nodes, of which raw ids used as row numbers give millions.

A solver takes dozens of words for each node, with edges or without.
"""

from typing import Any, Final, NamedTuple

import numpy as np

from .csr import Csr, Indices
from .rows import Values, gather, slices

_FEW_NODES: Final = 10_000


class Linked(NamedTuple):
    """A graph without its isolated nodes. Nodes and entries keep their order."""

    csr: Csr
    original: Indices  # each node's number in the whole graph
    n: int  # the nodes of the whole graph

    def spread(self, values: Values, fill: Any) -> Values:
        """Values by node, for the whole graph."""
        result = np.empty(self.n, values.dtype)
        for part in slices(self.n):
            result[part] = fill
        for part in slices(len(values)):
            result[self.original[part]] = values[part]
        return result

    def mates(self, mate: Indices) -> Indices:
        """A matching, for the whole graph."""
        return self.spread(np.where(mate < 0, mate, gather(self.original, mate)), -1)


def linked_part(csr: Csr) -> Linked | None:
    """The nodes with edges, or None unless most of very many have none. O(n + m)."""
    if len(csr.indptr) <= _FEW_NODES:
        return None
    has_edge = csr.indptr[1:] > csr.indptr[:-1]
    if 2 * np.count_nonzero(has_edge) > csr.n:
        return None
    original = np.flatnonzero(has_edge).astype(np.int32)
    number = np.empty(csr.n, np.int32)
    number[original] = np.arange(len(original))
    indptr = np.append(gather(csr.indptr, original), csr.indptr[-1:])
    return Linked(Csr(indptr, gather(number, csr.indices)), original, csr.n)
