"""T-joins against PyMatching, the postman's growth, and routes against NetworkX."""

import gzip
from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import scipy.sparse
from scipy.sparse.csgraph import connected_components

import nx_blum

from .. import families
from ..harness import (
    Options,
    Table,
    duration,
    figure,
    in_a_new_process,
    in_turns,
    median_time,
    require,
    time_and_peak,
)
from ..instance import Instance, shuffled


def streets(side: int) -> Instance:
    """The largest component of a grid less a fifth of its edges, of random lengths."""
    grid = families.random_weights(families.grid(side), 1000)
    kept = np.random.default_rng(side).random(len(grid.u)) >= 0.2
    grid = Instance(grid.n, grid.u[kept], grid.v[kept], grid.weight[kept])
    label = connected_components(grid.to_csr())[1]
    inside = label == np.bincount(label).argmax()
    number, kept = np.cumsum(inside) - 1, inside[grid.u]
    u, v = number[grid.u[kept]], number[grid.v[kept]]
    return Instance(int(inside.sum()), u, v, grid.weight[kept])


def _roads(path: Path) -> Instance:
    """A graph of the 9th DIMACS challenge, without its directions."""
    with gzip.open(path, "rt") as lines:
        arcs = np.array([line.split()[1:] for line in lines if line[0] == "a"], int)
    u, v, length = arcs[np.argsort(arcs[:, 2], kind="stable")].T
    return shuffled(int(arcs[:, :2].max()), u - 1, v - 1, length)


def _odd(G: nx.Graph) -> list[int]:
    return [v for v, degree in G.degree if degree % 2]


def _length(G: nx.Graph, edges: object) -> int:
    return sum(G[u][v]["weight"] for u, v in edges)


def _join_rows(options: Options) -> Iterator[tuple[str, Callable[[], Instance]]]:
    def delaunay() -> Instance:
        return families.rounded(families.delaunay(families.uniform_points(20_000)))

    yield "150 by 150 streets", partial(streets, 150)
    yield "Delaunay, 20,000 points", delaunay
    if options.graphs:
        yield "rome99", partial(_roads, options.graphs / "rome99.gr.gz")


def _decoder(graph: Instance, terminals: list[int]) -> Callable[[], np.ndarray]:
    import pymatching

    edges = np.arange(len(graph.u))
    places = np.r_[graph.u, graph.v], np.r_[edges, edges]
    checks = scipy.sparse.csc_matrix((np.ones(2 * len(edges), np.uint8), places))
    decoder = pymatching.Matching.from_check_matrix(checks, weights=graph.weight)
    syndrome = np.isin(np.arange(graph.n), terminals).astype(np.uint8)
    decoder.decode(np.zeros_like(syndrome))  # the first call builds its search graph
    return partial(decoder.decode, syndrome)


def t_joins(options: Options) -> Table:
    table = Table("Graph", "Odd nodes", "t_join", "PyMatching", "Times faster")
    for name, make in _join_rows(options):
        if options.only not in name:
            continue
        graph = make()
        G = graph.to_networkx()
        odd = _odd(G)
        calls = partial(nx_blum.t_join, G, odd), _decoder(graph, odd)
        timings = [partial(median_time, call) for call in calls]
        (ours, join), (theirs, chosen) = in_turns(timings, options.repeats)
        require(set(_odd(nx.Graph(join))) == set(odd), f"{name}: not a T-join")
        require(_length(G, join) == graph.weight[chosen == 1].sum(), f"{name}: optima")
        times = duration(ours), duration(theirs), figure(theirs / ours)
        table.add(name, f"{len(odd):,}", *times)
    return table


def syndromes(options: Options) -> Table:
    """Many small sets of terminals in one graph, which PyMatching prepares once."""
    table = Table("Decoding graph", "t_join", "PyMatching", "Times slower")
    for side in 9, 25:
        lattice = families.torus((side,) * 3, [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
        graph = families.random_weights(lattice, 1000)
        G, rng = nx_blum.from_array(graph.to_csr()), np.random.default_rng(side)
        errors = rng.random(len(graph.u)) < 0.003
        flips = np.bincount(np.r_[graph.u[errors], graph.v[errors]])
        odd = np.flatnonzero(flips % 2).tolist()
        calls = partial(nx_blum.t_join, G, odd), _decoder(graph, odd)
        timings = [partial(median_time, call) for call in calls]
        (ours, join), (theirs, chosen) = in_turns(timings, options.repeats)
        length = _length(graph.to_networkx(), join)
        require(length == graph.weight[chosen == 1].sum(), "the optima differ")
        name = f"{graph.n:,} nodes, {len(odd)} terminals"
        table.add(name, duration(ours), duration(theirs), figure(ours / theirs))
    return table


def _walk(side: int, repeats: int) -> tuple[int, int, float, int, float]:
    """Corners, streets, seconds, peak further bytes (Linux), seconds with free ends."""
    G = streets(side).to_networkx()
    nx_blum.chinese_postman(nx.path_graph(3))  # loads the code
    _, peak, walk = time_and_peak(partial(nx_blum.chinese_postman, G))
    steps = np.array(walk)
    require((steps[:, 0] == np.roll(steps[:, 1], 1)).all(), "not a closed walk")
    u_turns = np.count_nonzero(steps[:, 0] == np.roll(steps[:, 0], 2))
    require(u_turns == sum(d == 1 for _, d in G.degree), "a needless U-turn")
    walked = np.unique(steps.min(axis=1) * len(G) + steps.max(axis=1))
    require(len(walked) == G.number_of_edges(), "a street is missed")
    seconds, _ = median_time(partial(nx_blum.chinese_postman, G), repeats)
    free, _ = median_time(partial(nx_blum.chinese_postman, G, cycle=False))
    return len(G), len(walked), seconds, peak, free


def postman(options: Options) -> Table:
    table = Table(
        "Corners",
        "Streets",
        "Time",
        "Time per street",
        "Bytes per street",
        "With free ends",
    )
    for side in 316, 1000:
        n, m, seconds, peak, free = in_a_new_process(_walk, side, options.repeats)
        times = duration(seconds), duration(seconds / m)
        table.add(f"{n:,}", f"{m:,}", *times, figure(peak / m), duration(free))
    return table


def _usual_postman(G: nx.Graph) -> list[tuple[int, int]]:
    """The recipe without nx_blum: match the odd corners by their distances."""
    odd = _odd(G)
    found = {v: nx.single_source_dijkstra(G, v) for v in odd}
    pairs = nx.Graph()
    pairs.add_weighted_edges_from(
        (u, v, found[u][0][v]) for u, v in combinations(odd, 2)
    )
    doubled = nx.MultiGraph(G)
    for u, v in nx.min_weight_matching(pairs):
        nx.add_path(doubled, found[u][1][v])
    return list(nx.eulerian_circuit(doubled))


def _time(call: Callable, backends: list[str], repeats: int) -> tuple[float, object]:
    with nx.config.backend_priority(algos=backends, generators=backends):
        return median_time(call, repeats)


def against_networkx(options: Options) -> Table:
    G = streets(23).to_networkx()
    K = families.euclidean(families.uniform_points(400)).to_networkx()
    along_streets = partial(nx.path_weight, G, weight="weight")
    corners = f"{len(G)} corners"
    tsp = nx.approximation.traveling_salesman_problem
    rows = [  # the function, its graph, the size, the measure of a result, the peer
        (nx_blum.chinese_postman, G, corners, partial(_length, G), _usual_postman),
        (nx.eulerize, G, corners, nx.number_of_edges, None),
        (
            nx.approximation.christofides,
            K,
            "400 points",
            partial(nx.path_weight, K, weight="weight"),
            None,
        ),
        (tsp, G, corners, along_streets, None),
    ]
    table = Table(
        "Function",
        "Graph",
        "Time",
        "NetworkX",
        "Times faster",
        "Length over NetworkX's",
    )
    for function, graph, size, measure, peer in rows:
        if options.only not in function.__name__:
            continue
        ours, result = _time(partial(function, graph), ["blum"], options.repeats)
        theirs, other = _time(partial(peer or function, graph), [], options.repeats)
        ratio = measure(result) / measure(other)
        if function in (nx_blum.chinese_postman, nx.eulerize):
            require(ratio == 1, f"{function.__name__}: the optima differ")
        times = duration(ours), duration(theirs), figure(theirs / ours)
        table.add(f"`{function.__name__}`", size, *times, f"{ratio:.3f}")
    return table
