"""A number for each node, as plain values. `name` is the argument's, for errors."""

import copy
import reprlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from .compiled import graph_kernel
from .names import Graph, Node
from .rows import Values
from .snapshot import Snapshot
from .tables.labels import Axis
from .tables.series import by_label, in_order_of, is_series
from .weights.values import machine_values, plain_number


def of_nodes(G: Graph, nodes: Sequence[Node], given: Any, name: str) -> Values:
    """From one number, a mapping from nodes, or the name of a node attribute."""
    if plain_number(given) is not None:
        return _repeated(given, len(nodes), name)
    if isinstance(given, str):
        return _plain(_attributes(G, nodes, given, name), nodes, name)
    if is_series(given):
        return _plain(by_label(Axis(nodes), given, name, _no_value), nodes, name)
    # Degree views answer to nodes too, but are no `Mapping`.
    listed = isinstance(given, Sequence | np.ndarray)
    if listed or isinstance(given, np.generic) or not hasattr(given, "__getitem__"):
        remedy = "; for values in the order of the nodes, give dict(zip(G, values))"
        raise TypeError(
            f"{name} must be a number, a mapping from nodes to numbers, or the name of "
            f"a node attribute, not a {type(given).__name__}{remedy if listed else ''}"
        )
    if isinstance(given, defaultdict):  # which a look-up would change
        given = copy.copy(given)
    return _plain(_look_up(given, nodes, name), nodes, name)


def of_rows(n: int, axis: Axis | None, given: Any, name: str) -> Values:
    """From one number, an array with one for each row, or values by label."""
    if plain_number(given) is not None:
        return _repeated(given, n, name)
    if isinstance(given, str):
        raise TypeError(f"{name} must be a number or an array, not a str")
    given = in_order_of(axis, given, name)
    # As objects, a list that mixes large integers with floats is not rounded.
    array = (
        np.array(given, object) if isinstance(given, Sequence) else np.asarray(given)
    )
    if array.shape != (n,):
        raise ValueError(
            f"{name} must be a number or have the shape ({n},), not {array.shape}"
        )
    if np.ma.is_masked(given):
        raise _no_value(int(given.mask.argmax()), name)
    values = machine_values(array)
    return _plain(list(array), range(n), name) if values is None else values


def _repeated(number: Any, n: int, name: str) -> Values:
    return _plain([number], [None], name).repeat(n)


def _attributes(G: Graph, nodes: Sequence[Node], key: str, name: str) -> list[Any]:
    if isinstance(G, Snapshot):
        raise ValueError(
            f"a snapshot keeps no node attributes; give {name} as a mapping, such as "
            f"networkx.get_node_attributes(G, {key!r})"
        )
    data, items = G.nodes, []
    for node in nodes:
        if key not in (attributes := data[node]):
            raise ValueError(f"node {node!r} lacks the attribute {key!r} for {name}")
        items.append(attributes[key])
    return items


def _look_up(mapping: Any, nodes: Sequence[Node], name: str) -> list[Any]:
    items = []
    for node in nodes:
        try:
            items.append(mapping[node])
        except LookupError:
            if isinstance(mapping, Mapping):  # whose keys may be spelt in another way
                return by_label(Axis(nodes), mapping, name, _no_value)
            raise _no_value(node, name) from None
    return items


def _no_value(node: Node, name: str) -> ValueError:
    return ValueError(f"{name} has no value for node {node!r}; every node needs one")


def _plain(items: list[Any], nodes: Sequence[Node], name: str) -> Values:
    values = graph_kernel.pack(items)
    if values is not None:
        return values
    plain = []
    for node, item in zip(nodes, items, strict=True):
        if (number := plain_number(item)) is None:
            raise TypeError(
                f"{name} is {reprlib.repr(item)} for node {node!r}, which is not a "
                f"real number but of type {type(item).__name__}"
            )
        plain.append(number)
    values = graph_kernel.pack(plain)
    return np.fromiter(plain, object, len(plain)) if values is None else values
