"""What doubles and 200-bit integers cost, beside plainer weights."""

import random
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

import nx_blum

from .. import families as f
from .. import rows
from ..harness import Options, Table, duration, figure, in_turns, median_time
from ..instance import Instance
from ..ours import OBJECTIVES, proven_times


def _doubles(graph: Instance, problem: str, repeats: int) -> list[float]:
    return proven_times([f.rounded(graph), graph], problem, repeats)


def _beside_uniform(
    change: Callable[[np.ndarray], np.ndarray],
    graph: Instance,
    problem: str,
    repeats: int,
) -> list[float]:
    uniform = np.random.default_rng(0).random(len(graph.u))
    versions = [graph._replace(weight=weight) for weight in (uniform, change(uniform))]
    return proven_times(versions, problem, repeats)


def _wide(graph: Instance, problem: str, repeats: int) -> list[float]:
    """Solve from snapshots, so that conversion does not dilute the ratio."""
    rng = random.Random(0)
    wide = [w << 180 | rng.getrandbits(180) for w in graph.weight.tolist()]
    solve = {"max": nx_blum.max_weight_matching, "min": nx_blum.min_weight_matching}
    versions = graph, graph._replace(weight=np.array(wide, object))
    snapshots = [nx_blum.from_networkx(version.to_networkx()) for version in versions]
    timings = [partial(median_time, partial(solve[problem], S)) for S in snapshots]
    outcomes = in_turns(timings, repeats)
    for snapshot, (_, pairs) in zip(snapshots, outcomes, strict=True):
        solution = nx_blum.solve(snapshot, OBJECTIVES[problem])
        nx_blum.verify(snapshot, replace(solution, pairs=pairs))
    return [time for time, _ in outcomes]


def run(options: Options) -> Table:
    table = Table("Instance", "Plain weights", "These weights", "Times the cost")
    delaunay = f.delaunay(f.uniform_points(100_000))
    complete = f.euclidean(f.uniform_points(1500))
    sparse = rows.random(100_000)
    decaying = partial(_beside_uniform, lambda u: np.exp(-100 * u))
    one_tiny = partial(_beside_uniform, lambda u: np.r_[1e-300, u[1:]])
    for measure, problem, name, graph in [
        (_doubles, "max", "Delaunay, 100,000 points, doubles", delaunay),
        (_doubles, "min", "Delaunay, 100,000 points, doubles", delaunay),
        (_doubles, "min", "complete Euclidean, 1,500 points, doubles", complete),
        (decaying, "max", "random, 100,000 nodes, exp(-100 u)", sparse),
        (one_tiny, "max", "random, 100,000 nodes, one of 1e-300", sparse),
        (_wide, "max", "random, 2,000 nodes, 200 bits", rows.random(2000)),
        (_wide, "max", "random, 100,000 nodes, 200 bits", sparse),
        (_wide, "min", "Delaunay, 100,000 points, 200 bits", f.rounded(delaunay)),
        (
            _wide,
            "min",
            "complete Euclidean, 1,500 points, 200 bits",
            f.rounded(complete),
        ),
    ]:
        if options.only in name:
            small, other = measure(graph, problem, options.repeats)
            cells = duration(small), duration(other), figure(other / small)
            table.add(f"{problem}: {name}", *cells)
    return table
