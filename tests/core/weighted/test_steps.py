"""Which search runs when, and how many steps they take on graphs built to be bad.

A step is a tick of the uncompiled solver's pulse.
"""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise
from math import isqrt, log2

import pytest

from benchmarks import families, rows
from nx_blum._core.cardinality.additions import auto
from nx_blum._core.cardinality.paper.mdfs import Mdfs
from nx_blum._core.cardinality.solver import CardinalitySolver
from nx_blum._core.weighted.additions import schedule
from nx_blum._core.weighted.additions.auction import AuctionStart
from nx_blum._core.weighted.additions.barrier import BarrierStart
from nx_blum._core.weighted.additions.estimate import Estimate
from nx_blum._core.weighted.additions.market import Market
from nx_blum._core.weighted.additions.schedule import Schedule
from nx_blum._core.weighted.graph import GainGraph
from nx_blum._core.weighted.paper.family import SetFamily
from nx_blum._core.weighted.paper.search import SearchStep
from nx_blum._graph.csr import Csr, IntegerWeights
from nx_blum._native.prelude import Pulse
from nx_blum._problems.matching.strategy import Strategy
from nx_blum._problems.matching.weighted import OpenOptimum, optimum

from .graphs import arrays
from .oracles import check_conditions
from .solving import CORES, UNCOMPILED, WIDTHS, solve, solve_without_proof

JOINT_SEARCH_ONLY = {"bid_rounds": 0, "solo_budget": 0}


@pytest.fixture
def counts(monkeypatch):
    """Count the steps, and the calls of some methods."""
    counter = Counter()

    def watch(cls, name, amount=lambda *arguments: 1):
        method = getattr(cls, name)

        def counted(self, *arguments):
            counter[name] += amount(*arguments)
            return method(self, *arguments)

        monkeypatch.setattr(cls, name, counted)

    watch(Pulse, "tick", lambda work: work)
    watch(SearchStep, "_extend")
    watch(SearchStep, "run_within_bound")
    watch(Mdfs, "augment")
    watch(AuctionStart, "restart")
    watch(AuctionStart, "_sell")
    watch(Estimate, "write")
    watch(SetFamily, "unite")
    watch(BarrierStart, "__call__")
    watch(GainGraph, "copy_edges")
    return counter


def steps(counts, n, edges, **strategy):
    counts.clear()
    solve("max_weight", n, edges, core=UNCOMPILED, **strategy)
    return counts["tick"]


def random_graph(n, degree, weigh):
    rng = random.Random(n)
    value = [rng.randint(1, 10**6) for _ in range(n)]
    pairs = (sorted(rng.sample(range(n), 2)) for _ in range(n * degree // 2))
    return {(u, v): weigh(rng, value[u], value[v]) for u, v in pairs}


def edges_of(graph):
    ends = zip(graph.u.tolist(), graph.v.tolist(), strict=True)
    return dict(zip(ends, graph.weight.tolist(), strict=True))


def band(n):
    pairs = ((u, v) for v in range(n) for u in range(max(v - 2, 0), v))
    return {(u, v): isqrt(10**18 * (u + v + 1)) for u, v in pairs}


def nest(n):
    """Each ear of two nodes is a little lighter than the one that it grows on."""
    edges = {}
    for v in range(1, n - 1, 2):
        for edge in (max(v - 2, 0), v + 1), (v, v + 1), (v - 1, v):
            edges[edge] = 10**9 - 8 * v
    return edges


def products(n):
    """Every node likes the same few best, so pricing finds its edges one by one."""
    return {(u, v): (u + 1) * (v + 1) for u, v in combinations(range(n), 2)}


def test_ties_go_to_mdfs_and_the_rest_to_the_continued_search(counts, monkeypatch):
    monkeypatch.setattr(auto, "FORESTS_PER_PASS", 0)  # they would leave MDFS no path

    def uncompiled(indptr, indices, mate, roots, progress):
        CardinalitySolver(indptr, indices, mate, progress).run_from(roots, 24)
        return mate

    edges = random_graph(2000, 10, lambda rng, x, y: rng.randint(1, 2))
    steps(counts, 2000, edges, engine=uncompiled, tied_trees=8, **JOINT_SEARCH_ONLY)
    assert counts["augment"] > 0
    assert counts["_extend"] > 0
    assert counts["run_within_bound"] == 0


@pytest.mark.parametrize(
    ("weigh", "wanted"),
    [(families.nearly_equal_weights, True), (families.random_weights, False)],
)
def test_by_default_the_engine_serves_ties(weigh, wanted):
    gained = []

    def engine(indptr, indices, mate, roots, progress):
        better = Strategy().engine(indptr, indices, mate, roots, progress)
        gained.append((better >= 0).sum() - (mate >= 0).sum())
        return better

    csr = weigh(
        families.torus((58, 58, 58), [(0, 0, 1), (0, 1, 0), (1, 0, 0)])
    ).to_csr()
    low, high = int(csr.data.min()), int(csr.data.max())
    weights = IntegerWeights(csr.data, 0, Fraction(1), low, high)
    problem = Csr(csr.indptr, csr.indices), weights, "min_weight_max_cardinality"
    optimum(*problem, strategy=Strategy(engine=engine))
    assert (sum(gained) > 40) == wanted


@pytest.mark.parametrize("core", CORES, ids=WIDTHS)
def test_an_error_in_the_engine_reaches_the_caller(core):
    def engine(*arguments):
        raise KeyboardInterrupt

    edges = random_graph(300, 10, lambda rng, x, y: rng.randint(1, 2))
    strategy = JOINT_SEARCH_ONLY | {"tied_trees": 0}
    with pytest.raises(KeyboardInterrupt):
        solve("max_weight", 300, edges, core=core, engine=engine, **strategy)


@pytest.mark.parametrize("high", [5, 10**6])
def test_bids_do_most_of_the_work_on_a_random_graph(counts, high):
    edges = random_graph(2000, 10, lambda rng, x, y: rng.randint(1, high))
    assert 2 * steps(counts, 2000, edges) < steps(counts, 2000, edges, bid_rounds=0)


def test_a_hub_that_is_ousted_again_and_again_bids_in_linear_time(counts, monkeypatch):
    """Between two of the hub's turns in a round, some `e` takes its place."""

    def start_steps(k):
        edges = {}
        for i in range(k):
            c, d, e, f = range(2 + 4 * i, 6 + 4 * i)
            z, y, x = range(2 + 4 * k + 3 * i, 5 + 4 * k + 3 * i)
            z = z if i else 1
            heavy = (0, z), (c, d), (c, x), (c, y), (e, f)
            edges |= dict.fromkeys(heavy, 20_000_000)
            edges |= {(z, x): 19_900_000, (0, e): 15_000_000 - 2 * i}
            edges |= {(e - 4, d): 15_000_000} if i else {}
        counts.clear()
        csr, weights = arrays(2 + 7 * k, edges)
        strategy = Strategy(UNCOMPILED)
        OpenOptimum(csr, weights, "max_weight", strategy=strategy)  # keeps the order
        return counts["tick"]

    monkeypatch.setattr(Schedule, "run", lambda self: None)
    assert start_steps(1600) < 5 * start_steps(400)


def grid(side, weigh):
    rng = random.Random(side)
    value = [rng.randint(1, 10**6) for _ in range(side**2)]
    across = [range(side * i, side * (i + 1)) for i in range(side)]
    lines = [*across, *zip(*across, strict=True)]
    pairs = (pair for line in lines for pair in pairwise(line))
    return {(u, v): weigh(rng, value[u], value[v]) for u, v in pairs}


@pytest.mark.parametrize(
    "family", [lambda w: random_graph(900, 8, w), lambda w: grid(30, w)]
)
@pytest.mark.parametrize(
    ("weigh", "fits"),
    [
        (lambda rng, x, y: x + y, True),
        (lambda rng, x, y: x + y + rng.randrange(100), True),
        (lambda rng, x, y: x + y + rng.randrange(10**6), False),
        (lambda rng, x, y: x * y, False),
    ],
)
def test_sums_of_node_values_start_from_those_values(counts, family, weigh, fits):
    steps(counts, 900, family(weigh))
    assert counts["write"] - counts["restart"] == fits
    assert not (fits and counts["restart"])


def test_the_auction_saves_steps_where_the_greedy_start_is_far_off(counts):
    problem = "min_weight_max_cardinality", 2000, edges_of(rows.two_clouds(2000))
    solve(*problem, core=UNCOMPILED)
    with_auction = counts.pop("tick")
    assert counts.pop("restart") == 1
    solve(*problem, core=UNCOMPILED, leftover_roots=2000)
    assert 1.5 * with_auction < counts["tick"]
    assert counts["restart"] == 0


def test_only_one_side_bids_for_a_perfect_bipartite_matching(counts, monkeypatch):
    def auction_steps():
        counts.clear()
        solve(
            "min_weight_max_cardinality", 800, edges, core=UNCOMPILED, leftover_roots=0
        )
        assert counts["restart"] == counts["write"] == 1
        return counts["tick"]

    rng = random.Random(0)
    point = [complex(rng.random(), rng.random()) * 10**6 for _ in range(800)]
    edges = {}
    for u in range(400):
        near = sorted(range(400, 800), key=lambda v: abs(point[u] - point[v]))
        for v in [*near[:8], 400 + u]:
            edges[u, v] = round(abs(point[u] - point[v]))
    one_side = auction_steps()
    monkeypatch.setattr(Market, "_has_equal_sides", lambda self: False)
    assert 1.1 * one_side < auction_steps()


@pytest.mark.parametrize("twin_leaves", [False, True])
@pytest.mark.parametrize(
    ("objective", "weigh"),
    [
        ("max_weight", lambda rng, x, y: 10**6 + x + y + rng.randrange(100)),
        ("min_weight_max_cardinality", lambda rng, x, y: rng.randint(1, 10**6)),
    ],
)
def test_without_a_proof_the_last_root_does_not_search_all_of_an_odd_component(
    counts, objective, weigh, twin_leaves
):
    n = 3001
    edges = random_graph(n, 12, weigh)
    if twin_leaves:  # with their hub they leave the rest odd
        edges |= {(0, n): 1, (n, n + 1): 5 * 10**6, (n, n + 2): 4 * 10**6}
        n += 3
    best = solve(objective, n, edges, core=UNCOMPILED)
    with_proof = counts.pop("_extend")
    assert solve_without_proof(objective, n, edges, core=UNCOMPILED) == best
    assert 2 * counts["_extend"] < with_proof


def test_the_sweep_along_a_band_is_cut_short(counts, monkeypatch):
    """Left alone, it takes a number of steps that is quadratic in the length."""
    n = 501
    alone = steps(counts, n, band(n), leftover_roots=n, tied_trees=n)
    assert 2 * steps(counts, n, band(n)) < alone
    # As if the band were a small part of its component, with too few roots to count.
    monkeypatch.setattr(schedule, "LEFTOVER_SHARE", 1)
    monkeypatch.setattr(schedule, "JOINT_SHARE", 32)
    assert 1.5 * steps(counts, n, band(n), tied_trees=n) < alone
    assert counts["restart"] == 1


def test_points_of_many_scales_take_few_more_unions_than_uniform_ones(counts):
    def unions(graph):
        counts.clear()
        solve("min_weight_max_cardinality", graph.n, edges_of(graph), core=UNCOMPILED)
        return counts["unite"]

    assert unions(rows.cauchy(3000)) < 1.5 * unions(rows.delaunay(3000))


def test_a_surplus_on_one_side_is_left_to_the_joint_search(counts, monkeypatch):
    """Each of those roots alone would cross nearly the whole graph."""
    graph = rows.unequal_sides(1000, 1050)
    edges = edges_of(graph._replace(weight=graph.weight + 10**9))
    together = steps(counts, graph.n, edges, leftover_roots=graph.n)
    monkeypatch.setattr(schedule, "TRIAL_SHARE", 1e-9)  # no round is ever judged
    assert 1.5 * together < steps(counts, graph.n, edges, leftover_roots=graph.n)


@pytest.mark.parametrize("leaves", [0, 90, 600])
def test_the_barrier_is_sought_only_if_roots_are_stuck(counts, leaves):
    """The leaves compete for a few hubs, so most of them stay single."""
    rng, n = random.Random(0), 600
    edges = edges_of(rows.delaunay(n))
    for leaf in range(n, n + leaves):
        edges |= {
            (hub, leaf): rng.randint(1, 10**5) for hub in rng.sample(range(20), 8)
        }
    problem = "min_weight_max_cardinality", n + leaves, edges
    assert solve(*problem, core=UNCOMPILED) == solve(*problem, barrier_nodes=10**6)
    assert counts["__call__"] == (leaves > 0)


@pytest.mark.parametrize(("sign", "is_priced"), [(0, False), (-1, True)])
def test_a_clique_in_a_sparse_graph_is_priced_only_if_roots_are_stuck(
    counts, sign, is_priced
):
    rng = random.Random(0)
    edges = random_graph(600, 6, lambda rng, x, y: rng.randint(1, 10**6))
    for u, v in combinations(range(80), 2):
        edges[u, v] = (
            10**7 + sign * (u * v) ** 2 // 4 + (not sign) * rng.randint(0, 10**6)
        )
    problem = "max_weight", 600, edges
    found = solve(*problem, core=UNCOMPILED, dense_degree=40)
    assert found == solve(*problem)
    assert (counts["copy_edges"] > 0) == is_priced


@pytest.mark.parametrize("allowance", [0, 1, Strategy().allowance])
@pytest.mark.parametrize(("family", "n"), [(band, 301), (nest, 301), (products, 60)])
def test_the_steps_stay_within_the_bound(counts, family, n, allowance):
    edges = family(n)
    pricing = {"dense_degree": 0, "quota": 1} if family is products else {}
    taken = steps(counts, n, edges, allowance=allowance, **pricing)
    size = n + 2 * len(edges)
    searches = counts["run_within_bound"]
    assert searches <= 2 * n
    assert counts["_sell"] <= 22
    taken -= counts["_sell"] * 34 * size
    assert taken <= allowance * n * size + 8 * (searches + 1) * size * log2(n)


def test_pricing_takes_all_edges_once_the_allowance_is_spent(counts):
    steps(counts, 60, products(60), dense_degree=0, quota=1)
    assert counts["copy_edges"] > 3
    steps(counts, 60, products(60), dense_degree=0, quota=1, allowance=0)
    assert counts["copy_edges"] == 2


def steps_to_peel_a_nest(counts, size, allowance):
    """One search splits a nest, leaves its core unreached, and enters it, and again."""
    n, stem, root = size + 2, size, size + 1
    edges = nest(size)
    csr, weights = arrays(n, edges)
    strategy = Strategy(UNCOMPILED, allowance=allowance)
    growing = OpenOptimum(
        csr, weights._replace(high=10**11), "max_weight", strategy=strategy
    )

    def add(more):
        edges.update(more)
        counts.clear()
        growing.add(*arrays(n, more))
        return counts["tick"]

    add({(size - 2, stem): 10**10})
    dual = growing.duals().node_weight // 2
    ears = range(1, size, 2)
    taken = add({(v, root): int(dual[v]) + 10**10 + 4 * v for v in ears})
    duals = growing.duals()
    check_conditions("max_weight", edges, growing.finish(), duals)
    return taken


def test_the_bounded_search_does_not_rescan_a_nest_at_each_split(counts):
    def growth(allowance):
        small, large = (steps_to_peel_a_nest(counts, n, allowance) for n in (201, 801))
        return large / small

    assert growth(allowance=0) < 5
    assert growth(allowance=10**6) > 8, "the family is not bad for rescans"


@pytest.mark.parametrize("core", CORES, ids=WIDTHS)
def test_the_engine_leaves_matched_nodes_of_weight_0_free(core):
    """The graph is connected, so the vertices from 400 on are the pendants."""
    pendants_used = []

    def engine(indptr, indices, mate, roots, progress):
        better = Strategy().engine(indptr, indices, mate, roots, progress)
        assert (better[mate >= 0] >= 0).all()
        pendants_used.append((better[400:] >= 0).sum())
        return better

    edges = random_graph(400, 3, lambda rng, x, y: rng.randint(1, 3))
    edges |= {(v, v + 1): 1 for v in range(399)}
    strategy = JOINT_SEARCH_ONLY | {
        "tied_trees": 0,
        "tie_share": 400,
        "leftover_roots": 400,
    }
    solve("max_weight", 400, edges, core=core, engine=engine, **strategy)
    assert sum(pendants_used) > 0
