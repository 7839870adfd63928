"""The best assignment under `size`, `bottleneck` and `at_least`.

Pairs are edges here: the rows are the first nodes, and the columns follow.
"""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import Values, gather
from ..._graph.sides import Dense, SparseRows
from ..._graph.weights.values import Number
from ..assignment.assignment import Capacities, Pairs, assign
from ..assignment.matching import maximum_matching
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet
from ..progress import RisingProgress
from .at_least import shortfalls
from .borders import BoundedMatrix
from .bottleneck import fewest_entries, with_entries
from .cells import listed_cells, values_at
from .errors import competitors, listed, short_of_pairs, too_few_pairs, too_many_pairs
from .size import best_of_size


class Rules(NamedTuple):
    """A `limit` goes with neither `size` nor `bottleneck`."""

    partial: bool
    limit: Number | None
    capacities: Capacities | None
    at_least: Capacities | None
    size: int | None
    bottleneck: bool


def best_pairs(
    cells: Dense | SparseRows,
    maximize: bool,
    rules: Rules,
    labels: Sequence[Any],
    progress: Progress | None,
) -> Pairs:
    """As `assign`. The `labels` of the rows and of the columns serve in errors."""
    report = RisingProgress(progress, max(len(labels[0]), 1))
    matrix = BoundedMatrix.of(cells, maximize, rules.capacities, rules.at_least, report)
    pairs = _solve(matrix, rules, lambda short: _shortage(matrix, short, labels))
    if rules.bottleneck and len(pairs.u):
        matrix = _with_best_worst_cell(matrix, pairs)
        pairs = _solve(matrix, rules._replace(partial=True), None)
    report.finish()
    return pairs.u.astype(np.int64), pairs.v - np.int64(matrix.rows)


def _solve(
    matrix: BoundedMatrix, rules: Rules, error: Callable[[EdgeSet], Exception] | None
) -> EdgeSet:
    size, strict = rules.size, not rules.partial
    endless = -math.inf if matrix.maximize else math.inf
    if rules.limit is None or rules.limit == endless:
        many = matrix.largest(fill=strict and size is None and rules.limit is None)
    elif rules.limit == -endless:
        matrix.largest(fill=False)  # which checks the cells
        many = matrix.smallest()
    else:
        limit = Fraction(rules.limit)
        many = matrix.within_limit(-limit if matrix.maximize else limit)
    if strict and size is not None and size > len(many.u):
        raise too_few_pairs(size, len(many.u))
    if strict and error and shortfalls(many, matrix.least).any():
        raise error(many)
    if size is None or size >= len(many.u):
        return many
    few = matrix.smallest()
    if size >= len(few.u):
        return best_of_size(matrix, size, few, many)
    if strict:
        raise too_many_pairs(size, len(few.u))
    # At first each pair serves two nodes that are short, and later one.
    twice = matrix.with_capacity(matrix.least)
    both = twice.largest(fill=False)
    if size <= len(both.u):
        return best_of_size(twice, size, EdgeSet.none(), both)
    return best_of_size(matrix._replace(pairs_are_scarce=True), size, both, few)


def _shortage(
    matrix: BoundedMatrix, pairs: EdgeSet, labels: Sequence[Any]
) -> Exception:
    """Name the competitors of one side: the rows, unless only columns are short."""
    lack, rows = shortfalls(pairs, matrix.least), matrix.rows
    is_row = np.arange(matrix.n) < rows
    short = (lack > 0) & (is_row if lack[:rows].any() else ~is_row)
    graph = listed_cells(matrix.cells, matrix.maximize)._replace(values=None).as_graph()

    def name(nodes: Values) -> str:
        if nodes[0] < rows:
            return listed("row", labels[0], nodes)
        return listed("column", labels[1], nodes - rows)

    crowd, partners = competitors(graph[0], pairs, short)
    return short_of_pairs(int(lack.sum()), crowd, partners, name)


def _with_best_worst_cell(matrix: BoundedMatrix, pairs: EdgeSet) -> BoundedMatrix:
    """Without the worst cells, as far as as many `pairs` remain that are no shorter."""
    maximize, size, least = matrix.maximize, len(pairs.u), matrix.least
    used = values_at(matrix.cells, pairs.u, pairs.v - matrix.rows)
    worst = used.min() if maximize else used.max()
    cells = listed_cells(matrix.cells, maximize, worst)
    assert cells.values is not None
    served = int(least.sum() - shortfalls(pairs, least).sum())
    is_row = np.arange(matrix.n) < matrix.rows

    def suffice(entries: Indices) -> bool:
        """As a set grows, each pair serves two nodes, later one, and then none."""
        matrix.progress(0, 0)
        part = SparseRows(*with_entries(cells.csr, entries), None, cells.width)
        if most_pairs(part, matrix.capacity) < size:
            return False
        if not served:
            return True
        sides = (np.where(side, least, matrix.capacity) for side in (is_row, ~is_row))
        enough = sum(most_pairs(part, side) for side in sides) >= served
        return enough and size + most_pairs(part, least) >= served

    entries = fewest_entries(cells.values, maximize, suffice)
    values = gather(cells.values, entries)
    rows = with_entries(cells.csr, entries)
    return matrix._replace(cells=SparseRows(*rows, values, cells.width))


def most_pairs(cells: SparseRows, capacity: Values) -> int:
    """Within a `capacity` for each row and then each column."""
    n = cells.shape[0]
    if not (capacity[:n].any() and capacity[n:].any()):
        return 0
    if (capacity == 1).all():
        return int(np.count_nonzero(maximum_matching(cells)[0] >= 0))
    free = cells._replace(values=np.zeros(len(cells.indices), np.int64))
    return len(assign(free, False, True, None, (capacity[:n], capacity[n:]))[0])
