"""The labels along one axis of a table, and when two labels are the same."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any


class Axis:
    """The labels of the rows or of the columns, listed only when they are needed."""

    def __init__(self, index: Any, *, named: bool = False) -> None:
        """`index` is a sequence or a pandas index; a `range` if nobody chose it."""
        self._index, self._named = index, named

    def __len__(self) -> int:
        return len(self._index)

    @cached_property
    def labels(self) -> Sequence[Any]:
        index = self._index
        return index.tolist() if hasattr(index, "tolist") else index  # type: ignore[no-any-return]

    @property
    def last(self) -> Any:
        return self._index[-1]

    def is_default(self, shares_labels: bool = False) -> bool:
        """Whether a library numbered the axis.

        With a name, it may hold real labels, and does if it `shares_labels`.
        """
        return isinstance(self._index, range) and not (self._named and shares_labels)


def comparable(first: Axis, second: Axis) -> tuple[list[Any], list[Any]]:
    """A key for each label of both axes. Labels with equal keys are the same.

    A number and its text are the same. So are labels that differ by surrounding spaces
    or by letter case, unless that would make two labels of one axis the same.
    """
    a, b = ([_hashable(v) for v in axis.labels] for axis in (first, second))
    for loosen in _as_number, _stripped, _caseless:
        if set(a) == set(b):
            break
        loose = _loose_keys(loosen, a, b)
        a, b = [loose[key] for key in a], [loose[key] for key in b]
    return a, b


def _loose_keys(loosen: Callable[[Any], Any], *axes: list[Any]) -> dict[Any, Any]:
    """What each key becomes: its looser form where that is one to one."""
    loose = {key: _each_level(loosen, key) for keys in axes for key in keys}
    ambiguous = set()
    for keys in axes:
        owner: dict[Any, Any] = {}
        for key in keys:
            if owner.setdefault(loose[key], key) != key:
                ambiguous.add(loose[key])
    return {key: key if form in ambiguous else form for key, form in loose.items()}


def _each_level(loosen: Callable[[Any], Any], label: Any) -> Any:
    return tuple(map(loosen, label)) if isinstance(label, tuple) else loosen(label)


def _hashable(label: Any) -> Any:
    """``pandas.NA`` refuses to be compared, and NaN differs from itself."""
    if type(label).__name__ == "NAType":
        return None
    return "nan" if isinstance(label, float) and math.isnan(label) else label


def _as_number(label: Any) -> Any:
    if isinstance(label, str):
        for number in int, float:
            with suppress(ValueError):
                return _hashable(number(label))
    return label


def _stripped(label: Any) -> Any:
    return label.strip() if isinstance(label, str) else label


def _caseless(label: Any) -> Any:
    return label.casefold() if isinstance(label, str) else label
