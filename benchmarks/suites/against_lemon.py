"""The whole ``csgraph`` call against LEMON's ``run()``."""

import statistics

from nx_blum import csgraph

from .. import lemon
from ..harness import Options, Table, best_time, duration, figure, require
from ..instance import Instance
from ..rows import Row

SOLVERS = {
    "cardinality": csgraph.maximum_matching,
    "max": csgraph.max_weight_matching,
    "min": csgraph.min_weight_matching,
    "min-largest": csgraph.min_weight_matching,
}


def race(graph: Instance, problem: str, repeats: int) -> tuple[float, float]:
    """Return LEMON's time and ours, having checked that the optima agree."""
    A = graph.to_csr()
    ours, mate = best_time(lambda: SOLVERS[problem](A), repeats)
    peer = lemon.solve(graph, problem)
    if peer.seconds < 5:
        peer = min([peer, *(lemon.solve(graph, problem) for _ in range(repeats - 1))])
    pairs, weight = graph.measure(mate)
    require(problem == "max" or pairs == peer.pairs, "the sizes differ")
    require(problem == "cardinality" or weight == peer.weight, "the weights differ")
    return peer.seconds, ours


def run(rows: list[Row], options: Options) -> Table:
    table = Table("Instance", "LEMON", "nx_blum", "Times faster")
    ratios = []
    for row in rows:
        name = (
            row.name if row.problem == "cardinality" else f"{row.problem}: {row.name}"
        )
        if options.only not in name or (row.file and not options.graphs):
            continue
        graph = row.make(options.graphs / row.file) if row.file else row.make()
        peer, ours = race(graph, row.problem, options.repeats)
        ratios.append(peer / ours)
        table.add(name, duration(peer), duration(ours), figure(ratios[-1]))
    if ratios:
        mean = figure(statistics.geometric_mean(ratios))
        table.add("**geometric mean**", "", "", f"**{mean}**")
    return table
