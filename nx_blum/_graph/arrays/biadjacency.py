"""From an array of rows against columns to a snapshot of its graph."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, Literal

from ..names import Node
from ..rows import ends
from ..snapshot import Snapshot
from ..tables.libraries import axes_of
from ..tables.table import PASS_MISSING
from ..weights.values import refuse_nan
from .square import dense_snapshot
from .two_sided import listed_costs


def from_biadjacency(
    cost: Any, *, missing: Literal["absent"] | None = None
) -> Snapshot:
    """Take an immutable snapshot of a matrix of rows against columns, as a graph.

    This gives assignments `solve`, `verify`, `best_matchings`, `optimal_edges` and the
    other functions on graphs.

    Parameters
    ----------
    cost : array_like, table or sparse array, shape (n, m)
        As in `nx_blum.csgraph.linear_sum_assignment`. So a zero is an edge like any
        other, and a cell that is masked or not stored is none. ``inf`` forbids a pair
        in a minimum, and ``-inf`` in a maximum.
    missing : {"absent"}, optional
        Makes blank cells (NaN, None, ``NA`` or null) no edge. By default they are
        errors.

    Returns
    -------
    snapshot
        As from `from_networkx`. Row i is node i, and column j is node n + j. But if a
        table's rows and columns share no label, the labels are the nodes. The rows
        come first, and so they do in each pair.

    Raises
    ------
    ValueError
        If `cost` is not a matrix, is corrupt or too large, holds NaN, or repeats a
        label that would be a node.
    TypeError
        If the costs are not real numbers.

    Examples
    --------
    >>> import nx_blum, pandas as pd
    >>> snapshot = nx_blum.from_biadjacency([[4, 1, 3], [2, 6, 5]])
    >>> sorted(nx_blum.min_weight_matching(snapshot))
    [(0, 3), (1, 2)]
    >>> hours = pd.DataFrame([[4, 2], [None, 3]], ["ann", "bo"], ["cut", "sew"])
    >>> snapshot = nx_blum.from_biadjacency(hours, missing="absent")
    >>> sorted(nx_blum.min_weight_matching(snapshot))
    [('ann', 'cut'), ('bo', 'sew')]
    """
    cells = listed_costs(cost, missing)
    rows, columns = [axis.labels for axis in axes_of(cost)] or map(range, cells.shape)
    assert cells.values is not None

    def cell_at(entry: int) -> tuple[Any, Any]:
        i, j = ends(cells.csr, entry)
        return rows[i], columns[j]

    refuse_nan(cells.values, cell_at, PASS_MISSING)
    csr, values = cells.as_graph()
    assert values is not None
    return dense_snapshot(_nodes(rows, columns), csr, values)


def _nodes(rows: Sequence[Any], columns: Sequence[Any]) -> Sequence[Node]:
    is_bare = rows == range(len(rows)) and columns == range(len(columns))
    if is_bare or not set(rows).isdisjoint(columns):
        return range(len(rows) + len(columns))
    nodes = [*rows, *columns]
    if len(set(nodes)) < len(nodes):
        raise ValueError(
            f"the table repeats the label {Counter(nodes).most_common(1)[0][0]!r}; "
            "give each row and column its own, or pass cost.to_numpy() to number them"
        )
    return nodes
