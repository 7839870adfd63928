"""The graph as the checker reads it: numbered nodes, and edges in batches."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, compress, islice
from operator import itemgetter
from typing import Any, Final, NamedTuple, TypeAlias

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from ..._graph.snapshot import Snapshot
from ..solution import InvalidSolution

Array: TypeAlias = NDArray[Any]

# NumPy does not look for Ctrl-C within a call, so each call gets about so many items.
BATCH: Final = 1 << 14


def batches(size: int) -> Iterator[slice]:
    """``range(size)`` in pieces."""
    return (slice(start, start + BATCH) for start in range(0, size, BATCH))


def objects(items: list[Any]) -> Array:
    """An array of Python objects, on which NumPy's arithmetic is Python's."""
    return np.fromiter(items, object, len(items))


def _table(labels: Sequence[Any]) -> Array:
    """Each label's number or -1, if all are small integers. It beats a dict."""
    table = np.full(2 * len(labels), -1, np.int32)
    for part in batches(len(labels)):
        some = labels[part]
        if set(map(type, some)) != {int} or min(some) < 0 or max(some) >= len(table):
            return table[:0].copy()
        table[array("q", some)] = np.arange(len(some)) + part.start
    return table


class Nodes:
    """The graph's nodes and their numbers."""

    def __init__(self, G: Iterable[Any]) -> None:
        self.labels = G.nodes if isinstance(G, Snapshot) else list(G)
        self._table = _table(self.labels)

    def __len__(self) -> int:
        return len(self.labels)

    @cached_property
    def _by_label(self) -> dict[Any, int]:
        return {node: v for v, node in enumerate(self.labels)}

    def numbers(self, nodes: Iterable[Any], where: str) -> Array:
        """The numbers of the `nodes`, which `where` has named."""
        rest, parts = iter(nodes), [np.empty(0, np.intp)]
        while batch := list(islice(rest, BATCH)):
            parts.append(self._look_up(batch, where))
        return np.concatenate(parts)

    def _look_up(self, batch: list[Any], where: str) -> Array:
        with suppress(TypeError, OverflowError, IndexError):
            integers = np.asarray(array("q", batch))
            found: Array = self._table[integers]
            if integers.min() >= 0 and found.min() >= 0:
                return found
        try:
            return np.array([*map(self._by_label.__getitem__, batch)], np.intp)
        except KeyError as error:
            raise InvalidSolution(
                f"node {error.args[0]!r} of {where} is not in the graph"
            ) from None

    def pair(self, u: int, v: int) -> str:
        return repr((self.labels[u], self.labels[v]))


class EdgeBatch(NamedTuple):
    """Some edges: the numbers of their ends, with ``u < v``, and their weights."""

    u: Array
    v: Array
    weight: Array  # of int64, of float64 or of the caller's objects

    def only(self, keep: Array) -> "EdgeBatch":
        return EdgeBatch(self.u[keep], self.v[keep], self.weight[keep])


def read_edges(G: Any, nodes: Nodes, key: Any) -> Iterator[EdgeBatch]:
    """Each edge that is neither a loop nor hidden, once, with its weight as given."""
    if isinstance(G, Snapshot):
        return _snapshot_edges(G, weighted=key is not None)
    return (_row_edges(nodes, first, rows, key) for first, rows in _rows(G))


def _snapshot_edges(G: Snapshot, *, weighted: bool) -> Iterator[EdgeBatch]:
    indptr, indices = G.csr
    for part in batches(len(indices)):
        v = indices[part]
        start, stop = part.start, part.start + len(v)
        first, last = indptr.searchsorted(
            np.array([start, stop - 1], np.int32), "right"
        )
        counts = np.diff(indptr[first - 1 : last + 1].clip(start, stop))
        u = np.repeat(np.arange(first - 1, last), counts)
        if weighted and G.values is not None:
            weight = G.values[part]
        else:
            weight = np.ones(len(v), np.int64)
        yield EdgeBatch(u, v.astype(np.intp), weight).only(np.flatnonzero(u < v))


def _rows(G: Any) -> Iterator[tuple[int, list[Any]]]:
    """Runs of rows, neighbour -> attributes, each with the number of its first."""
    if type(G) is nx.Graph:
        found: Iterator[Any] = map(itemgetter(1), G.adjacency())
    else:  # a subclass may have its own methods
        found = ({v: G[u][v] for v in G.neighbors(u) if v in G[u]} for u in G)
    first, size, rows = 0, 0, []
    for row in found:
        if type(row) is not dict:
            row = dict(row.items())
        rows.append(row)
        size += 1 + len(row)
        if size >= BATCH // 2:  # few enough to stay in the processor's cache
            yield first, rows
            first, size, rows = first + len(rows), 0, []
    yield first, rows


def _row_edges(nodes: Nodes, first: int, rows: list[Any], key: Any) -> EdgeBatch:
    u = np.repeat(first + np.arange(len(rows)), np.fromiter(map(len, rows), np.intp))
    v = nodes.numbers(chain.from_iterable(rows), "the edges")
    once = u < v
    u, v = u[once], v[once]
    if key is None:
        return EdgeBatch(u, v, np.ones(len(u), np.int64))
    attributes = [*compress(chain.from_iterable(map(dict.values, rows)), once.tolist())]
    if not callable(key):
        return EdgeBatch(u, v, objects([data.get(key, 1) for data in attributes]))
    labels, edges = nodes.labels, zip(u.tolist(), v.tolist(), attributes, strict=True)
    weights = [key(labels[a], labels[b], data) for a, b, data in edges]
    shown = np.array([weight is not None for weight in weights], bool)
    return EdgeBatch(u, v, objects(weights)).only(shown)
