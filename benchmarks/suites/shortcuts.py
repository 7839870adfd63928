"""Calls that are meant to save time, each beside the plain way to the same result."""

import random
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import networkx as nx

import nx_blum

from .. import families, rows
from ..harness import Options, Table, duration, figure, in_turns, median_time, require

# Its name, the call and the plain way. Their results must be equally long.
Row = tuple[str, Callable[[], Any], Callable[[], Any]]


def _perfect_matchings(G: nx.Graph) -> list[set[Any]]:
    """By plain backtracking."""
    nodes, neighbours = list(G), {v: list(G[v]) for v in G}
    found, pairs, taken = [], [], set()

    def extend(i: int) -> None:
        while i < len(nodes) and nodes[i] in taken:
            i += 1
        if i == len(nodes):
            found.append(set(pairs))
            return
        taken.add(v := nodes[i])
        for w in neighbours[v]:
            if w not in taken:
                taken.add(w)
                pairs.append((v, w))
                extend(i + 1)
                pairs.pop()
                taken.remove(w)
        taken.remove(v)

    extend(0)
    return found


def _largest_matchings(G: nx.Graph) -> list[set[Any]]:
    return list(nx_blum.best_matchings(G, "max_cardinality"))


def _all_optima() -> Iterator[Row]:
    for name, G in {
        "C60 (12,500)": families.fullerene(),
        "grid, 6 by 6 (6,728)": nx.grid_2d_graph(6, 6),
        "complete, 12 nodes (10,395)": nx.complete_graph(12),
        "dodecahedron (36)": nx.dodecahedral_graph(),
    }.items():
        calls = partial(_largest_matchings, G), partial(_perfect_matchings, G)
        yield f"`best_matchings`, {name}", *calls


def _warm_starts() -> Iterator[Row]:
    for name, graph in {
        "random, degree 3": families.random(50_000, 3),
        "random, degree 10": families.random(50_000, 10),
        "Delaunay": rows.delaunay(50_000),
    }.items():
        G, rng = graph.to_networkx(), random.Random(0)
        old = nx_blum.maximum_matching(G)
        G.add_edges_from(rng.sample(range(len(G)), 2) for _ in range(3))
        for form, H in ("graph", G), ("snapshot", nx_blum.from_networkx(G, None)):
            plain = partial(nx_blum.maximum_matching, H)
            yield f"`initial`, {name}, {form}", partial(plain, initial=old), plain


def run(options: Options) -> Table:
    table = Table("Call", "Time", "The plain way", "Times as long")
    for name, *calls in (*_all_optima(), *_warm_starts()):
        if options.only in name:
            timings = [partial(median_time, call) for call in calls]
            (ours, found), (plain, other) = in_turns(timings, 3 * options.repeats)
            require(len(found) == len(other), "the results differ")
            table.add(name, duration(ours), duration(plain), figure(ours / plain))
    return table
