"""Loading of the compiled extension modules."""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any


@cache
def load(name: str) -> Any:
    """Import an extension by its full module name, or say why it is missing."""
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        message = f"The compiled extension {name} is missing. {_cause()}"
        raise ImportError(message, name=name) from error


def _cause() -> str:
    package = Path(__file__).parents[1]
    if any(package.rglob("*.pyx")):  # which a wheel leaves out
        return (
            f"Python imported nx_blum from the source folder {package}, which is not "
            "built for this Python and hides any installed copy. After `pip install .`,"
            " start Python in another directory. Or build the folder itself, with "
            "`pip install -e .`."
        )
    return (
        f"The copy in {package} is incomplete, or was built for another Python. "
        "Uninstall nx-blum, and install it again with this Python's pip."
    )
