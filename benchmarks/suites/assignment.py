"""Dense assignment beside SciPy and lapjv, and with capacities beside OR-Tools."""

import math
import statistics
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.optimize

from nx_blum.csgraph import linear_sum_assignment

from ..cost_matrices import FAMILIES, Matrix
from ..harness import Options, Table, duration, figure, in_turns, median_time, require

SIZES = (10, 100, 1000, 3000)
SLOW = 1.0  # seconds, above which a peer runs only once


def _peers(cost: Matrix) -> list[Callable[[], Any]]:
    """SciPy first. At 10 rows it runs alone."""
    import lap

    n, m = cost.shape
    peers = [partial(scipy.optimize.linear_sum_assignment, cost)]
    # lapjv pads a rectangle to a square, whose memory grows with (n + m) ** 2.
    if 10 < n == m:
        peers.append(partial(lap.lapjv, cost, return_cost=False))
    return peers


def _race(cost: Matrix, repeats: int) -> tuple[float, float]:
    """Our time, and that of the faster peer."""
    peers = [partial(median_time, peer) for peer in _peers(cost)]
    first = [peer() for peer in peers]
    theirs, faster = min(zip((t for t, _ in first), range(len(peers)), strict=True))
    timings = [partial(median_time, partial(linear_sum_assignment, cost))]
    if theirs < SLOW:
        timings.append(peers[faster])
    (ours, pairs), *others = in_turns(timings, repeats)
    best = math.fsum(cost[first[0][1]])
    require(len(pairs[0]) == min(cost.shape), "a pair is missing")
    require(best - 1e-9 <= math.fsum(cost[pairs]) <= best, "the optima differ")
    return ours, others[0][0] if others else theirs


def run(options: Options) -> Table:
    headings = [text for n in SIZES for text in (f"{n:,} rows", "Times faster")]
    table = Table("Costs", *headings)
    ratios: dict[int, list[float]] = {n: [] for n in SIZES}
    for name, family in FAMILIES.items():
        if options.only not in name:
            continue
        cells = []
        for n in SIZES:
            ours, theirs = _race(family(np.random.default_rng(n), n), options.repeats)
            ratios[n].append(theirs / ours)
            cells += duration(ours), figure(theirs / ours)
        table.add(name, *cells)
    if not options.only:
        means = [figure(statistics.geometric_mean(ratios[n])) for n in SIZES]
        table.add("geometric mean", *(text for mean in means for text in ("", mean)))
    return table


def _min_cost_flow(scores: Matrix, reviews: int, load: int) -> int:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    n, m = scores.shape
    flow = SimpleMinCostFlow()
    papers, reviewers = np.indices((n, m), np.int32).reshape(2, -1)
    add = flow.add_arcs_with_capacity_and_unit_cost
    add(papers, n + reviewers, np.ones(n * m, np.int64), -scores.ravel())
    add(n + np.arange(m), np.full(m, n + m), np.full(m, load), np.zeros(m, np.int64))
    supplies = np.r_[np.full(n, reviews), np.zeros(m, np.int64), -n * reviews]
    flow.set_nodes_supplies(np.arange(n + m + 1), supplies)
    require(flow.solve() == flow.OPTIMAL, "OR-Tools found no flow")
    return -flow.optimal_cost()


def run_capacities(options: Options) -> Table:
    table = Table("Scores of rank 8", "OR-Tools", "nx_blum", "Times faster")
    rng = np.random.default_rng(8)
    for name, draw in ("normal", rng.standard_normal), ("positive", rng.random):
        scores = np.rint(draw((2000, 8)) @ draw((8, 1000)) * 10**6).astype(np.int64)
        for load in 7, 6:
            solve = partial(linear_sum_assignment, scores, True, capacity=(3, load))
            peer = partial(_min_cost_flow, scores, 3, load)
            timings = [partial(median_time, peer), partial(median_time, solve)]
            (theirs, best), (ours, pairs) = in_turns(timings, options.repeats)
            require(scores[pairs].sum() == best, "the optima differ")
            times = duration(theirs), duration(ours), figure(theirs / ours)
            table.add(f"{name} factors, at most {load} papers each", *times)
    return table
