"""The hooks of NetworkX's dispatcher, and the functions that it may call.

Priority never breaks a program: a call that came by priority, and whose input the
readers cannot take, is handed back to NetworkX. The dispatcher does not say how a call
came, but its questions do. It asks `can_run` before every call, and then `should_run`
under priority alone.
"""

import inspect
import logging
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial, wraps
from importlib import import_module
from typing import Any, Final

import networkx as nx

from .._graph.adjacency import is_standard
from .._graph.unreadable import is_unreadable
from .info import DISPATCHED
from .ties import on_start_tests as on_start_tests


class _NextCall(threading.local):
    by_priority = False


_next_call: Final = _NextCall()
# The usual arguments, spared the slower test for an iterator.
_PLAIN_TYPES: Final = frozenset([nx.Graph, bool, str, type(None)])


def can_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool:
    """True, so that ``backend="blum"`` gets the function's own errors."""
    # About an object that names no backend, `should_run` is never asked.
    nameless = getattr(_graph(args, kwargs), "__networkx_backend__", None) is None
    _next_call.by_priority = nameless and _has_priority(name)
    return True


def should_run(name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> bool | str:
    """True, or the reason why NetworkX's own function is the better choice."""
    row = DISPATCHED[name]
    # The table's tests assume a standard graph.
    if row.declines and is_standard(_graph(args, kwargs)):
        argument = partial(_argument, args, kwargs)
        for words, holds in row.declines:
            if holds(argument) and (not kwargs or _networkx_takes(name, kwargs)):
                return f"NetworkX is the better choice {words}"
    _next_call.by_priority = True
    return True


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
    if getattr(result, "__networkx_backend__", None) != "blum":
        return result
    from .._graph.graphs.reader import to_networkx  # only now, as it imports NumPy

    return to_networkx(result)


def _graph(args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
    return args[0] if args else kwargs.get("G")


def _argument(
    args: Sequence[Any], kwargs: Mapping[str, Any], position: int, keyword: str
) -> Any:
    return args[position] if position < len(args) else kwargs.get(keyword)


def _original(name: str) -> Any:
    """NetworkX's dispatchable function."""
    return nx.utils.backends._registered_algorithms[name]


def _has_priority(name: str) -> bool:
    priority = nx.config.backend_priority
    return "blum" in priority.get(name, [*priority.algos, *priority.generators])


def _networkx_takes(name: str, keywords: Mapping[str, Any]) -> bool:
    """Whether none of the keywords is one that only the backend has."""
    known = inspect.signature(_original(name).orig_func).parameters
    open_ended = any(each.kind is each.VAR_KEYWORD for each in known.values())
    return open_ended or all(keyword in known for keyword in keywords)


def _replayable(argument: Any) -> Any:
    """An argument that NetworkX can still use after the backend has."""
    return list(argument) if isinstance(argument, Iterator) else argument


def _handing_back(name: str, function: Callable[..., Any]) -> Callable[..., Any]:
    """`function`, but under priority NetworkX gets the calls that it cannot read."""

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> Any:
        if not _next_call.by_priority:
            return function(*args, **kwargs)
        _next_call.by_priority = False
        G = _graph(args, kwargs)
        if not is_standard(G) and _networkx_takes(name, kwargs):
            reason = f"{type(G).__name__} has its own way to list nodes and edges"
            return _hand_back(name, args, kwargs, reason)
        if not _PLAIN_TYPES.issuperset(map(type, (*args, *kwargs.values()))):
            args = tuple(map(_replayable, args))
            kwargs = {keyword: _replayable(value) for keyword, value in kwargs.items()}
        try:
            return function(*args, **kwargs)
        except Exception as error:
            gives_up = is_unreadable(error) or isinstance(error, NotImplementedError)
            if not (gives_up and _networkx_takes(name, kwargs)):
                raise
            reason = str(error)
        return _hand_back(name, args, kwargs, reason)

    return call


def _hand_back(
    name: str, args: Sequence[Any], kwargs: Mapping[str, Any], reason: str
) -> Any:
    """NetworkX's answer, or its error with a note of the `reason`."""
    note = f"Backend 'blum' handed `{name}` back to NetworkX, because {reason}"
    logging.getLogger("networkx").debug(note)
    try:
        return _original(name).orig_func(*args, **kwargs)
    except Exception as error:
        error.add_note(note)
        raise


__all__ = list(DISPATCHED)


def __getattr__(name: str) -> Callable[..., Any]:
    """A function's topic is imported when the dispatcher first asks for it."""
    if name not in DISPATCHED:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    topic = import_module(f"nx_blum._algorithms.{DISPATCHED[name].topic}")
    function = globals()[name] = _handing_back(name, getattr(topic, name))
    return function
