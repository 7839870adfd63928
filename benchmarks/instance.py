"""One benchmark graph, in the form that each solver takes."""

from fractions import Fraction
from typing import NamedTuple

import networkx as nx
import numpy as np
import scipy.sparse


class Instance(NamedTuple):
    """The edges ``u[i] < v[i]``, each once, in sorted order."""

    n: int
    u: np.ndarray
    v: np.ndarray
    weight: np.ndarray

    def to_csr(self) -> scipy.sparse.csr_array:
        rows = np.concatenate([self.u, self.v]).astype(np.int32)
        columns = np.concatenate([self.v, self.u]).astype(np.int32)
        data = np.concatenate([self.weight, self.weight])
        return scipy.sparse.csr_array((data, (rows, columns)), shape=(self.n, self.n))

    def to_networkx(self) -> nx.Graph:
        G = nx.empty_graph(self.n)
        columns = self.u.tolist(), self.v.tolist(), self.weight.tolist()
        G.add_weighted_edges_from(zip(*columns, strict=True))
        return G

    def measure(self, mate: np.ndarray) -> tuple[int, Fraction]:
        """Check that `mate` is a matching, and return its size and exact weight."""
        chosen = (mate[self.u] == self.v) & (mate[self.v] == self.u)
        if 2 * chosen.sum() != (mate >= 0).sum():
            raise AssertionError("the result is not a matching")
        return int(chosen.sum()), sum(map(Fraction, self.weight[chosen].tolist()))


def shuffled(
    n: int, u: np.ndarray, v: np.ndarray, weight: np.ndarray | int = 1
) -> Instance:
    """Rename the nodes at random; drop loops, and all but the first of twin edges."""
    name = np.random.default_rng(n).permutation(n)
    weight = np.broadcast_to(weight, u.shape)[u != v]
    u, v = name[u[u != v]], name[v[u != v]]
    keys, first = np.unique(np.minimum(u, v) * n + np.maximum(u, v), return_index=True)
    return Instance(n, keys // n, keys % n, weight[first])
