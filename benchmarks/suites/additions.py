"""Each addition to the weighted solver, on a graph that needs it: with and without."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from nx_blum._graph.csr import Csr
from nx_blum._graph.weights.scaling import scale
from nx_blum._problems.matching.strategy import Strategy
from nx_blum._problems.matching.weighted import OpenOptimum, optimum

from .. import families as f
from .. import rows
from ..harness import Options, Table, duration, figure, in_turns, median_time, require
from ..instance import Instance, shuffled
from ..loss_graphs import inverse_degrees, tied_triangles
from ..ours import OBJECTIVES

NEVER = 10**9  # as a threshold


def _omit(**choices: int) -> Callable[..., np.ndarray]:
    return lambda *problem: optimum(*problem, strategy=Strategy(**choices)).mate


def _in_the_given_order(*problem: Any) -> np.ndarray:
    return OpenOptimum(*problem).finish()


def _sums_of_floats(n: int) -> Instance:
    u, v = np.array(nx.barabasi_albert_graph(n, 3, seed=0).edges).T
    value = np.random.default_rng(0).random(n)
    return shuffled(n, u, v, value[u] + value[v])


class Addition(NamedTuple):
    name: str
    without: Callable[..., np.ndarray]
    problem: str
    instance: str
    make: Callable[[], Instance]


ADDITIONS = [
    Addition(
        "Breadth-first order",
        _in_the_given_order,
        "max",
        "Delaunay, 100,000 points",
        lambda: rows.delaunay(100_000),
    ),
    Addition(
        "Bids",
        _omit(bid_rounds=0),
        "max",
        "random, 100,000 nodes, degree 10",
        lambda: rows.random(100_000),
    ),
    Addition(
        "Start from node values",
        _omit(fit_nodes=NEVER),
        "max",
        "random, 20,000 nodes, noisy sums",
        lambda: rows.noisy_sums(20_000),
    ),
    Addition(
        "Start from the barrier",
        _omit(barrier_nodes=NEVER),
        "min-largest",
        "two sides of 50,000 and 55,000 nodes",
        lambda: rows.unequal_sides(50_000, 55_000),
    ),
    Addition(
        "Coarse solve first",
        _omit(coarse_nodes=NEVER),
        "min-largest",
        "Barabási-Albert, 40,000 nodes, sums of floats",
        lambda: _sums_of_floats(40_000),
    ),
    Addition(
        "Coarse solve first",
        _omit(coarse_nodes=NEVER),
        "max",
        "inverse degrees to 6 decimals, 48,000 nodes",
        lambda: Instance(*inverse_degrees(4, np.random.default_rng(0))),
    ),
    Addition(
        "Rounds",
        _omit(solo_budget=NEVER),
        "min",
        "Cauchy, 50,000 points",
        lambda: rows.cauchy(50_000),
    ),
    Addition(
        "Joint search, in turns",
        _omit(turn=NEVER),
        "min-largest",
        "random, 100,000 nodes, weights 1..5",
        lambda: rows.random(100_000, 5),
    ),
    Addition(
        "MDFS on the tight graph",
        _omit(tied_trees=NEVER),
        "min",
        "tied triangles, 288,000 nodes",
        lambda: Instance(*tied_triangles(16, np.random.default_rng(0))),
    ),
    Addition(
        "Auction",
        _omit(leftover_roots=NEVER),
        "min",
        "two clouds, 20,000 points",
        lambda: rows.two_clouds(20_000),
    ),
    Addition(
        "Bids from one side",
        _omit(size_first_margin=0),
        "min",
        "two clouds, 100,000 points",
        lambda: rows.two_clouds(100_000),
    ),
    Addition(
        "The last root",
        _omit(last_tree_steps=NEVER),
        "min-largest",
        "random, 50,001 nodes, degree 16",
        lambda: f.random_weights(f.random(50_001, 16)),
    ),
    Addition(
        "Pricing",
        _omit(dense_degree=NEVER),
        "min",
        "complete Euclidean, 1,500 points",
        lambda: f.rounded(f.euclidean(f.uniform_points(1500))),
    ),
]


def run(options: Options) -> Table:
    table = Table("Addition", "Instance", "With", "Without", "Times faster")
    for row in ADDITIONS:
        if options.only not in row.name:
            continue
        graph = row.make()
        A = graph.to_csr()
        scaled = scale(Csr(A.indptr, A.indices), A.data, (), minimise=False)
        problem = *scaled, OBJECTIVES[row.problem]
        calls = [partial(solve, *problem) for solve in (_omit(), row.without)]
        timings = [partial(median_time, call) for call in calls]
        (fast, mate), (slow, other) = in_turns(timings, options.repeats)
        require(graph.measure(mate)[1] == graph.measure(other)[1], "the weights differ")
        instance = f"{row.problem}: {row.instance}"
        table.add(
            row.name, instance, duration(fast), duration(slow), figure(slow / fast)
        )
    return table
