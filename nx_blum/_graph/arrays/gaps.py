"""The cells of a dense array that have no value."""

from typing import Any, Final

from ..rows import Values
from ..weights.values import EdgeAt, plain_values

FORBID: Final = (
    "to forbid the pairs that have no value, put inf there (-inf when maximising), as "
    "A.astype(object).fillna(numpy.inf) does in a DataFrame"
)


def plain_cells(cells: Values, cell_at: EdgeAt) -> Values:
    """Plain values. The error for None or ``pandas.NA`` says how to forbid a pair."""
    try:
        return plain_values(cells, cell_at)
    except TypeError as error:
        if cells.dtype == object and any(map(_is_missing, cells)):
            error.args = (f"{error}; {FORBID}",)
        raise


def _is_missing(value: Any) -> bool:
    return value is None or type(value).__name__ == "NAType"
