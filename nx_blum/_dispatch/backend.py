"""The hooks of NetworkX's dispatcher, and the functions that it may call."""

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any

from .._graph.graphs.reader import to_networkx
from .._graph.snapshot import Snapshot
from .info import DISPATCHED

__all__ = list(DISPATCHED)
for _name, _function in DISPATCHED.items():
    _topic = import_module(f"nx_blum._algorithms.{_function.topic}")
    globals()[_name] = getattr(_topic, _name)


def convert_from_nx(G: Any, *args: Any, **kwargs: Any) -> Any:
    """Pass the live graph on: each call reads it afresh, so no answer is stale.

    The dispatcher has just made a place for the result in the graph's cache. Detaching
    that place spares the user a warning about stale data on the next call.
    """
    cache = getattr(G, "__networkx_cache__", None)
    if cache:
        cache.get("backends", {}).pop("blum", None)
    return G


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    """Turn a snapshot into a NetworkX graph, and leave anything else as it is."""
    return to_networkx(result) if isinstance(result, Snapshot) else result


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or the reason why NetworkX's own function is the better choice."""

    def argument(position: int, keyword: str) -> Any:
        return args[position] if position < len(args) else kwargs.get(keyword)

    for words, holds in DISPATCHED[name].declines:
        if holds(argument):
            return f"NetworkX is the better choice {words}"
    return True
