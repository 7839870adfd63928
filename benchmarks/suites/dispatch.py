"""Every dispatched function under priority, against NetworkX's own."""

from collections.abc import Callable
from functools import partial
from multiprocessing import get_context

import networkx as nx
from networkx.algorithms import bipartite

import nx_blum

from .. import families, rows
from ..harness import Options, Table, duration, figure, in_turns, median_time

PATIENCE = 20  # seconds for one of NetworkX's calls


def _calls(n: int) -> dict[str, Callable[[], object]]:
    G = rows.planted(n).to_networkx()
    B = bipartite.from_biadjacency_matrix(families.bipartite(n // 2, n // 2, 10))
    top, perfect = range(n // 2), nx_blum.maximum_matching(G)
    mates = bipartite.maximum_matching(B, top, backend="blum")
    calls = [
        partial(nx.max_weight_matching, G),
        partial(nx.min_weight_matching, G),
        partial(nx.maximal_matching, G),
        partial(nx.is_matching, G, perfect),
        partial(nx.is_maximal_matching, G, perfect),
        partial(nx.is_perfect_matching, G, perfect),
        partial(nx.min_edge_cover, G),
        partial(bipartite.hopcroft_karp_matching, B, top),
        partial(bipartite.eppstein_matching, B, top),
        partial(bipartite.minimum_weight_full_matching, B, top),
        partial(bipartite.min_edge_cover, B),
        partial(bipartite.to_vertex_cover, B, mates, top),
    ]
    return {"bipartite." * (c.args[0] is B) + c.func.__name__: c for c in calls}


def _finishes(call: Callable[[], object]) -> bool:
    process = get_context("fork").Process(target=call)
    process.start()
    process.join(PATIENCE)
    finished = not process.is_alive()
    process.kill()
    return finished


def _time(call: Callable[[], object], priority: list[str]) -> tuple[float, object]:
    with nx.config.backend_priority(algos=priority):
        return median_time(call)


def _cells(call: Callable[[], object], repeats: int) -> tuple[str, str]:
    timings = [partial(_time, call, ["blum"])]
    with nx.config.backend_priority(algos=[]):
        if _finishes(call):
            timings.append(partial(_time, call, []))
    ours, *theirs = (time for time, _ in in_turns(timings, repeats))
    if not theirs:
        return duration(ours), f"over {figure(PATIENCE / ours)}"
    return duration(ours), figure(theirs[0] / ours)


def run(options: Options) -> Table:
    table = Table(
        "Function", "20 nodes", "Times faster", "20,000 nodes", "Times faster"
    )
    small, large = _calls(20), _calls(20_000)
    for name in small:
        if options.only in name:
            cells = _cells(small[name], 3 * options.repeats)
            table.add(f"`{name}`", *cells, *_cells(large[name], options.repeats))
    return table
