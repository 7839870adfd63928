"""The nested odd sets of a certificate."""

from collections.abc import Sequence

import numpy as np

from ..solution import InvalidSolution, OddSet
from .graph import Array, Nodes


class SetTree:
    """The odd sets as a tree: 0 is an added root, and ``s + 1`` is ``sets[s]``."""

    def __init__(self, nodes: Nodes, sets: Sequence[OddSet]) -> None:
        self.parent, depth = [0], [0]
        for s, odd_set in enumerate(sets):
            if odd_set.parent is not None and odd_set.parent not in range(s):
                raise InvalidSolution(
                    f"the parent of odd set {s} is not an earlier set"
                )
            self.parent.append(0 if odd_set.parent is None else int(odd_set.parent) + 1)
            depth.append(depth[self.parent[-1]] + 1)
        self.depth = np.array(depth)
        # ``above[k][s]`` lies 2**k steps above s, or is the root.
        self.above = [np.array(self.parent)]
        while self.above[-1].any():
            self.above.append(self.above[-1][self.above[-1]])
        members = nodes.numbers((v for s in sets for v in s.nodes), "the odd sets")
        for v in np.flatnonzero(np.bincount(members) > 1):
            raise InvalidSolution(f"the odd sets list node {nodes.labels[v]!r} twice")
        self.smallest = np.zeros(len(nodes), np.intp)  # by node
        counts = [0, *(len(odd_set.nodes) for odd_set in sets)]
        self.smallest[members] = np.repeat(np.arange(len(counts)), counts)

    def common(self, u: Array, v: Array) -> Array:
        """For each two nodes, the smallest set that holds both. O(log depth) steps."""
        a, b = self.smallest[u], self.smallest[v]
        result = np.where(a == b, a, 0)
        apart = np.flatnonzero((a != b) & (a > 0) & (b > 0))
        a, b = a[apart], b[apart]
        lead = self.depth[a] - self.depth[b]
        a, b, lead = np.where(lead > 0, a, b), np.where(lead > 0, b, a), abs(lead)
        for k, above in enumerate(self.above):  # lift a to the depth of b
            a = np.where(lead >> k & 1, above[a], a)
        for above in reversed(self.above):  # lift both while they stay apart
            differ = above[a] != above[b]
            a, b = np.where(differ, above[a], a), np.where(differ, above[b], b)
        result[apart] = np.where(a == b, a, self.above[0][a])
        return result

    def totals(self, sets: Array) -> list[int]:
        """For each set, how many of `sets` are it or lie within it."""
        count: list[int] = np.bincount(sets, minlength=len(self.parent)).tolist()
        for s in range(len(count) - 1, 0, -1):
            count[self.parent[s]] += count[s]
        return count
