"""Why a table is not numbers with labels, and how to read its file so that it is.

The advice is in the words of ``pandas.read_csv``.
"""

import re
import reprlib
from typing import Any, Final

import numpy as np

from ..rows import Values
from ..weights.values import remedy_for
from .blanks import are_blank, is_blank
from .labels import Axis

LONG_TABLE: Final = (
    "if each row is one pair, as in (a, b, score), make a graph with "
    'nx.from_pandas_edgelist(table, "a", "b", "score") and pass weight="score"'
)
FIRST_COLUMN: Final = (
    "if the first column holds the labels of the rows, read the file with index_col=0, "
    "or drop the column"
)

_SAMPLE: Final = 1000  # rows by which a column is judged
_MADE_UP: Final = ("Unnamed: ", "__index_level_")
_UNNAMED: Final = re.compile(r"Unnamed: \d+")  # pandas' label for an empty header
# What pandas and Arrow call an index that was saved without a name.
_SAVED_INDEX: Final = re.compile(r"Unnamed: 0(\.\d+)?|__index_level_\d+__")
_COMMA_NUMBER: Final = re.compile(r"\s*[-+]?[\d.]*\d,\d[\d,.]*(e[-+]?\d+)?\s*", re.I)
_TOTAL: Final = re.compile(r"\s*((grand )?totals?|sum|all)\W*", re.I)
_SEPARATORS: Final = ";\t|"


def is_numeral(value: Any) -> bool:
    """Whether `value` is the text of a number."""
    if not isinstance(value, str) or not value.isascii():
        return False
    try:
        float(value)
    except ValueError:
        return False
    return True


def described(value: Any) -> str:
    if isinstance(value, str):
        return reprlib.repr(str(value))
    return f"{reprlib.repr(value)} of type {type(value).__name__}"


def of_layout(values: Values, rows: Axis, columns: Axis) -> str | None:
    """The fault that the labels of a table show, and its remedy."""
    # The labels that a reader may have made up, by position.
    names = {
        j: name
        for j, name in enumerate(() if columns.is_default() else columns.labels)
        if isinstance(name, str) and (not name or name.startswith(_MADE_UP))
    }
    return (
        _wrong_separator(rows, columns)
        or _saved_index(names)
        or _unnamed_columns(values, names)
        or _empty_row(values, rows)
        or _totals(values, rows, "row")
        or _totals(values.T, columns, "column")
    )


def _wrong_separator(rows: Axis, columns: Axis) -> str | None:
    """Each line is then one field, which is the only column or has become the index."""
    if len(columns) > 1 or not len(rows):
        return None
    line = (columns or rows).labels[0]
    for separator in _SEPARATORS if isinstance(line, str) else "":
        if separator in line:
            return (
                f"the label {reprlib.repr(line)} looks like a whole line of a file; "
                f"read it with sep={separator!r}"
            )
    if not columns and isinstance(line, str) and is_numeral(line.rpartition(" ")[2]):
        return (
            f"the table has no columns, and the label {reprlib.repr(line)} may be a "
            r"whole line of a file; if so, read it with sep=r'\s+'"
        )
    return None


def _saved_index(names: dict[int, str]) -> str | None:
    for j, name in names.items():
        if _SAVED_INDEX.fullmatch(name) or (j == 0 and not name):
            return (
                f"the column {name!r} looks like the labels of the rows, but is read "
                "as values; read the file with index_col=0, or drop the column"
            )
    return None


def _unnamed_columns(values: Values, names: dict[int, str]) -> str | None:
    for j, name in names.items():
        if _UNNAMED.fullmatch(name):
            if are_blank(values[:_SAMPLE, j]).all():
                return (
                    f"the column {name!r} is empty and has no label; drop it with "
                    'dropna(axis=1, how="all")'
                )
            return (
                f"the column {name!r} had no label in its file; if title rows stand "
                "above the header, pass their number to read_csv as skiprows"
            )
    return None


def _empty_row(values: Values, rows: Axis) -> str | None:
    """A line of separators alone is read as blanks with a blank label."""
    if values.dtype.kind not in "fO" or not values.size or rows.is_default():
        return None
    for i in are_blank(values[:, 0]).nonzero()[0].tolist():
        if is_blank(rows.labels[i]) and are_blank(values[i]).all():
            return f'row {i} is empty and has no label; drop it with dropna(how="all")'
    return None


def _totals(values: Values, lines: Axis, line: str) -> str | None:
    """A last row of sums, as spreadsheets and ``crosstab`` add it."""
    if values.dtype.kind not in "iuf" or len(lines) < 3 or lines.is_default():
        return None
    label, some = lines.last, values[:, :8]
    is_named = isinstance(label, str) and _TOTAL.fullmatch(label)
    with np.errstate(all="ignore"):
        if not is_named or not np.allclose(np.nansum(some[:-1], 0), some[-1]):
            return None
    return f"the {line} {label!r} holds the sums of the others; drop it"


def of_cell(values: Values, i: int, j: int, on_blank: str) -> str:
    """The remedy for one cell that is no number."""
    value = values[i, j]
    if is_blank(value):
        return on_blank
    if not isinstance(value, str):
        return remedy_for(value)
    if is_numeral(value):
        return "convert the text to numbers, as astype(float) does"
    if _COMMA_NUMBER.fullmatch(value):
        return (
            'read the file with decimal="," or, if the comma groups digits, with '
            'thousands=","'
        )
    if not value.strip():
        return f"read the file with skipinitialspace=True; then, {on_blank}"
    worded = [k for k in range(min(values.shape[1], 3)) if _is_words(values[:, k])]
    if worded == [0, 1]:
        return LONG_TABLE
    if j == 0 and worded == [0]:
        return FIRST_COLUMN
    if len(values) > 1 and _is_words(values[:, j]):
        return f"drop the column, or if it labels the rows, read it with index_col={j}"
    if i == 0 and values.shape[1] > 1 and _is_words(values[0]):
        return "if title rows stand above the header, pass their number as skiprows"
    return (
        f"correct it, or read it as a blank with na_values=[{str(value)!r}]; then, "
        f"{on_blank}"
    )


def _is_words(line: Values) -> bool:
    """Whether a row or a column is all names, unlike numbers or signs for a blank."""
    return all(
        isinstance(value, str) and not is_numeral(value) and re.search(r"\w", value)
        for value in line[:_SAMPLE]
    )
