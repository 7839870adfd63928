"""The values and labels in the objects of pandas, polars, pyarrow and xarray.

None of these is imported: whoever passes such an object has done that.
"""

import math
import sys
from typing import Any

import numpy as np

from ..rows import Values
from .labels import Axis


def _is(data: Any, library: str, *classes: str) -> bool:
    module = sys.modules.get(library)
    return module is not None and isinstance(
        data, tuple(getattr(module, name, ()) for name in classes)
    )


def _is_arrow_column(data: Any) -> bool:
    """polars and pyarrow hold typed columns that may have nulls, and no index."""
    return _is(data, "polars", "Series") or _is(
        data, "pyarrow", "Array", "ChunkedArray"
    )


def _is_arrow_table(data: Any) -> bool:
    return _is(data, "pyarrow", "Table", "RecordBatch")


def offers_only_dlpack(data: Any) -> bool:
    return hasattr(data, "__dlpack__") and not hasattr(data, "__array__")


def axes_of(data: Any) -> tuple[Axis, ...]:
    """An axis for each dimension of a table or a Series; none for a bare array."""
    if isinstance(data, np.ndarray | list | tuple):
        return ()
    if _is(data, "pandas", "DataFrame", "Series"):
        return tuple(map(_pandas_axis, data.axes))
    if _is(data, "xarray", "DataArray"):
        return tuple(
            _pandas_axis(data.indexes[name]) if name in data.indexes else Axis(range(n))
            for name, n in data.sizes.items()
        )
    if _is_arrow_column(data):
        return (Axis(range(len(data))),)
    if _is(data, "polars", "LazyFrame"):
        raise TypeError("a LazyFrame has no values yet; pass its collect()")
    if _is_arrow_table(data):
        return Axis(range(len(data))), _column_names(data.schema.names)
    if hasattr(data, "columns"):  # polars, and others in the manner of pandas
        return Axis(range(len(data))), _column_names(list(data.columns))
    return ()


def _pandas_axis(index: Any) -> Axis:
    if type(index).__name__ == "RangeIndex" and (index.start, index.step) == (0, 1):
        return Axis(range(len(index)), named=index.name is not None)
    return Axis(index)


def _column_names(names: list[Any]) -> Axis:
    numbers = range(len(names))
    by_default = names in ([f"column_{j}" for j in numbers], list(numbers))
    return Axis(numbers if by_default else names)


def values_of(data: Any) -> Values:
    """The values without a mask; as objects, if floats would round large integers."""
    if isinstance(data, np.ndarray):
        return np.asarray(data)
    if isinstance(data, list | tuple):
        array = np.asarray(data)
        is_changed = array.dtype.kind in "US" or _may_be_rounded(array)
        return np.array(data, object) if is_changed else array
    if _is(data, "pandas", "DataFrame"):
        return _pandas_values(data)
    if _is_arrow_column(data) or _is(data, "pandas", "Series"):
        return _column_values(data)
    if _is(data, "polars", "DataFrame"):
        return _side_by_side(data.get_columns(), len(data))
    if _is_arrow_table(data):
        return _side_by_side(data.columns, len(data))
    if offers_only_dlpack(data):
        return np.from_dlpack(data)
    return np.asarray(data)


def mask_of(data: Any, shape: tuple[int, ...]) -> Values | None:
    """The mask of an array, or of a list of masked rows, which NumPy would drop."""
    if isinstance(data, np.ma.MaskedArray):
        return np.asarray(data.mask) if np.ma.is_masked(data) else None
    if not isinstance(data, list | tuple) or len(shape) != 2:
        return None
    if np.ma.MaskedArray not in set(map(type, data)):
        return None
    mask = np.zeros(shape, bool)
    for i, row in enumerate(data):
        mask[i] = np.ma.getmask(row)
    return mask


def _may_be_rounded(values: Values) -> bool:
    """Whether these may be long integers that were made floats."""
    if values.dtype.kind != "f":
        return False
    sizes = np.abs(values)
    return bool(((sizes >= np.float64(2**53)) & (sizes < np.inf)).any())


def _pandas_values(frame: Any) -> Values:
    types = set(frame.dtypes)
    if any(each.name.startswith(("category", "Sparse")) for each in types):
        # pandas would cast their blanks to integers.
        return _side_by_side([column for _, column in frame.items()], len(frame))
    plain = getattr(types.pop(), "numpy_dtype", None) if len(types) == 1 else None
    if plain is not None and plain.kind in "biuf" and not frame.isna().any(axis=None):
        return np.asarray(frame.to_numpy(plain))  # of a nullable type, such as Float32
    values = np.asarray(frame)
    if values.dtype.kind == "f":
        others = [j for j, dtype in enumerate(frame.dtypes) if dtype.kind != "f"]
        if any(_may_be_rounded(values[:, j]) for j in others):
            return np.asarray(frame.astype(object))
    return values


def _column_values(column: Any) -> Values:
    """One column of any library, with NaN for the nulls among numbers."""
    is_pyarrow = _is(column, "pyarrow", "Array", "ChunkedArray")
    kind = str(column.type if is_pyarrow else column.dtype).lower()
    if is_pyarrow and kind.startswith("dictionary"):  # whose nulls NumPy would not get
        return _column_values(column.cast(column.type.value_type))
    if "int128" not in kind:  # which NumPy lacks
        values = np.asarray(column)
        if kind.startswith(("float", "double")) or not _may_be_rounded(values):
            return values
    items = column.to_pylist() if is_pyarrow else column.to_list()
    exact = (math.nan if item is None else item for item in items)
    return np.fromiter(exact, object, len(items))


def _side_by_side(given: list[Any], rows: int) -> Values:
    """The columns in one array, whose type changes none of their values."""
    columns = [_column_values(column) for column in given]
    dtype = np.dtype(object)
    if all(column.dtype.kind in "biuf" and column.ndim == 1 for column in columns):
        common = np.result_type(*{column.dtype for column in columns}, bool)
        integers = (c.astype(common) for c in columns if c.dtype.kind in "iu")
        if common.kind != "f" or not any(map(_may_be_rounded, integers)):
            dtype = common
    values = np.empty((rows, len(columns)), dtype, order="F")
    for j, column in enumerate(columns):
        # A cast would make integers of times, so those go in one by one.
        is_plain = column.dtype.kind not in "mM" and column.ndim == 1
        values[:, j] = column if is_plain else np.fromiter(column, object, rows)
    return values
