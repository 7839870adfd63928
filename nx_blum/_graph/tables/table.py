"""Any dense input as values, a mask and labels."""

from collections.abc import Callable, Iterator
from typing import Any, Final, Literal, NamedTuple, TypeAlias

import numpy as np

from ..rows import SLICE, Values, slices, without_alias
from ..warn import warn
from ..weights.values import plain_number, plain_values
from . import diagnosis
from .blanks import are_blank
from .labels import Axis
from .libraries import axes_of, mask_of, values_of

# What a blank cell means; None refuses it.
Missing: TypeAlias = Literal["absent"] | None

PASS_MISSING: Final = 'if a blank means that there is no edge, pass missing="absent"'
# For the functions that read no weights, and so have no such keyword.
FILL_WITH_ZERO: Final = "if a blank means that there is no edge, pass A.fillna(0)"


class Table(NamedTuple):
    """The caller's cells, perhaps borrowed, of any type and with nothing rounded."""

    values: Values
    mask: Values | None = None  # the absent cells
    axes: tuple[Axis, ...] = ()  # none for a bare array
    on_blank: str = PASS_MISSING  # the advice for a blank cell that is not absent
    misreading: str | None = None  # how its file was misread, if the labels show it

    def blocks(self, cells: int = SLICE) -> Iterator[slice]:
        """The rows, in blocks of about so many `cells`."""
        return slices(len(self.values), cells // max(self.values[:1].size, 1) + 1)

    def labels(self, i: int, j: int) -> tuple[Any, Any]:
        """The labels of a cell, or else its numbers."""
        if not self.axes:
            return i, j
        return self.axes[0].labels[i], self.axes[1].labels[j]

    def with_columns(self, order: list[int]) -> "Table":
        """A copy with the columns in another order."""
        columns = np.array(order, np.intp)

        def reordered(array: Values) -> Values:
            result = np.empty(array.shape, array.dtype)
            for part in self.blocks():
                result[part] = array[part][:, columns]
            return result

        rows, labels = self.axes[0], self.axes[1].labels
        return self._replace(
            values=reordered(self.values),
            mask=None if self.mask is None else reordered(self.mask),
            axes=(rows, Axis([labels[j] for j in order])),
        )

    def plain(
        self, cells: Values, place: Callable[[int], tuple[int, int]], noun: str = "cell"
    ) -> Values:
        """Plain values for some `cells`, of which `place` gives the row and column."""
        try:
            return plain_values(cells, lambda _: (None, None))
        except TypeError:
            first = next(k for k, v in enumerate(cells) if plain_number(v) is None)
        i, j = self.culprit(*place(first))
        value = self.values[i, j]
        raise TypeError(
            f"{noun} {self.labels(i, j)!r} is {diagnosis.described(value)}, which is "
            f"not a real number; {self.remedy(i, j)}"
        )

    def culprit(self, i: int, j: int) -> tuple[int, int]:
        """The cell to blame for one that is no number.

        A single word makes a file's reader leave all the numbers around it as text.
        """
        if diagnosis.is_numeral(self.values[i, j]):
            for k, value in enumerate(self.values.flat):
                if isinstance(value, str) and not diagnosis.is_numeral(value):
                    cell: tuple[int, int] = divmod(k, self.values.shape[1])
                    if self.mask is None or not self.mask[cell]:
                        return cell
        return i, j

    def remedy(self, i: int, j: int) -> str:
        """What to do about a cell that is blank or no number."""
        return self.misreading or diagnosis.of_cell(self.values, i, j, self.on_blank)


def read_table(
    data: Any, missing: Missing = None, from_list: Callable[[Any], Values] = values_of
) -> Table:
    """`data`, of any shape, without a copy if it is an array or holds one."""
    axes = axes_of(data)
    values = from_list(data) if isinstance(data, list | tuple) else values_of(data)
    values = without_alias(values)
    misreading = diagnosis.of_layout(values, *axes) if len(axes) == 2 else None
    if misreading:
        warn(misreading)
    table = Table(values, mask_of(data, values.shape), axes, PASS_MISSING, misreading)
    return _without_blanks(table) if blanks_are_absent(missing) else table


def blanks_are_absent(missing: Missing) -> bool:
    """Check the keyword."""
    if missing is not None and not (isinstance(missing, str) and missing == "absent"):
        raise ValueError(f'missing must be "absent" or None, not {missing!r}')
    return missing is not None


def _without_blanks(table: Table) -> Table:
    """The table with its blank cells masked."""
    values, mask = table.values, None
    if values.dtype.kind not in "fO" or not values.ndim:
        return table
    for part in table.blocks(SLICE // 16 if values.dtype == object else SLICE):
        blank = are_blank(values[part])
        if table.mask is not None:
            blank |= table.mask[part]
        if blank.any():
            if mask is None:  # in the layout of the values, and mapped as it is written
                order: Any = "F" if values.flags.fnc else "C"
                mask = np.zeros(values.shape, bool, order)
            mask[part] = blank
    return table._replace(mask=mask)
