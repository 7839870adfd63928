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

Peer = Callable[[Matrix], Any]

SIZES = (10, 100, 1000, 3000)
SLOW = 0.25  # seconds, above which the slower peer skips the next size


def _lapjv(cost: Matrix) -> Any:
    import lap

    return lap.lapjv(cost, return_cost=False)


def _race(cost: Matrix, peers: list[Peer], repeats: int) -> tuple[float, float, Peer]:
    """Our time, that of the faster peer, and that peer."""
    peer = peers[0]
    if len(peers) > 1:
        peer = min(peers, key=lambda each: median_time(partial(each, cost))[0])
    calls = partial(linear_sum_assignment, cost), partial(peer, cost)
    timings = [partial(median_time, call) for call in calls]
    (ours, pairs), (theirs, answer) = in_turns(timings, repeats)
    best = math.fsum(cost[(range(len(cost)), answer[0]) if peer is _lapjv else answer])
    require(len(pairs[0]) == min(cost.shape), "a pair is missing")
    require(best - 1e-6 <= math.fsum(cost[pairs]) <= best, "the optima differ")
    return ours, theirs, peer


def run(options: Options) -> Table:
    headings = [text for n in SIZES for text in (f"{n:,} rows", "Times faster")]
    table = Table("Costs", *headings)
    ratios: dict[int, list[float]] = {n: [] for n in SIZES}
    for name, family in FAMILIES.items():
        if options.only not in name:
            continue
        cells, winner, theirs = [], None, 0.0
        for n in SIZES:
            cost = family(np.random.default_rng(n), n)
            peers = [scipy.optimize.linear_sum_assignment]
            if theirs > SLOW:
                peers = [winner]
            elif 10 < len(cost) == cost.shape[1]:  # lapjv would pad a rectangle
                peers.append(_lapjv)
            ours, theirs, winner = _race(cost, peers, options.repeats)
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
