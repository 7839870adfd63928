"""The one name that pickles hold, `load`, so that all else is free to move.

An object is stored as the call ``load(FORMAT, kind, *fields)``. To change a kind's
fields, raise `FORMAT`, and let `load` turn the older fields into the new ones.
"""

import copyreg
from collections.abc import Callable
from importlib import import_module
from pickle import UnpicklingError
from typing import Any, Final

FORMAT: Final = 2

# What makes each kind from its fields. By name, since these lie in the layers above.
_MAKERS: Final = {
    "certificate": ("_proofs.solution", "Certificate"),
    "gallai-edmonds": ("_algorithms.structure", "GallaiEdmonds"),
    "invalid matching": ("_algorithms.structure", "InvalidMatching"),
    "invalid solution": ("_proofs.solution", "InvalidSolution"),
    "lost function": ("_graph.snapshot", "lost_function"),
    "node weights": ("_proofs.labelling", "_NodeWeights"),
    "odd set": ("_proofs.solution", "OddSet"),
    "optimal edges": ("_algorithms.alternatives", "OptimalEdges"),
    "ranked weight": ("_algorithms.criteria", "RankedWeight"),
    "snapshot": ("_graph.snapshot", "stored_snapshot"),
    "solution": ("_proofs.solution", "Solution"),
}


def load(version: int, kind: str, *fields: Any) -> Any:
    """Make a stored object again. Pickles call this: never move or rename it."""
    if version > FORMAT:
        raise UnpicklingError(
            f"this {kind} was stored by a newer nx_blum, in format {version}, and this "
            f"one reads the formats up to {FORMAT}; upgrade nx_blum to open it"
        )
    module, name = _MAKERS[kind]
    return getattr(import_module(f"nx_blum.{module}"), name)(*fields)


def store_as(kind: str, cls: type, fields: Callable[[Any], tuple[Any, ...]]) -> None:
    """Pickle the instances of `cls`, but not of its subclasses, through `load`."""

    def reduce(value: Any) -> Any:
        call = load, (FORMAT, kind, *fields(value))
        if not isinstance(value, Exception):
            return call
        if type(value) is not cls:
            return Exception.__reduce__(value)
        return *call, vars(value)  # its notes and added attributes

    if issubclass(cls, Exception):  # Dask takes over their entries in copyreg
        cls.__reduce__ = reduce  # type: ignore[method-assign, assignment]
    else:
        copyreg.pickle(cls, reduce)
