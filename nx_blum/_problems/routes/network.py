"""The multigraph on which routes are found."""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..._graph import limits
from ..._graph.compiled import graph_kernel
from ..._graph.csr import Indices
from ..._graph.rows import Values, slices

Mask: TypeAlias = NDArray[np.bool_]


class Network(NamedTuple):
    """An undirected multigraph, in which edge ``e`` has the ends ``2e`` and ``2e + 1``.

    So an end's edge is ``end >> 1``, and the other end of that is ``end ^ 1``.
    """

    tips: Indices  # the node at each end
    first: Indices  # node v has the ends ``ends[first[v]:first[v + 1]]``
    ends: Indices

    @staticmethod
    def of(n: int, u: Values, v: Values) -> "Network":
        """The network of the edges from ``u[e]`` to ``v[e]``. Linear time."""
        limits.check_size(n, 2 * len(u))
        tips = np.empty(2 * len(u), np.int32)
        tips[::2], tips[1::2] = u, v
        off_diagonal = np.full(len(tips), -1, np.int32)
        first, _, ends = graph_kernel.group_entries(n, tips, off_diagonal, True)
        return Network(tips, first, ends)

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.first) - 1

    @property
    def degrees(self) -> NDArray[np.int64]:
        """The number of ends at each node."""
        return np.diff(self.first).astype(np.int64)


def odd_nodes(n: int, *lists: Values) -> Mask:
    """A mask of the nodes that stand in the `lists` an odd number of times."""
    counts = np.zeros(n, np.int64)
    for nodes in lists:
        for part in slices(len(nodes), max(n, 1 << 20)):
            counts += np.bincount(nodes[part], minlength=n)
    return (counts & 1).astype(bool)
