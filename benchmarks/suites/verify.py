"""``verify`` beside the ``solve`` that it checks."""

from functools import partial

import nx_blum

from .. import rows
from ..harness import Options, Table, duration, figure, in_turns, median_time


def run(options: Options) -> Table:
    table = Table("Input", "Objective", "solve", "verify", "Times the solve")
    graph = rows.random(100_000)
    kinds = {"integers": graph, "doubles": graph._replace(weight=graph.weight / 7)}
    for kind, objective in [
        ("integers", "max_weight"),
        ("doubles", "max_weight"),
        ("integers", "min_weight_max_cardinality"),
        ("integers", "max_cardinality"),
    ]:
        G = kinds[kind].to_networkx()
        for form, given in ("graph", G), ("snapshot", nx_blum.from_networkx(G)):
            if options.only not in (name := f"{form}, {kind}"):
                continue
            solve = partial(nx_blum.solve, given, objective)
            verify = partial(nx_blum.verify, given, solve())
            (solving, _), (checking, _) = in_turns(
                [partial(median_time, call) for call in (solve, verify)],
                options.repeats,
            )
            cells = duration(solving), duration(checking), figure(checking / solving)
            table.add(name, objective, *cells)
    return table
