"""Maximum weight on random graphs of growing size, beside all three peers."""

from functools import partial

import networkx as nx
import rustworkx

from .. import plots, rows
from ..harness import Options, Table, duration, figure, median_time, require
from ..instance import Instance
from .against_lemon import race

SIZES = [20, 200, 2000, 20_000, 200_000]
# NetworkX and rustworkx need minutes on the next size.
SLOW_PEER_NODES = 2000
DISPATCHED = 'backend="blum"'


def _times(graph: Instance, repeats: int) -> dict[str, float]:
    G = graph.to_networkx()
    times = dict(zip(["LEMON", "csgraph"], race(graph, "max", repeats), strict=True))
    calls = {DISPATCHED: partial(nx.max_weight_matching, G, backend="blum")}
    if graph.n <= SLOW_PEER_NODES:
        calls["NetworkX"] = partial(nx.max_weight_matching, G, backend="networkx")
        H = rustworkx.PyGraph()
        H.add_nodes_from(range(graph.n))
        H.add_edges_from(list(G.edges(data="weight")))
        calls["rustworkx"] = partial(rustworkx.max_weight_matching, H, weight_fn=int)
    weights = set()
    for name, call in calls.items():
        times[name], pairs = median_time(call, repeats)
        weights.add(sum(G.edges[pair]["weight"] for pair in pairs))
    require(len(weights) == 1, "the optima differ")
    return times


def run(options: Options) -> Table:
    solvers = ["NetworkX", "rustworkx", "LEMON", DISPATCHED, "csgraph"]
    table = Table("Nodes", *solvers, "Against NetworkX", "Against rustworkx")
    seconds: dict[str, dict[int, float]] = {solver: {} for solver in solvers}
    nx.max_weight_matching(nx.path_graph(2), backend="blum")  # loads the backend
    for n in SIZES:
        times = _times(rows.random(n), options.repeats)
        for solver, time in times.items():
            seconds[solver][n] = time
        table.add(
            f"{n:,}",
            *(duration(times[s]) if s in times else "" for s in solvers),
            *(
                figure(times[s] / times[DISPATCHED]) if s in times else ""
                for s in solvers[:2]
            ),
        )
    if options.plots:
        plots.times(seconds, options.plots / "sizes.svg")
    return table
