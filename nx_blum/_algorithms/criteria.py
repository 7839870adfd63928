"""`ranked`: several criteria in strict order, as one exact weight."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from .._graph import limits
from .._graph.adjacency import adjacency
from .._graph.graphs.edge_list import weigh
from .._graph.graphs.reader import from_networkx
from .._graph.names import Graph, Node, WeightSpec
from .._graph.rows import Values, slices
from .._graph.snapshot import Snapshot
from .._graph.weights.scaling import scale, written_out
from .._graph.weights.values import not_finite, plain_number
from .._problems.matching.edges import EdgeSet
from .._storage import store_as


class RankedWeight:
    """The weight function that `ranked` returns: a table, so that it can be pickled."""

    def __init__(
        self, keys: Sequence[WeightSpec], table: Mapping[tuple[Node, Node], Any]
    ) -> None:
        self._keys = keys  # the criteria that are attributes
        # By edge: its weight and then the values of the keys, or None if it is hidden.
        self._table = table

    def __call__(self, u: Node, v: Node, data: Mapping[Any, Any]) -> int | float | None:
        try:
            row = self._table[u, v] if (u, v) in self._table else self._table[v, u]
        except KeyError:
            if u == v:
                raise ValueError(
                    f"the self-loop at node {u!r} was not in the graph when ranked was "
                    "called, or had no valid number for some criterion"
                ) from None
            raise _stale(u, v, "was not in the graph") from None
        if row is None:
            return None
        for i, key in enumerate(self._keys, 1):
            value = data.get(key, 1)
            if value is not row[i] and plain_number(value) != row[i]:
                raise _stale(u, v, f"had another {key!r}")
        weight: int | float = row[0]
        return weight

    def __eq__(self, other: object) -> bool:
        """By value, so that a solution equals its stored copy."""
        return isinstance(other, RankedWeight) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return len(self._table)

    def __repr__(self) -> str:
        return f"<nx_blum ranked weights of {len(self._table)} edges>"


store_as("ranked weight", RankedWeight, attrgetter("_keys", "_table"))


def _stale(u: Node, v: Node, change: str) -> ValueError:
    return ValueError(
        f"edge {(u, v)!r} {change} when ranked was called; call it again on the graph "
        "as it is now"
    )


def ranked(G: Graph, *criteria: WeightSpec) -> RankedWeight:
    """Make one weight of several criteria, so that no lesser one outweighs a greater.

    Under it, two sets of edges compare by their totals of the first criterion, then, if
    those are equal, by the second, and so on, exactly. All criteria count in the same
    direction; to turn one round, negate it in a function.

    Parameters
    ----------
    G : NetworkX graph
        Undirected, and not a multigraph.
    *criteria : hashable, callable or None
        Each is a ``weight`` as in `max_weight_matching`, the gravest first. An edge
        that any of them hides is hidden, and one that any forbids is forbidden.

    Returns
    -------
    callable
        A weight function for `G`, its copies and its subgraphs. Its values are integers
        that serve only to compare. It can be pickled if the nodes can.

    Raises
    ------
    TypeError, ValueError
        If there is no criterion, or a value is not a real number or is NaN, or an edge
        has both infinities.

    Notes
    -----
    The criteria are read now, once for each edge. The function raises ``ValueError``
    for an edge that has been added since, or if one of those attributes has changed.

    Examples
    --------
    Avoid repeats at any distance, and then keep the distance short:

    >>> import networkx as nx, nx_blum
    >>> G = nx.Graph()
    >>> G.add_edges_from(["ab", "cd"], repeats=0, distance=9)
    >>> G.add_edge("a", "c", repeats=1, distance=0)
    >>> G.add_edge("b", "d", repeats=0, distance=0)
    >>> rules = nx_blum.ranked(G, "repeats", "distance")
    >>> sorted(nx_blum.min_weight_matching(G, weight=rules))
    [('a', 'b'), ('c', 'd')]
    """
    if not criteria:
        raise TypeError("ranked needs at least one criterion after the graph")
    if isinstance(G, Snapshot):
        raise TypeError(
            "a snapshot holds one weight, so rank the graph itself and then take the "
            "snapshot: from_networkx(G, weight=ranked(G, ...))"
        )
    graph = from_networkx(G, None)
    edges = EdgeSet.of(graph.csr)
    pairs = list(edges.labelled(graph.nodes))
    columns = [_read(G, criterion, graph, edges) for criterion in criteria]
    weights = _combined(graph, columns)
    _forbid(weights, columns, pairs)
    named = [
        i for i, key in enumerate(criteria) if key is not None and not callable(key)
    ]
    rows = zip(weights, *(columns[i].values.tolist() for i in named), strict=True)
    shown = np.logical_and.reduce([column.shown for column in columns]).tolist()
    table = {
        pair: row if is_shown else None
        for pair, row, is_shown in zip(pairs, rows, shown, strict=True)
    }
    for node in (graph.nodes[v] for v in graph.loops):
        # A matching ignores a loop whatever it holds, so any error waits for its use.
        with suppress(Exception):
            table[node, node] = _loop_row(G, node, criteria, named)
    return RankedWeight([criteria[i] for i in named], table)


def _loop_row(
    G: Graph, node: Node, criteria: Sequence[WeightSpec], named: list[int]
) -> tuple[Any, ...] | None:
    """A self-loop's row. No choice ties it to other edges, so its sign is enough."""
    data, values = adjacency(G)[node][node], []
    for criterion in criteria:
        value = weigh(criterion, node, node, data)
        if value is None and callable(criterion):
            return None
        number = plain_number(value)
        if number is None or number != number:
            raise ValueError(value)
        values.append(number)
    if infinities := {math.inf, -math.inf}.intersection(values):
        (weight,) = infinities
    else:
        weight = next((1 if value > 0 else -1 for value in values if value), 0)
    return weight, *(values[i] for i in named)


class _Column(NamedTuple):
    """One criterion, by edge."""

    values: Values  # 0 where it is hidden
    shown: Values


def _read(G: Graph, criterion: WeightSpec, graph: Snapshot, edges: EdgeSet) -> _Column:
    shown = []

    def noting(u: Node, v: Node, data: Any) -> Any:
        value = criterion(u, v, data)  # type: ignore[operator]
        shown.append(value is not None)
        return 0 if value is None else value

    read = from_networkx(G, noting if callable(criterion) else criterion)
    if not all(map(np.array_equal, read.csr, graph.csr)):
        raise RuntimeError("the graph changed while it was being read")
    count = len(edges.u)
    values = (
        np.ones(count, np.int64) if read.values is None else read.values[edges.entry]
    )
    return _Column(values, np.array(shown, bool) if shown else np.ones(count, bool))


def _combined(graph: Snapshot, columns: list[_Column]) -> Values:
    """Integers in which one step of a criterion exceeds the `span` of all later ones.

    The span, the sum of the magnitudes, bounds the difference of any two totals.
    """
    total: Values = np.zeros(len(columns[0].values), object)
    span = 0
    for values, _ in reversed(columns):
        finite = np.where(not_finite(values), 0, values)
        counts = written_out(scale(graph.csr, finite, (), minimise=False)[1], object)
        step = span + 1
        span += step * sum(sum(map(abs, counts[part])) for part in slices(len(counts)))
        limits.check_weights(span.bit_length() * len(total), span.bit_length())
        for part in slices(len(total), 1 << 14):
            total[part] += counts[part] * step
    return total


def _forbid(weights: Values, columns: list[_Column], pairs: list[Any]) -> None:
    """Let an infinite criterion make the weight infinite."""
    for values, _ in columns:
        for edge in np.flatnonzero(not_finite(values)).tolist():
            infinity = math.inf if values[edge] > 0 else -math.inf
            if weights[edge] == -infinity:
                raise ValueError(
                    f"edge {pairs[edge]!r} is inf by one criterion and -inf by "
                    "another; only one of them can forbid it"
                )
            weights[edge] = infinity
