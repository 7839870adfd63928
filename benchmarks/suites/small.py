"""The fixed cost of a call: small graphs, beside rustworkx and under priority."""

import os
import random
import subprocess
import sys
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
UNDER_PRIORITY = [(0, 0), (2, 1), (3, 3), (4, 4), (6, 9)]
FIRST_CALL = """
import time, networkx as nx
G = nx.Graph([(0, 1, {"weight": 2.5}), (1, 2, {"weight": 3}), (2, 3, {"weight": 1})])
start = time.process_time()
assert len(nx.max_weight_matching(G)) == 2
print(time.process_time() - start)
"""


def _graph(n: int, m: int) -> nx.Graph:
    G, rng = nx.gnm_random_graph(n, m, seed=n), random.Random(n)
    nx.set_edge_attributes(G, {e: rng.randint(1, 1000) for e in G.edges}, "weight")
    return G


def _under(priority: list[str], call: Callable[[], object]) -> tuple[float, object]:
    with nx.config.backend_priority(algos=priority):
        return median_time(call)


def _idle(name: str, call: Callable[[], object], runs: bool) -> tuple[float, object]:
    """The dispatcher alone: the backend declines, or only keeps the cache empty."""
    hooks = dict.fromkeys(["can_run", name], lambda *_, **__: True)
    hooks["should_run"] = lambda *_: runs
    with mock.patch.multiple(backend, **hooks):
        return _under(["blum"], call)


def _first_call(priority: str) -> tuple[float, object]:
    """The first call of a new process, which has imported NetworkX alone."""
    environment = os.environ | {"NETWORKX_BACKEND_PRIORITY": priority}
    output = subprocess.check_output(
        [sys.executable, "-c", FIRST_CALL], env=environment
    )
    return float(output), ()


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
            idle = partial(_idle, name, call, n > 0 or name != "max_weight_matching")
            cells = _cells(G, [*timings, idle], rounds)
            table.add(f"`nx.{name}` under priority, against NetworkX", str(n), *cells)
    timings = [partial(_first_call, priority) for priority in ("", "blum")]
    table.add("the first such call of a process", "4", *_cells(G, timings, rounds))
    return table
