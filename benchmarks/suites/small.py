"""The fixed cost of a call: small graphs, beside rustworkx and under priority."""

import random
from collections.abc import Callable
from functools import partial
from unittest import mock

import networkx as nx
import rustworkx

import nx_blum
from nx_blum._dispatch import backend

from ..harness import Options, Table, duration, figure, in_turns, median_time, require

Timing = Callable[[], tuple[float, object]]

DIRECT = [(20, 80), (50, 200), (200, 800)]  # nodes and edges
UNDER_PRIORITY = [(2, 1), (3, 3), (4, 4), (6, 9)]


def _graph(n: int, m: int) -> nx.Graph:
    G, rng = nx.gnm_random_graph(n, m, seed=n), random.Random(n)
    nx.set_edge_attributes(G, {e: rng.randint(1, 1000) for e in G.edges}, "weight")
    return G


def _under(priority: list[str], call: Callable[[], object]) -> tuple[float, object]:
    with nx.config.backend_priority(algos=priority):
        return median_time(call)


def _idle(name: str, call: Callable[[], object]) -> tuple[float, object]:
    """The dispatcher alone: the backend only keeps the graph out of the cache."""
    hooks = dict.fromkeys(["can_run", "should_run", name], lambda *_, **__: True)
    with mock.patch.multiple(backend, **hooks):
        return _under(["blum"], call)


def _cells(G: nx.Graph, timings: list[Timing], rounds: int) -> list[str]:
    """The timings are the peer's, ours, and perhaps that of an idle backend."""
    (peer, theirs), (ours, pairs), *idle = in_turns(timings, rounds)
    totals = {sum(G.edges[e]["weight"] for e in found) for found in (theirs, pairs)}
    require(len(totals) == 1, "the optima differ")
    bound = figure(peer / idle[0][0]) if idle else ""
    return [duration(peer), duration(ours), figure(peer / ours), bound]


def run(options: Options) -> Table:
    table = Table(
        "Call",
        "Nodes",
        "Peer",
        "nx_blum",
        "Times faster",
        "If it did nothing",
    )
    rounds = 3 * options.repeats
    for n, m in DIRECT:
        G, H = _graph(n, m), rustworkx.PyGraph()
        H.add_nodes_from(range(n))
        H.add_edges_from(list(G.edges(data="weight")))
        peer = partial(rustworkx.max_weight_matching, H, weight_fn=int)
        ours = partial(nx_blum.max_weight_matching, G)
        timings = [partial(median_time, peer), partial(median_time, ours)]
        cells = _cells(G, timings, rounds)
        table.add("`nx_blum.max_weight_matching`, against rustworkx", str(n), *cells)
    for name in "max_weight_matching", "min_weight_matching":
        for n, m in UNDER_PRIORITY:
            call = partial(getattr(nx, name), G := _graph(n, m))
            timings = [partial(_under, priority, call) for priority in ([], ["blum"])]
            cells = _cells(G, [*timings, partial(_idle, name, call)], rounds)
            table.add(f"`nx.{name}` under priority, against NetworkX", str(n), *cells)
    return table
