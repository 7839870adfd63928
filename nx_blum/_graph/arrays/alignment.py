"""A table with labels as an array in which row i and column i are the same node."""

import reprlib
from typing import Any

from ..tables.labels import Axis, comparable
from ..tables.table import Table
from ..warn import warn
from .dense import DenseSquare, is_mirrored
from .rounding import TWO_SIDED


def aligned(table: Table) -> tuple[Table, Axis]:
    """The table with its columns in the order of its rows, and the axis of the nodes.

    A table that is not square comes back as it is, for the caller to refuse.
    """
    rows, columns = table.axes
    row_keys, column_keys = comparable(rows, columns)
    shared = set(row_keys) & set(column_keys)
    default = rows.is_default(bool(shared)) or columns.is_default(bool(shared))
    if shared and not default and set(row_keys) != set(column_keys):
        only_rows = _others(rows, row_keys, shared)
        raise _partly_shared(table, only_rows, _others(columns, column_keys, shared))
    if len(rows) != len(columns) or row_keys == column_keys:
        return table, rows
    if len(shared) == len(rows):
        place = {key: j for j, key in enumerate(column_keys)}
        by_label = table.with_columns([place[key] for key in row_keys])
        # Nodes 0, 1, 2 ... look like default labels, so then the values decide.
        if not default or _likeness(by_label) > _likeness(table):
            return by_label, rows
    if default:
        return table, columns if rows.is_default(bool(shared)) else rows
    if shared:
        raise ValueError(
            "the DataFrame repeats a label, so its columns cannot be put in the order "
            "of its rows; give each node its own label"
        )
    _check_unrelated(table)
    return table, rows


def _others(axis: Axis, keys: list[Any], shared: set[Any]) -> list[Any]:
    return [v for v, key in zip(axis.labels, keys, strict=True) if key not in shared]


def _likeness(table: Table) -> tuple[bool, bool]:
    """Greater if the values look more like an adjacency array."""
    diagonal = table.values.diagonal()
    if table.mask is not None:
        diagonal = diagonal[~table.mask.diagonal()]
    return is_mirrored(DenseSquare(table, range(len(table.values)))), not diagonal.any()


def _partly_shared(
    table: Table, only_rows: list[Any], only_columns: list[Any]
) -> ValueError:
    remedy = table.misreading or (
        f"{TWO_SIDED}; if equal labels are one node, pass "
        "A.reindex(index=nodes, columns=nodes, fill_value=0), with nodes = "
        'A.index.union(A.columns) and, where weights are read, zeros="absent"'
    )
    return ValueError(
        "the rows and columns of the DataFrame share only some labels: "
        f"{reprlib.repr(only_rows)} are rows alone, and {reprlib.repr(only_columns)} "
        f"columns alone; {remedy}"
    )


def _check_unrelated(table: Table) -> None:
    """Axes that share no label are read by position only if the values are mirrored."""
    rows, columns = (axis.labels for axis in table.axes)
    fact = (
        f"the rows {reprlib.repr(rows)} and the columns {reprlib.repr(columns)} of the "
        "DataFrame share no label"
    )
    if not is_mirrored(DenseSquare(table, rows)):
        raise ValueError(
            f"{fact}, and it is not symmetric; {TWO_SIDED}; only if row i and column i "
            "are one node, pass A.to_numpy()"
        )
    warn(
        f"{fact}, so row i and column i are read as one node, as A.to_numpy() would "
        f"be without this warning; {TWO_SIDED}"
    )
