"""Values that come beside a table or a graph: a Series, a dict, or a bare vector."""

import copy
import reprlib
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..rows import Values
from ..warn import warn
from .labels import Axis, comparable
from .libraries import axes_of, offers_only_dlpack, values_of


def is_series(given: Any) -> bool:
    return len(axes_of(given)) == 1


def as_pair(given: Any, name: str) -> tuple[Any, Any]:
    """What `given` holds for the rows, and for the columns."""
    form = f"{name} must be a pair (rows, cols)"
    example = f"for a value in each column and 1 in each row, pass {name}=(1, values)"
    if isinstance(given, Mapping) or len(axes_of(given)) == 2:
        raise TypeError(f"{form}, not a {type(given).__name__}; {example}")
    try:
        rows, columns = values_of(given) if is_series(given) else given
    except (TypeError, ValueError):
        raise TypeError(f"{form}, each a number or an array; {example}") from None
    if is_series(given):
        warn(
            f"{name} is one Series, whose two values are read as the pair "
            f"(rows, cols); {example}; if they are that pair, pass a tuple"
        )
    return rows, columns


def in_order_of(axis: Axis | None, given: Any, name: str) -> Any:
    """`given` with a value for each label of `axis`, which a bare array lacks.

    What has labels is aligned by them. But a Series is read by position if either side
    has default labels, or if they share none.
    """
    if isinstance(given, Mapping):
        if axis is None:
            raise TypeError(
                f"{name} must be a number or an array, not a {type(given).__name__}: "
                "only a table with labels can take its values by label"
            )
        return by_label(axis, given, name)
    if not is_series(given):
        return values_of(given) if offers_only_dlpack(given) else given
    (own,), values = axes_of(given), values_of(given)
    table = Axis(range(len(own))) if axis is None else axis
    if own.is_default() and table.is_default():
        return values
    wanted, found = comparable(table, own)
    shares = not set(wanted).isdisjoint(found)
    if wanted == found or (own.is_default() and not shares):
        return values
    if shares and not table.is_default(shares) and not own.is_default(shares):
        return by_label(table, given, name)
    can_align = set(wanted) <= set(found)
    warn(_read_by_position(name, own, axis, can_align))
    return values


def _read_by_position(name: str, own: Axis, axis: Axis | None, can_align: bool) -> str:
    if axis is None:
        fact = "the array has no labels to check them by"
        remedy = 'pass the table itself, with missing="absent" if it has blanks'
        if can_align:
            remedy = "pass the Series' sort_index()"
    else:
        fact = f"those of the table are {reprlib.repr(list(axis.labels[:7]))}"
        remedy = "give both the same labels"
        if can_align:
            remedy = "pass a dict, such as the Series' to_dict()"
    return (
        f"{name} is read by position, though it has the labels "
        f"{reprlib.repr(list(own.labels[:7]))} and {fact}; to go by label, {remedy}; "
        "to go by position, pass the Series' to_numpy()"
    )


def _not_one_value(label: Any, name: str, count: int = 0) -> ValueError:
    return ValueError(
        f"{name} has {count} values for the label {label!r}; give each label one"
    )


def by_label(
    axis: Axis,
    given: Any,
    name: str,
    no_value: Callable[[Any, str], Exception] = _not_one_value,
) -> list[Any]:
    """The one value that a Series or a mapping has for each label of `axis`."""
    values: Sequence[Any] | Values
    if isinstance(given, Mapping):
        own, values = Axis(list(given)), [given[key] for key in given]
    else:
        (own,), values = axes_of(given), values_of(given)
    wanted, found = comparable(axis, own)
    counts, place = Counter(found), {key: k for k, key in enumerate(found)}
    # A defaultdict has a value for every label, and a look-up would change it.
    defaults = copy.copy(given) if hasattr(given, "__missing__") else None
    items = []
    for label, key in zip(axis.labels, wanted, strict=True):
        if counts[key] == 1:
            items.append(values[place[key]])
        elif counts[key]:
            raise _not_one_value(label, name, counts[key])
        elif defaults is not None:
            items.append(defaults[label])
        else:
            raise no_value(label, name)
    return items
