"""Capacities, runners-up, ties and prices, each against the plain call on its graph."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

import networkx as nx
import numpy as np
from scipy.spatial.distance import pdist, squareform

import nx_blum
from nx_blum import csgraph

from .. import families, rows
from ..harness import Options, Table, duration, figure, in_turns, median_time, require
from ..instance import Instance

# Its name, the call and the plain call.
Row = tuple[str, Callable[[], object], Callable[[], object]]
OBJECTIVES = {
    "max": ("max_weight", nx_blum.max_weight_matching),
    "min": ("min_weight_max_cardinality", nx_blum.min_weight_matching),
}


def _snapshot(graph: Instance) -> object:
    return nx_blum.from_networkx(graph.to_networkx())


def _capacities() -> Iterator[Row]:
    G = _snapshot(rows.random(100_000))
    for name, (objective, plain) in OBJECTIVES.items():
        call = partial(nx_blum.b_matching, G, 3, objective)
        yield f"`b_matching`, {name}, 100,000 nodes", call, partial(plain, G)


def _hub() -> Iterator[Row]:
    n, rest = 20_000, families.random(20_000, 10)
    spokes = Instance(n + 1, np.r_[rest.u, :n], np.r_[rest.v, [n] * n], rest.weight)
    G = _snapshot(families.random_weights(spokes))
    call = partial(nx_blum.b_matching, G, dict.fromkeys(range(n), 3) | {n: n // 2})
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    require(peak < n * n // 2, "the arrays take a byte for each neighbour and seat")
    name = "`b_matching`, a hub of degree 20,000 and capacity 10,000"
    yield name, call, partial(nx_blum.max_weight_matching, G)


def _factors() -> Iterator[Row]:
    def weight(G: nx.Graph, **priority: list[str]) -> float:
        with nx.config.backend_priority(**priority):
            return nx.k_factor(G, 2).size("weight")

    G = families.random_weights(families.regular(10_000, 10)).to_networkx()
    ours = partial(weight, G, generators=["blum"])
    theirs = partial(weight, G, algos=["blum"])
    require(ours() == theirs(), "the factors differ in weight")
    yield "`k_factor`, 10,000 nodes", ours, theirs


def _first(count: int, G: object, objective: str) -> list[object]:
    return list(islice(nx_blum.best_matchings(G, objective), count))


def _alternatives() -> Iterator[Row]:
    wide, tied = _snapshot(rows.random(2000)), _snapshot(rows.random(2000, 5))
    for name, (objective, plain) in OBJECTIVES.items():
        for count in 1, 100:
            call = partial(_first, count, wide, objective)
            yield (
                f"`best_matchings`, {name}, first {count}",
                call,
                partial(plain, wide),
            )
        call = partial(nx_blum.optimal_edges, tied, objective)
        yield (
            f"`optimal_edges`, {name}, weights 1 to 5",
            call,
            partial(plain, tied),
        )


def _keywords() -> Iterator[Row]:
    n, rng = 100_000, np.random.default_rng(0)
    near = families.nearest_neighbours(families.uniform_points(n), 9)
    floats = families.complete(1000)
    floats = floats._replace(weight=rng.exponential(1, len(floats.u)))
    inputs = {
        "integers": (rows.random(n), rng.integers(10**5, size=n)),
        "distances": (near, rng.uniform(0, 500, n)),
        "complete": (families.random_weights(families.complete(1000)), 1000),
        "complete, floats": (floats, rng.uniform(0, 1, 1000)),
    }
    for name, (graph, prices) in inputs.items():
        plain = partial(csgraph.max_weight_matching, graph.to_csr())
        yield f"`seed`, {name}", partial(plain, seed=0), plain
        yield f"`unmatched`, {name}", partial(plain, unmatched=prices), plain
    plain = partial(nx_blum.maximum_matching, _snapshot(rows.random(n)))
    yield "`seed`, `maximum_matching`", partial(plain, seed=0), plain


def _dense_capacities() -> Iterator[Row]:
    for n in 1000, 3200:
        points = np.random.default_rng(n).random((n, 5))
        G = nx_blum.from_array(squareform(pdist(points)))
        for name, (objective, plain) in OBJECTIVES.items():
            call = partial(nx_blum.b_matching, G, 3, objective)
            yield f"`b_matching`, {name}, {n:,} points", call, partial(plain, G)


def _tours() -> Iterator[Row]:
    """The plain call is `christofides`."""
    functions = (
        nx.approximation.traveling_salesman_problem,
        nx.approximation.christofides,
    )
    graphs = {
        "800 points": families.euclidean(families.uniform_points(800)).to_networkx()
    }
    for n in 800, 2500:
        table = squareform(pdist(families.uniform_points(n)))
        graphs[f"a snapshot of {n:,} points"] = nx_blum.from_array(table)
    for name, G in graphs.items():
        call, plain = (partial(function, G, backend="blum") for function in functions)
        yield f"`traveling_salesman_problem`, {name}", call, plain


def _ties() -> Iterator[Row]:
    """The time depends much on the draw, so this takes the slowest of some."""
    for n, draws in (20_000, 20), (200_000, 1):
        graph, graphs = families.random(n, 10), []
        for seed in range(draws):
            weight = np.random.default_rng(seed).integers(1, 6, len(graph.u))
            graphs.append(nx_blum.from_array(graph._replace(weight=weight).to_csr()))
        calls = [partial(nx_blum.optimal_edges, G) for G in graphs]
        call = (
            max(calls, key=lambda call: median_time(call)[0]) if draws > 1 else calls[0]
        )
        name = f"`optimal_edges`, {n:,} nodes" + f", slowest of {draws}" * (draws > 1)
        yield name, call, partial(nx_blum.solve, *call.args)


def _outliers() -> Iterator[Row]:
    """The plain call is the same one without the outlier."""
    for n in 2000, 20_000:
        graph = rows.random(n)
        weights = graph.weight.astype(float), np.r_[-1e300, graph.weight[1:]]
        plain, call = (
            partial(_first, 2, _snapshot(graph._replace(weight=w)), "max_weight")
            for w in weights
        )
        yield f"`best_matchings`, first 2, {n:,} nodes, one -1e300", call, plain


def _table(options: Options, *makers: Callable[[], Iterator[Row]]) -> Table:
    table = Table("Call", "Time", "Plain call", "Times as long")
    for make in makers:
        for name, *calls in make():
            if options.only in name:
                timings = [partial(median_time, call) for call in calls]
                (ours, _), (plain, _) = in_turns(timings, options.repeats)
                table.add(name, duration(ours), duration(plain), figure(ours / plain))
    return table


def run(options: Options) -> Table:
    return _table(options, _capacities, _hub, _factors, _alternatives, _keywords)


def at_two_sizes(options: Options) -> Table:
    return _table(options, _dense_capacities, _tours, _ties, _outliers)
