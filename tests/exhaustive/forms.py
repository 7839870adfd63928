"""The forms in which a caller can give one instance.

A form takes the instance, its rules, the keywords among those, and a generator. It
returns a `Call`, or None if it cannot express them.
"""

import math
from contextlib import suppress
from importlib import import_module
from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse as sp

import nx_blum

from .search import maximises, reads_weights


class Call(NamedTuple):
    arguments: tuple
    keywords: dict
    numbers: dict | None = None  # of a graph's nodes, in the order of the graph


BY_NODE = ("capacity", "at_least", "unmatched")


def _shortened(values, rng):
    """One number in place of a list of equal ones, half of the time."""
    is_uniform = values and all(
        type(v) is type(values[0]) and v == values[0] for v in values
    )
    return values[0] if is_uniform and rng.random() < 0.5 else values


def _forbidding(rules):
    return -math.inf if maximises(rules) else math.inf


# Graphs


def graph(instance, rules, given, rng):
    names = rng.choice([range(9), "abcdefghi", [0, "b", (2,), 3.5, -4, "", 6, (), 8]])
    labels = rng.sample(names, instance.n)
    key = "cost" if given.get("weight") or given.get("matching_weight") else "weight"
    G = nx.empty_graph(rng.sample(labels, instance.n))
    edges = [(labels[u], labels[v], w) for (u, v), w in instance.weights.items()]
    G.add_weighted_edges_from(rng.sample(edges, len(edges)), key)
    return _with_labels(G, labels, given, rng) if edges or key == "weight" else None


def cluttered_graph(instance, rules, given, rng):
    """With a self-loop, and with edges that are forbidden or hidden."""
    if (call := graph(instance, rules, given, rng)) is None:
        return None
    (G,), key = call.arguments, given.get("weight", "weight")
    others = [(u, v) for u in G for v in G if u is not v and not G.has_edge(u, v)][::3]
    if callable(key):
        G.add_edges_from(others)
    elif reads_weights(rules):
        G.add_edges_from(others, **{key: _forbidding(rules)})
    G.add_edges_from((v, v, {"weight": 5, "cost": 5}) for v in list(G)[:1])
    return call


def snapshot(instance, rules, given, rng):
    if (call := graph(instance, rules, given, rng)) is None:
        return None
    weight = given.get("weight", given.get("matching_weight", "weight"))
    return call._replace(arguments=(nx_blum.from_networkx(*call.arguments, weight),))


def _as_snapshot(array_form):
    def form(instance, rules, given, rng):
        if given.get("weight") or given.get("matching_weight"):
            return None
        square = instance._replace(rows=None)
        reading = {"zeros": "edges"}
        if instance.rows or rng.random() < 0.5:  # a forbidden edge would mix the sides
            reading["missing"] = "absent"
        if (call := array_form(square, rules | reading, reading, rng)) is None:
            return None
        G = nx_blum.from_array(*call.arguments, **reading)
        return _with_labels(G, list(G), given, rng)

    form.__name__ = f"snapshot_of_{array_form.__name__}"
    return form


def _with_labels(G, labels, given, rng):
    keywords = dict(given)
    for name in given.keys() & BY_NODE:
        keywords[name] = dict(zip(labels, given[name], strict=True))
    for name in [name for name in BY_NODE if name in given]:
        if not isinstance(short := _shortened(given[name], rng), list):
            keywords[name] = short
    for name in given.keys() & {"source", "target"}:
        keywords[name] = labels[given[name]]
    for name in given.keys() & {"terminals", "top_nodes"}:
        keywords[name] = [labels[v] for v in given[name]]
    if "initial" in given:
        keywords["initial"] = [(labels[u], labels[v]) for u, v in given["initial"]]
    return Call((G,), keywords, {label: labels.index(label) for label in G})


# Arrays: square ones for a graph, and rows against columns for two sides


def _cells(instance):
    """The shape, and the weights by cell."""
    n, rows, weights = instance.n, instance.rows, instance.weights
    if rows is None:
        return (n, n), weights | {(v, u): w for (u, v), w in weights.items()}
    return (rows, n - rows), {(u, v - rows): w for (u, v), w in weights.items()}


def _natural(items):
    """An array of machine numbers if that changes no item, and else of objects."""
    kinds = set(map(type, items))
    if kinds <= {float} or (kinds == {int} and max(map(abs, items)) < 2**63):
        return np.array(items)
    if kinds == {int, float} and all(type(x) is float or abs(x) < 2**53 for x in items):
        return np.array(items, float)
    return np.fromiter(items, object, len(items))


def _filled(instance, rules, given, filler=None):
    """The dense array, or None if it has zeros that would need the keyword."""
    shape, cells = _cells(instance)
    if instance.rows is None and "zeros" not in given and 0 in cells.values():
        return None
    if filler is None and "missing" in given:
        filler = math.nan
    elif filler is None:
        filler = 0 if rules.get("zeros") == "absent" else _forbidding(rules)
    return _natural([cells.get(cell, filler) for cell in np.ndindex(shape)]).reshape(
        shape
    )


def _with_array(A, instance, given, rng, by_label=None):
    keywords, rows = dict(given), instance.rows
    for name in [name for name in BY_NODE if name in given]:
        sides = (
            [given[name]] if rows is None else [given[name][:rows], given[name][rows:]]
        )
        sides = [_shortened(side, rng) for side in sides]
        for k, labels in enumerate((by_label or [])[: len(sides)]):
            if isinstance(sides[k], list):
                sides[k] = dict(zip(labels[::-1], sides[k][::-1], strict=True))
        keywords[name] = sides[0] if rows is None else tuple(sides)
    return Call((A,), keywords)


def dense(instance, rules, given, rng):
    if (A := _filled(instance, rules, given)) is None:
        return None
    layouts = [
        A,
        np.asfortranarray(A),
        A.repeat(2, 1)[:, ::2],
        A.tolist() if A.size else A,
    ]
    return _with_array(rng.choice(layouts), instance, given, rng)


def masked(instance, rules, given, rng):
    if (A := _filled(instance, rules, given, filler=7)) is None:
        return None
    mask = np.ones(A.shape, bool)
    for cell in _cells(instance)[1]:
        mask[cell] = False
    return _with_array(np.ma.array(A, mask=mask), instance, given, rng)


def sparse(instance, rules, given, rng):
    shape, cells = _cells(instance)
    if instance.rows is None and rng.random() < 0.5:
        cells = instance.weights  # one triangle
    items = rng.sample(list(cells.items()), len(cells))
    if (values := _natural([w for _, w in items])).dtype == object:
        return None
    places = np.array([cell for cell, _ in items], int).reshape(-1, 2).T
    A = sp.coo_array((values, tuple(places)), shape)
    return _with_array(
        A.asformat(rng.choice(["coo", "csr", "csc"])), instance, given, rng
    )


def table(instance, rules, given, rng):
    """The columns of a square one are in another order than its rows."""
    if (A := _filled(instance, rules, given)) is None or not A.size:
        return None
    labels = [list("pqrstuvwx")[:count] for count in A.shape]
    order = list(range(A.shape[1]))
    if instance.rows is None:
        rng.shuffle(order)
    frame = pd.DataFrame(A[:, order], labels[0], [labels[1][j] for j in order], A.dtype)
    return _with_array(frame, instance, given, rng, by_label=labels)


def arrow_table(instance, rules, given, rng):
    """Blanks are nulls, and some columns are dictionaries."""
    A = _filled(instance, rules, given)
    if A is None or not A.size or A.dtype == object:
        return None
    pa, columns = import_module("pyarrow"), {}
    for j, values in enumerate(A.T):
        column = pa.array(values, mask=values != values)
        columns[f"column_{j}"] = rng.choice([column, column.dictionary_encode()])
    return _with_array(pa.table(columns), instance, given, rng)


# Points


def points(instance, rules, given, rng, convert=lambda side: side):
    rows, keywords = instance.rows, dict(given)
    for name in [name for name in BY_NODE if name in given]:
        keywords[name] = _shortened(given[name][rows:], rng)
    sides = np.split(instance.points, [] if rows is None else [rows])
    return Call(tuple(map(convert, sides)), keywords)


def lists_of_points(instance, rules, given, rng):
    def convert(side):
        return (side.ravel() if side.shape[1] == 1 else side).tolist() or side

    return points(instance, rules, given, rng, convert)


def tables_of_points(instance, rules, given, rng):
    columns = list("xyz")[: instance.points.shape[1]]
    return points(
        instance, rules, given, rng, lambda side: pd.DataFrame(side, None, columns)
    )


ARRAYS = [dense, masked, sparse, table]
with suppress(ImportError):
    import_module("pyarrow")
    ARRAYS.append(arrow_table)
PLAIN_GRAPHS = [graph, snapshot, *map(_as_snapshot, (dense, sparse, table))]
GRAPHS = [cluttered_graph, *PLAIN_GRAPHS]
POINTS = [points, lists_of_points, tables_of_points]
