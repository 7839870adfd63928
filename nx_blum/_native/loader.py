"""Loading of the compiled extension modules."""

from functools import cache
from importlib import import_module
from typing import Any


@cache
def load(name: str) -> Any:
    """Import an extension by its full module name, or say how to build it."""
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        raise ImportError(
            f"The compiled extension {name} is missing. Build it with a C++ compiler: "
            "run `pip install .` in the nx-blum source directory, or "
            "`pip install -e .` to work in that directory.",
            name=name,
        ) from error
