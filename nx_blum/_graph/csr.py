"""What the solvers are given."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

Indices: TypeAlias = NDArray[np.int32]


class Csr(NamedTuple):
    """A simple undirected graph on the nodes ``0 .. n-1``.

    The neighbours of ``v`` are ``indices[indptr[v]:indptr[v + 1]]``, in any order.
    Each edge stands in both rows, once; there are no loops. Both arrays are
    contiguous and may be read-only. The core trusts all this without checking.
    """

    indptr: Indices
    indices: Indices

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.indptr) - 1


class WeightedGraph(Protocol):
    """What any reader makes: a snapshot, or the graph of an array."""

    @property
    def csr(self) -> Csr: ...

    @property
    def values(self) -> NDArray[Any] | None:
        """The plain value of each entry of `Csr.indices`, or None for weight 1."""

    @property
    def nodes(self) -> Sequence[Any]:
        """The nodes by number, to name them in errors."""


class IntegerWeights(NamedTuple):
    """One exact integer per entry of `Csr.indices`, equal for both copies of an edge.

    Entry ``e`` is the integer ``values[e] * 2**exponent``, and the caller's weight
    is that integer times `unit`. Finite doubles stay doubles, so that scaling them
    costs no memory; `exponent` (of either sign) is 0 for the other two forms.
    """

    values: NDArray[np.int64] | NDArray[np.float64] | NDArray[np.object_]
    exponent: int
    unit: Fraction
    low: int  # the least integer, 0 without edges
    high: int  # the greatest
