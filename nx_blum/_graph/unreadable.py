"""The mark on errors that blame the readers' reach, and not the input.

NetworkX may well answer such a call, so under priority it is handed back. The mark is
no subclass, as direct calls raise the built-in types themselves.
"""

from typing import TypeVar

E = TypeVar("E", bound=Exception)


def unreadable(error: E) -> E:
    """`error`, marked."""
    vars(error)["_unreadable"] = True
    return error


def is_unreadable(error: Exception) -> bool:
    """Whether `error` has the mark."""
    return "_unreadable" in vars(error)
