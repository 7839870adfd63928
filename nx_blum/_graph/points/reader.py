"""The caller's points as rows of finite doubles."""

import math
import reprlib
from collections.abc import Iterable, Sized
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..limits import check_weighted_size
from ..masks import mask_of_rows
from ..rows import SLICE, slices
from ..weights.values import plain_number

# Contiguous, with a row for each point. It may be the caller's own array.
Points: TypeAlias = NDArray[np.float64]


def read_points(X: Any, Y: Any) -> tuple[Points, Points | None]:
    """Return `X`, and `Y` unless it is None, with the same columns in one order."""
    first = _read(X, "X")
    if Y is None:
        return first, None
    second = _read(_in_order_of(X, Y), "Y")
    check_weighted_size(len(first) + len(second))
    if len(first) and len(second) and first.shape[1] != second.shape[1]:
        raise ValueError(
            f"X has {first.shape[1]} columns and Y has {second.shape[1]}, so column "
            f"{min(first.shape[1], second.shape[1])} is in only one of them; give "
            "each point a row, with the same coordinates in both"
        )
    return first, second


def _column_labels(data: Any) -> list[Any] | None:
    """Those of a DataFrame, unless they are the default ones."""
    labels = list(getattr(data, "columns", ()))
    return None if labels == list(range(len(labels))) else labels


def _in_order_of(X: Any, Y: Any) -> Any:
    """Align two DataFrames by the labels of their columns."""
    wanted, found = _column_labels(X), _column_labels(Y)
    if wanted is None or found is None or wanted == found:
        return Y
    for name, labels, others in ("X", wanted, set(found)), ("Y", found, set(wanted)):
        seen = set()
        for label in labels:
            if label in seen or label not in others:
                fault = f"twice in {name}" if label in seen else f"only in {name}"
                raise ValueError(
                    f"column {label!r} is {fault}; give X and Y the same columns, or "
                    "pass Y.to_numpy() to take them by position"
                )
            seen.add(label)
    return Y[wanted]


def _read(data: Any, name: str) -> Points:
    array = _as_rows(data, name)
    check_weighted_size(len(array))
    points, mask = array, _mask(data, array.shape)
    if not (array.dtype == np.float64 and array.flags.carray):
        points = np.empty(array.shape)
    for part in slices(len(array), 1 + SLICE // (1 + array.shape[1])):
        if points is not array:
            points[part] = _doubles(array[part])
        good = np.isfinite(points[part])
        if mask is not None:
            good &= ~mask[part]
        if not good.all():
            row, column = np.argwhere(~good)[0].tolist()
            raise _refusal(data, array, name, part.start + row, column)
    return points


def _mask(data: Any, shape: tuple[int, ...]) -> NDArray[Any] | None:
    if np.ma.is_masked(data):
        return np.asarray(data.mask).reshape(shape)
    return mask_of_rows(data, shape)


def _as_rows(data: Any, name: str) -> NDArray[Any]:
    """An array of two dimensions, whose items may still be anything."""
    if hasattr(data, "toarray"):
        raise TypeError(f"{name} is sparse; pass {name}.toarray()")
    try:
        array = np.asarray(data)
    except ValueError as error:
        raise _ragged(data, name) or error from None
    if array.ndim == 0:
        raise TypeError(
            f"{name} must be an array, a list or a DataFrame of points, "
            f"not {type(data).__name__}"
        )
    if array.dtype.kind in "USc":  # NumPy may have made every item of a list so
        array = np.asarray(data, object)
    if array.dtype == object and array.ndim == 1 and _holds_rows(array):
        return _as_rows(array.tolist(), name)
    if array.ndim > 2 or (len(array) and not array.size):
        raise ValueError(
            f"{name} has the shape {array.shape}; it needs a row for each point "
            "and a column for each coordinate"
        )
    return array[:, None] if array.ndim == 1 else array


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


def _refusal(
    data: Any, array: NDArray[Any], name: str, row: int, column: int
) -> Exception:
    value = array[row, column]
    labels = _column_labels(data)
    place = f"row {row}"
    if hasattr(data, "iloc") and (label := data.index.tolist()[row]) != row:
        place += f" (labelled {label!r})"
    place += f", column {labels[column] if labels else column!r} of {name}"
    if plain_number(value) is None:
        return TypeError(
            f"{place} is {reprlib.repr(value)}, which is not a real number; "
            "convert the column to numbers, or drop it or the row"
        )
    fault = "masked" if math.isfinite(as_double(value)) else as_double(value)
    return ValueError(f"{place} is {fault}; fill in a finite number, or drop the row")
