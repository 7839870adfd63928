"""A DataFrame as an array in which row i and column i are the same node."""

import math
import reprlib
import sys
import warnings
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ..rows import Values, slices
from .dense import DenseSquare, is_mirrored
from .rounding import TWO_SIDED


def is_frame(A: Any) -> bool:
    """Whether `A` is a DataFrame, without importing pandas."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(A, pandas.DataFrame)


def aligned(frame: Any) -> tuple[Values, Sequence[Any]]:
    """The values with the columns in the order of the rows, and the nodes.

    Values that are not square come back as they are, for the caller to refuse.
    """
    values, rows, columns = (
        values_of(frame),
        frame.index.tolist(),
        frame.columns.tolist(),
    )
    row_keys, column_keys = _keys(rows, columns)
    shared = set(row_keys) & set(column_keys)
    default = _is_default(frame.index, shared) or _is_default(frame.columns, shared)
    if shared and not default and set(row_keys) != set(column_keys):
        raise _partly_shared(
            [v for v, key in zip(rows, row_keys, strict=True) if key not in shared],
            [v for v, k in zip(columns, column_keys, strict=True) if k not in shared],
        )
    if len(rows) != len(columns) or row_keys == column_keys:
        return values, rows
    if len(shared) == len(rows):
        place = {key: j for j, key in enumerate(column_keys)}
        by_label = _with_columns(values, np.array([place[key] for key in row_keys]))
        # Nodes 0, 1, 2 ... look like default labels, so then the values decide.
        if not default or _likeness(by_label) > _likeness(values):
            return by_label, rows
    if default:
        return values, columns if _is_default(frame.index, shared) else rows
    if shared:
        raise ValueError(
            "the DataFrame repeats a label, so its columns cannot be put in the order "
            "of its rows; give each node its own label"
        )
    _check_unrelated(values, rows, columns)
    return values, rows


def values_of(frame: Any) -> Values:
    """The values; as objects, if floats beside them would round large integers."""
    types = set(frame.dtypes)
    plain = getattr(types.pop(), "numpy_dtype", None) if len(types) == 1 else None
    if plain is not None and plain.kind in "biuf" and not frame.isna().any(axis=None):
        return np.asarray(frame.to_numpy(plain))  # of a nullable type, such as Float32
    values = np.asarray(frame)
    if values.dtype.kind == "f":
        others = [j for j, dtype in enumerate(frame.dtypes) if dtype.kind != "f"]
        if any((abs(values[:, j]) >= np.float64(2**53)).any() for j in others):
            return np.asarray(frame.astype(object))
    return values


def in_order_of(A: Any, axis: int, given: Any, name: str) -> Any:
    """`given`, which has a value for each row (`axis` 0) or column (1) of `A`.

    A Series beside a DataFrame is aligned by label, unless either has default labels
    or they share none.
    """
    if not is_frame(A) or not isinstance(given, sys.modules["pandas"].Series):
        return given
    wanted, found = _keys(A.axes[axis].tolist(), given.index.tolist())
    shared = set(wanted) & set(found)
    default = _is_default(A.axes[axis], shared) or _is_default(given.index, shared)
    if default or not shared or wanted == found:
        return given
    counts = Counter(found)
    for label, key in zip(A.axes[axis], wanted, strict=True):
        if counts[key] != 1:
            raise ValueError(
                f"{name} has {counts[key]} values for the label {label!r} of the "
                "DataFrame; give each label one, or pass its to_numpy() to take them "
                "by position"
            )
    place = {key: k for k, key in enumerate(found)}
    return given.iloc[[place[key] for key in wanted]]


def _keys(rows: list[Any], columns: list[Any]) -> tuple[list[Any], list[Any]]:
    """The labels as they are compared: a number and its text are one."""
    na = sys.modules["pandas"].NA  # which refuses to be compared
    rows, columns = ([None if v is na else v for v in axis] for axis in (rows, columns))
    if set(rows) == set(columns):
        return rows, columns
    return list(map(_key, rows)), list(map(_key, columns))


def _key(label: Any) -> Any:
    if isinstance(label, str):
        for number in int, float:
            with suppress(ValueError):
                label = number(label)
                break
    return "nan" if isinstance(label, float) and math.isnan(label) else label


def _is_default(axis: Any, shared: set[Any]) -> bool:
    """Whether pandas numbered the axis. A named one may hold real labels."""
    counts = type(axis).__name__ == "RangeIndex" and (axis.start, axis.step) == (0, 1)
    return counts and (axis.name is None or not shared)


def _with_columns(values: Values, order: Values) -> Values:
    result = np.empty(values.shape, values.dtype)
    for part in slices(len(values), 64):
        result[part] = values[part][:, order]
    return result


def _likeness(values: Values) -> tuple[bool, bool]:
    """Greater if the values look more like an adjacency array."""
    return is_mirrored(
        DenseSquare(values, range(len(values)))
    ), not values.diagonal().any()


def _partly_shared(only_rows: list[Any], only_columns: list[Any]) -> ValueError:
    return ValueError(
        "the rows and columns of the DataFrame share only some labels: "
        f"{reprlib.repr(only_rows)} are rows alone, and {reprlib.repr(only_columns)} "
        f"columns alone; {TWO_SIDED}; if equal labels are one node, pass "
        "A.reindex(index=nodes, columns=nodes, fill_value=0), with nodes = "
        'A.index.union(A.columns) and, where weights are read, zeros="absent"'
    )


def _check_unrelated(values: Values, rows: list[Any], columns: list[Any]) -> None:
    """Axes that share no label are read by position only if the values are mirrored."""
    fact = (
        f"the rows {reprlib.repr(rows)} and the columns {reprlib.repr(columns)} of the "
        "DataFrame share no label"
    )
    if not is_mirrored(DenseSquare(values, rows)):
        raise ValueError(
            f"{fact}, and it is not symmetric; {TWO_SIDED}; only if row i and column i "
            "are one node, pass A.to_numpy()"
        )
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("nx_blum."):
        level, frame = level + 1, frame.f_back
    warnings.warn(
        f"{fact}, so row i and column i are read as one node, as A.to_numpy() would "
        f"be without this warning; {TWO_SIDED}",
        stacklevel=level,
    )
