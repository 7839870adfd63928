"""Assignment with capacities, beside OR-Tools' minimum-cost flow."""

import statistics
from collections.abc import Callable
from functools import partial

import networkx as nx
import numpy as np
from scipy.spatial.distance import cdist

import nx_blum
from nx_blum.csgraph import linear_sum_assignment

from ..cost_matrices import Matrix, Rng
from ..harness import Options, Table, duration, figure, in_turns, median_time, require

# Integer costs, the pairs that each row needs, and those that each column can take.
Instance = tuple[Matrix, int, int]


def _whole(costs: Matrix) -> Matrix:
    return np.rint(costs * 10**6).astype(np.int64)


def clusters(rng: Rng, n: int, m: int) -> Instance:
    points = rng.normal(size=(n, 2))
    return _whole(cdist(points, points[:m], "sqeuclidean")), 1, n // m


def schools(rng: Rng, n: int, m: int) -> Instance:
    liking = rng.gumbel(size=(n, m)) + np.linspace(0, 3, m)
    return (-liking).argsort(1).argsort(1), 1, n // m


def reviews(rng: Rng, is_positive: bool, load: int) -> Instance:
    draw = rng.random if is_positive else rng.standard_normal
    return -_whole(draw((2000, 8)) @ draw((8, 1000))), 3, load


def partners(rng: Rng) -> Instance:
    return -_whole(rng.random((400, 4)) @ rng.random((4, 400))), 3, 3


GRAPH = "`b_matching`, 400 by 400, rank 4, capacity 3"
INSTANCES: dict[str, Callable[[Rng], Instance]] = {
    "30,000 points in 3 clusters": partial(clusters, n=30_000, m=3),
    "30,000 points in 20 clusters": partial(clusters, n=30_000, m=20),
    "100,000 points in 50 clusters": partial(clusters, n=100_000, m=50),
    "5,000 points in 250 clusters": partial(clusters, n=5000, m=250),
    "30,000 pupils, 20 schools": partial(schools, n=30_000, m=20),
    "reviews, normal factors, at most 7": partial(reviews, is_positive=False, load=7),
    "reviews, normal factors, at most 6": partial(reviews, is_positive=False, load=6),
    "reviews, positive factors, at most 7": partial(reviews, is_positive=True, load=7),
    "reviews, positive factors, at most 6": partial(reviews, is_positive=True, load=6),
    GRAPH: partners,
}


def _min_cost_flow(cost: Matrix, need: int, load: int) -> int:
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    n, m = cost.shape
    flow = SimpleMinCostFlow()
    rows, columns = np.indices((n, m), np.int32).reshape(2, -1)
    add = flow.add_arcs_with_capacity_and_unit_cost
    add(rows, n + columns, np.ones(n * m, np.int64), cost.ravel())
    add(n + np.arange(m), np.full(m, n + m), np.full(m, load), np.zeros(m, np.int64))
    supplies = np.r_[np.full(n, need), np.zeros(m, np.int64), -n * need]
    flow.set_nodes_supplies(np.arange(n + m + 1), supplies)
    require(flow.solve() == flow.OPTIMAL, "OR-Tools found no flow")
    return flow.optimal_cost()


def _on_a_matrix(cost: Matrix, need: int, load: int) -> Callable[[], int]:
    return lambda: cost[linear_sum_assignment(cost, capacity=(need, load))].sum()


def _on_a_graph(cost: Matrix, need: int, load: int) -> Callable[[], int]:
    n, G = len(cost), nx.Graph()
    G.add_weighted_edges_from((i, n + j, -int(c)) for (i, j), c in np.ndenumerate(cost))
    solve = partial(nx_blum.b_matching, nx_blum.from_networkx(G), need)
    return lambda: sum(cost[min(edge), max(edge) - n] for edge in solve())


def run(options: Options) -> Table:
    table = Table("Instance", "OR-Tools", "nx_blum", "Times faster")
    ratios = []
    for name, make in INSTANCES.items():
        if options.only not in name:
            continue
        instance = make(np.random.default_rng(8))
        solve = (_on_a_graph if name == GRAPH else _on_a_matrix)(*instance)
        calls = partial(_min_cost_flow, *instance), solve
        timings = [partial(median_time, call) for call in calls]
        (theirs, best), (ours, total) = in_turns(timings, options.repeats)
        require(total == best, "the optima differ")
        ratios.append(theirs / ours)
        table.add(name, duration(theirs), duration(ours), figure(theirs / ours))
    if not options.only:
        mean = figure(statistics.geometric_mean(ratios))
        table.add("**geometric mean**", "", "", f"**{mean}**")
    return table
