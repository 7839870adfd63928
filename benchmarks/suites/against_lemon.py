"""The whole ``csgraph`` call against LEMON's ``run()``."""

import statistics
from functools import partial

from .. import lemon, plots
from ..harness import Options, Table, duration, figure, in_turns, median_time, require
from ..instance import Instance
from ..ours import SOLVERS, prove
from ..rows import Row

DENSE = 40  # the average degree above which a graph counts as dense


def race(graph: Instance, problem: str, repeats: int) -> tuple[float, float]:
    """Return LEMON's time and ours, having checked the optimum."""
    call = partial(SOLVERS[problem], graph.to_csr())
    timings = partial(median_time, call), partial(lemon.solve, graph, problem)
    (ours, mate), peer = in_turns(timings, repeats)
    pairs, weight = graph.measure(mate)
    require(problem == "max" or pairs == peer.pairs, "the sizes differ")
    require(problem == "cardinality" or weight == peer.weight, "the weights differ")
    prove(graph, problem, mate)
    return peer.seconds, ours


def run(rows: list[Row], plot: str | None, options: Options) -> Table:
    table = Table("Instance", "LEMON", "nx_blum", "Times faster")
    ratios = {}
    kinds: dict[str, list[float]] = {"sparse": [], "dense": []}
    for row in rows:
        name = (
            row.name if row.problem == "cardinality" else f"{row.problem}: {row.name}"
        )
        if options.only not in name or (row.file and not options.graphs):
            continue
        graph = row.make(options.graphs / row.file) if row.file else row.make()
        peer, ours = race(graph, row.problem, options.repeats)
        ratios[name] = peer / ours
        is_dense = 2 * len(graph.u) > DENSE * graph.n
        kinds["dense" if is_dense else "sparse"].append(ratios[name])
        table.add(name, duration(peer), duration(ours), figure(ratios[name]))
    for kind, values in kinds.items():
        if values:
            name = (
                f"geometric mean, {kind}" if all(kinds.values()) else "geometric mean"
            )
            mean = figure(statistics.geometric_mean(values))
            table.add(f"**{name}**", "", "", f"**{mean}**")
    if plot and options.plots:
        plots.ratios(ratios, options.plots / plot)
    return table
