"""Ties broken at random: the solver gets the graph in a random order.

All orders of the nodes, and of each node's neighbours, are equally likely. So the
caller's order leaves no trace, and nodes that a symmetry exchanges fare alike.
"""

import numbers
from typing import Any

import networkx as nx
import numpy as np

from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values, gather, slices
from .compiled import kernel
from .weighted import Duals


def draw(seed: Any) -> int | None:
    """Random bits from whatever NetworkX takes as a seed, or None for no seed."""
    if seed is None:
        return None
    if isinstance(seed, numbers.Integral):
        seed = int(seed)
    try:
        generator = nx.utils.create_py_random_state(seed)
    except ValueError:
        raise ValueError(
            "seed must be an int, a random.Random, a NumPy Generator or RandomState, "
            f"or None, not {seed!r}"
        ) from None
    # Only `random` is common to all the kinds, and repeatable in every Python.
    return sum(int(generator.random() * 2**53) << 53 * i for i in range(3))


class Shuffled:
    """A graph in the order that random `bits` give, and the way back. Linear time."""

    def __init__(self, csr: Csr, weights: IntegerWeights | None, bits: int) -> None:
        source = np.random.PCG64(bits)
        self._old = _random_words(source, csr.n)
        indices = _random_words(source, len(csr.indices))
        # Machine numbers move along with their entries, and objects follow later.
        if weights is None:
            words = np.empty(0, np.int64)
        elif weights.values.dtype == object:
            words = np.arange(len(indices), dtype=np.int64)
        else:
            words = weights.values.view(np.int64)
        self._new, indptr, words = kernel.shuffle(*csr, words, self._old, indices)
        self.csr, self.weights = Csr(indptr, indices), weights
        if weights is not None:
            kind = weights.values.dtype
            moved = (
                gather(weights.values, words) if kind.hasobject else words.view(kind)
            )
            self.weights = weights._replace(values=moved)

    def shuffle_mates(self, mate: Indices) -> Indices:
        return _renamed(mate, self._old, self._new)

    def restore_mates(self, mate: Indices) -> Indices:
        return _renamed(mate, self._new, self._old)

    def shuffle(self, by_node: Values) -> Values:
        return gather(by_node, self._old)

    def restore(self, by_node: Values) -> Values:
        return gather(by_node, self._new)

    def restore_duals(self, duals: Duals) -> Duals:
        return duals._replace(
            node_weight=self.restore(duals.node_weight),
            node_set=self.restore(duals.node_set),
        )


def _random_words(source: np.random.PCG64, count: int) -> Indices:
    """The generator's raw output, which stays the same in every version of NumPy."""
    words = np.empty((count + 1) // 2, np.uint64)
    for part in slices(len(words), 1 << 14):
        words[part] = source.random_raw(len(words[part]))
    return words.view(np.int32)[:count]


def _renamed(mate: Indices, source: Indices, name: Indices) -> Indices:
    """The mates when node ``v`` is called ``name[v]``, which `source` undoes."""
    return gather(np.append(name, np.int32(-1)), gather(mate, source))
