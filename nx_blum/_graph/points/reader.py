"""The caller's points as rows of finite doubles."""

import math
from collections.abc import Iterable, Sized
from typing import Any, Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..limits import check_weighted_size
from ..tables.diagnosis import described
from ..tables.labels import Axis, comparable
from ..tables.table import Table, read_table
from ..warn import warn
from ..weights.values import plain_number

# Contiguous, with a row for each point. It may be the caller's own array.
Points: TypeAlias = NDArray[np.float64]

_ON_BLANK: Final = "fill in a finite number, or drop the row"


def read_points(X: Any, Y: Any) -> tuple[Points, Points | None]:
    """Return `X`, and `Y` unless it is None, with the same columns in one order."""
    table = _as_rows(X, "X")
    first = _read(table, "X")
    if Y is None:
        return first, None
    second = _read(_in_order_of(table, _as_rows(Y, "Y")), "Y")
    check_weighted_size(len(first) + len(second))
    if len(first) and len(second) and first.shape[1] != second.shape[1]:
        raise ValueError(
            f"X has {first.shape[1]} columns and Y has {second.shape[1]}, so column "
            f"{min(first.shape[1], second.shape[1])} is in only one of them; give "
            "each point a row, with the same coordinates in both"
        )
    return first, second


def _in_order_of(X: Table, Y: Table) -> Table:
    """Align two tables by the labels of their columns, unless those are numbers."""
    if not X.axes or not Y.axes:
        return Y
    wanted, found = comparable(X.axes[1], Y.axes[1])
    if wanted == found:
        return Y
    if any(list(t.axes[1].labels) == list(range(len(t.axes[1]))) for t in (X, Y)):
        if set(wanted) == set(found):
            warn(
                "the columns of X and Y are read by position, though they have the "
                "same labels in another order; to go by label, pass Y[X.columns]; to "
                "go by position, pass Y.to_numpy()"
            )
        return Y
    _require_each_once("X", X.axes[1], wanted, set(found))
    _require_each_once("Y", Y.axes[1], found, set(wanted))
    place = {key: j for j, key in enumerate(found)}
    return Y.with_columns([place[key] for key in wanted])


def _require_each_once(
    name: str, columns: Axis, keys: list[Any], others: set[Any]
) -> None:
    seen = set()
    for label, key in zip(columns.labels, keys, strict=True):
        if key in seen or key not in others:
            fault = f"twice in {name}" if key in seen else f"only in {name}"
            raise ValueError(
                f"column {label!r} is {fault}; give X and Y the same columns, or "
                "pass Y.to_numpy() to take them by position"
            )
        seen.add(key)


def _read(table: Table, name: str) -> Points:
    points = array = table.values
    if not (array.dtype == np.float64 and array.flags.carray):
        points = np.empty(array.shape)
    for part in table.blocks():
        if points is not array:
            points[part] = _doubles(array[part])
        good = np.isfinite(points[part])
        if table.mask is not None:
            good &= ~table.mask[part]
        if not good.all():
            row, column = np.argwhere(~good)[0].tolist()
            raise _refusal(table, name, part.start + row, column)
    return points


def _as_rows(data: Any, name: str) -> Table:
    """A table of two dimensions, whose cells may still be anything."""
    if hasattr(data, "toarray"):
        raise TypeError(f"{name} is sparse; pass {name}.toarray()")
    try:
        array, mask, axes, _, misreading = read_table(data)
    except ValueError as error:
        raise _ragged(data, name) or error from None
    if array.ndim == 0:
        raise TypeError(
            f"{name} must be an array, a list or a DataFrame of points, "
            f"not {type(data).__name__}"
        )
    check_weighted_size(len(array))
    if array.dtype.kind == "c":  # NumPy may have made every item of a list so
        array = np.asarray(data, object)
    if array.dtype == object and array.ndim == 1 and _holds_rows(array):
        array, mask, *_ = _as_rows(array.tolist(), name)
    if array.ndim > 2 or (len(array) and not array.size):
        raise ValueError(
            f"{name} has the shape {array.shape}; it needs a row for each point "
            f"and a column for each coordinate{'; ' + misreading if misreading else ''}"
        )
    if array.ndim == 1:
        array, mask = array[:, None], None if mask is None else mask[:, None]
    if len(axes) == 1:
        axes = axes[0], Axis(range(array.shape[1]))
    return Table(array, mask, axes, _ON_BLANK, misreading)


def _holds_rows(objects: NDArray[Any]) -> bool:
    """Whether this is the likes of a Series of tuples."""
    return len(objects) > 0 and np.ndim(objects[0]) == 1


def _ragged(rows: Iterable[Any], name: str) -> ValueError | None:
    sizes = [len(row) if isinstance(row, Sized) else 1 for row in rows]
    for row, size in enumerate(sizes):
        if size != sizes[0]:
            return ValueError(
                f"row {row} of {name} has {size} coordinates, and row 0 has {sizes[0]}"
            )
    return None


def _doubles(items: NDArray[Any]) -> Any:
    """The nearest doubles, with NaN for what is not a real number."""
    if items.dtype.kind in "biuf":
        with np.errstate(over="ignore"):
            return items.astype(np.float64)
    return np.reshape([as_double(item) for item in items.flat], items.shape)


def as_double(value: Any) -> float:
    """The nearest double, or NaN for what is not a real number."""
    number = plain_number(value)
    if number is None:
        return math.nan
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def _refusal(table: Table, name: str, row: int, column: int) -> Exception:
    row, column = table.culprit(row, column)
    value = table.values[row, column]
    row_label, column_label = table.labels(row, column)
    labelled = "" if repr(row_label) == repr(row) else f" (labelled {row_label!r})"
    place = f"row {row}{labelled}, column {column_label!r} of {name}"
    if plain_number(value) is None:
        remedy = "convert the column to numbers, or drop it or the row"
        if isinstance(value, str):
            remedy += f"; or {table.remedy(row, column)}"
        return TypeError(
            f"{place} is {described(value)}, which is not a real number; {remedy}"
        )
    fault = "masked" if math.isfinite(as_double(value)) else as_double(value)
    return ValueError(f"{place} is {fault}; {table.misreading or _ON_BLANK}")
