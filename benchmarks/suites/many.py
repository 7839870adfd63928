"""``solve_many`` on snapshots against a loop over ``solve``, by the wall clock."""

import time
from collections.abc import Callable, Iterable
from functools import partial

import nx_blum

from .. import rows
from ..harness import Options, Table, duration, figure, in_turns, median_time, require


def _time(solve_all: Callable[[list], Iterable], snapshots: list) -> tuple[float, int]:
    return median_time(
        lambda: sum(solution.weight for solution in solve_all(snapshots)),
        clock=time.perf_counter,
    )


def run(options: Options) -> Table:
    table = Table("Random graphs", "Loop over solve", "solve_many", "Times faster")
    for n, count in [(200, 3000), (2000, 400), (20_000, 40)]:
        graphs = [rows.random(n + i).to_networkx() for i in range(10)]
        snapshots = [nx_blum.from_networkx(G) for G in graphs] * (count // 10)
        del graphs  # or the garbage collector would spend its time on them
        ways = partial(map, nx_blum.solve), nx_blum.solve_many
        (loop, expected), (many, found) = in_turns(
            [partial(_time, way, snapshots) for way in ways], 3 * options.repeats
        )
        require(found == expected, "the optima differ")
        name = f"{count:,} of {n:,} nodes"
        table.add(name, duration(loop), duration(many), figure(loop / many))
    return table
