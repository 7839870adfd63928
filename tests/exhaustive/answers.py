"""How to judge each kind of result. Each function takes the result and its `Case`."""

from collections import Counter
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

import nx_blum

from ..support import pairs_of
from .instances import GAP_METRICS


class Case(NamedTuple):
    instance: Any
    rules: dict
    search: Any
    call: Any

    def edges(self, pairs):
        """A list of edges by number, from pairs of the caller's nodes."""
        numbers = self.call.numbers
        return [tuple(sorted((numbers[u], numbers[v]))) for u, v in pairs]

    def assert_optimal(self, edges):
        assert len(set(edges)) == len(edges)
        assert self.search.ranks.get(frozenset(edges)) == self.search.best, edges


def pairs(result, case):
    order = list(case.call.numbers)
    assert type(result) is set and all(
        order.index(u) < order.index(v) for u, v in result
    )
    case.assert_optimal(case.edges(result))


def solution(result, case):
    pairs(set(result.pairs), case)
    nx_blum.verify(*case.call.arguments, result)


def ranking(result, case):
    """All matchings, or all the largest, each once and from the best down."""
    found, (ranks, best) = (
        [frozenset(case.edges(each)) for each in result],
        (case.search.ranks, case.search.best),
    )
    wanted = [
        edges for edges, rank in ranks.items() if rank.minus_pairs == best.minus_pairs
    ]
    assert Counter(found) == Counter(wanted)
    assert found == sorted(found, key=ranks.get)


def edges_of_optima(result, case):
    always, ever = (
        frozenset.intersection(*case.search.optima),
        frozenset.union(*case.search.optima),
    )
    assert [set(case.edges(edges)) for edges in result] == [always, ever - always]


def decomposition(result, case):
    nodes = set(range(case.instance.n))
    missable = nodes - set.intersection(*(set().union(*m) for m in case.search.optima))
    barrier = (
        set().union(*(e for e in case.instance.weights if missable & set(e))) - missable
    )
    parts = [{case.call.numbers[v] for v in part} for part in result]
    assert parts == [missable, barrier, nodes - missable - barrier]


def both_ways(result, case):
    """A dict of mates, or a set that has each pair in both directions."""
    listed = set(result.items() if isinstance(result, dict) else result)
    assert listed == {(v, u) for u, v in listed}
    case.assert_optimal(set(case.edges(listed)))


def cover(result, case):
    case.assert_optimal(set(case.edges(result)))


def subgraph(result, case):
    assert list(result) == list(case.call.numbers)
    case.assert_optimal(case.edges(result.edges()))


def _assert_repeats_optimal(steps, case):
    times = Counter(case.edges(steps))
    assert times.keys() == case.instance.weights.keys() and max(times.values()) <= 2
    case.assert_optimal([edge for edge, count in times.items() if count == 2])


def eulerian_graph(result, case):
    _assert_repeats_optimal(result.edges(), case)


def walk(result, case):
    given, ends = case.call.keywords, {"source": result[0][0], "target": result[-1][1]}
    assert [v for _, v in result[:-1]] == [u for u, _ in result[1:]]
    assert all(given.get(end, node) == node for end, node in ends.items())
    if given.get("cycle", True) and not given.keys() >= ends.keys():
        assert ends["source"] == ends["target"]
    _assert_repeats_optimal(result, case)


def mates(result, case):
    assert result.dtype == np.int32 and len(result) == case.instance.n
    case.assert_optimal(pairs_of(result))


def rows_and_columns(result, case):
    rows, columns = result
    edges = list(
        zip(rows.tolist(), (columns + case.instance.rows).tolist(), strict=True)
    )
    assert rows.dtype == columns.dtype == np.int64 and edges == sorted(edges)
    case.assert_optimal(edges)


def permutation(result, case):
    edges = [(i, j) for i, j in enumerate(result.tolist()) if j >= 0]
    if case.rules.get("perm_type", "row") == "row":
        edges = [(i, j) for j, i in edges]
    case.assert_optimal([(i, case.instance.rows + j) for i, j in edges])


def partners_of_points(result, case):
    """On a line, the pairs must also keep their order."""
    n, _, _, rows, points, metric = case.instance
    assert result.dtype == np.int32 and len(result) == (n if rows is None else rows)
    if rows is None:
        edges = pairs_of(result)
    else:
        edges = [(i, rows + j) for i, j in enumerate(result.tolist()) if j >= 0]
    case.assert_optimal(edges)
    if points.shape[1] == 1 and metric in GAP_METRICS:
        ends = [points[list(edge), 0].tolist() for edge in edges]
        ends = sorted(map(sorted, ends) if rows is None else ends)
        assert all(a[1] <= b[rows is not None] for a, b in combinations(ends, 2)), edges
