"""Warnings about input that has two readings."""

import sys
import warnings
from typing import Any


def warn(message: str) -> None:
    """Warn at the caller's line, unless the call came through NetworkX.

    A dispatched call stays as silent as NetworkX's own function.
    """
    level, frame = 1, sys._getframe()
    while (module := frame.f_globals.get("__name__", "")).startswith("nx_blum."):
        if module.startswith("nx_blum._dispatch."):
            return
        if frame.f_back is None:
            break
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def read_flag(value: Any, name: str, remedy: str = "pass True or False") -> bool:
    """The truth of `value`. A text there was surely meant for something else."""
    if isinstance(value, str | bytes):
        warn(f"{name} is the text {value!r}, which counts as {bool(value)}; {remedy}")
    return bool(value)
