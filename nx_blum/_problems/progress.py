"""The caller's `progress`: a function or a bar, and one count for many steps."""

import math
import reprlib
import time
from collections.abc import Callable
from functools import partial
from typing import Any, Final, Protocol, TypeAlias, runtime_checkable

from .matching.cardinality import Progress

_LEAST_PAUSE: Final = 0.02  # seconds between reports, however short the steps


@runtime_checkable
class Bar(Protocol):
    """What is used of a tqdm bar."""

    n: Any
    total: Any

    def update(self, n: Any, /) -> object: ...

    def refresh(self) -> object: ...


ProgressOrBar: TypeAlias = Progress | Bar


def read_progress(progress: Any) -> Callable[[int, int | None], object] | None:
    """Return the `progress` of a public function as a function, or None for None."""
    if isinstance(progress, type) and hasattr(progress, "refresh"):
        name = progress.__name__
        raise TypeError(f"progress is the class {name}; pass a bar, as in {name}()")
    if progress is None or callable(progress):
        return progress  # type: ignore[no-any-return]
    if isinstance(progress, Bar):
        return partial(_move, progress)
    raise TypeError(
        f"progress must be callable, a tqdm bar or None, not {reprlib.repr(progress)}"
    )


def _move(bar: Bar, done: int, total: int | None) -> None:
    if total is not None:
        bar.total = total
    bar.update(done - bar.n)
    if done == total:
        bar.refresh()  # an update is not drawn if it comes soon after another


class RisingProgress:
    """Makes one rising count of the reports of all steps, and holds back its end."""

    def __init__(self, progress: Progress | None, total: int) -> None:
        self._progress, self._done, self._total = progress, 0, max(total, 1)
        self._due = -math.inf

    def __call__(self, done: int, _: int) -> None:
        self._done = max(self._done, min(done, self._total - 1))
        if self._progress is not None and time.monotonic() >= self._due:
            self._progress(self._done, self._total)
            self._due = time.monotonic() + _LEAST_PAUSE

    def in_proportion(self, done: int, total: int) -> None:
        """Take the report of a step that counts in other units."""
        self(done * self._total // max(total, 1), total)

    def finish(self) -> None:
        if self._progress is not None:
            self._progress(self._total, self._total)
