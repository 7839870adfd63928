"""Rules, routes, arrays and pickles, used together."""

import math
import pickle
import random
import tracemalloc
from itertools import islice

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import nx_blum

from ..support import OBJECTIVES, seeds
from .rule_cases import judge

# In `looped`, only the self-loop has the attributes, and that is no edge of a matching.
pytestmark = pytest.mark.filterwarnings("ignore:no edge has the attribute")


def looped(**data):
    G = nx.path_graph(3)
    G.add_edge(1, 1, **data)
    return G


@pytest.mark.parametrize(
    ("first", "second", "walked", "joined"),
    [
        (4, -9, True, False),
        (0, 0, True, False),
        (0, -0.5, None, True),
        (-1, 10**30, None, True),
        (-1, math.inf, False, False),
        (-1, None, False, False),
    ],
)
def test_routes_keep_self_loops_under_ranked(first, second, walked, joined):
    G = looped(a=first, b=second)
    rules = nx_blum.ranked(G, "a", lambda u, v, data: data.get("b", 1))
    assert nx_blum.t_join(G, [], rules) == ({(1, 1)} if joined else set())
    if walked is None:
        with pytest.raises(ValueError, match="negative length"):
            nx_blum.chinese_postman(G, rules)
    else:
        assert ((1, 1) in nx_blum.chinese_postman(G, rules)) == walked


@pytest.mark.parametrize("value", [None, "far", math.nan, 0, -math.inf])
def test_a_bad_self_loop_troubles_only_those_who_read_it(value):
    G = looped(a=value, b=math.inf)
    rules = nx_blum.ranked(G, "a", "b", lambda u, v, data: 1 / data.get("a", 1))
    assert len(nx_blum.max_weight_matching(G, weight=rules)) == 1
    with pytest.raises(ValueError, match="self-loop at node 1"):
        nx_blum.chinese_postman(G, rules)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("value", [None, -1, math.nan, -math.inf])
def test_tours_ignore_self_loops(kind, value):
    G = kind(looped(weight=value))
    walk = nx.approximation.traveling_salesman_problem(G, backend="blum")
    assert walk == [0, 1, 2, 1, 0]


def test_ranked_weights_equal_their_stored_copy():
    G = looped(a=2)
    rules = nx_blum.ranked(G, "a", None)
    solution = nx_blum.solve(G, weight=rules)
    copied = pickle.loads(pickle.dumps(solution))
    assert copied == solution and len({rules, copied.weight_key}) == 1
    assert rules != nx_blum.ranked(G, "b", None)
    snapshot = nx_blum.from_networkx(G, rules)
    nx_blum.verify(snapshot, nx_blum.solve(snapshot, weight=copied.weight_key))
    with pytest.raises(ValueError, match=r"of a function.*leave out `weight`"):
        nx_blum.solve(pickle.loads(pickle.dumps(snapshot)), weight=rules)


def test_values_in_the_order_of_the_nodes():
    G, values = nx_blum.from_array(1 - np.eye(3)), np.array([2, 1, 1])
    with pytest.raises(TypeError, match=r"dict\(zip\(G, values\)\)"):
        nx_blum.b_matching(G, values)
    assert nx_blum.b_matching(G, dict(zip(G, values, strict=True))) == {(0, 1), (0, 2)}
    with pytest.raises(TypeError, match="not a timedelta64"):
        nx_blum.max_weight_matching(G, unmatched=np.timedelta64(1, "s"))


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_isolated_nodes_cost_a_few_words(objective):
    n = 200_000
    a, b, c, d, e = 3, 70, 900, 50_000, n - 1
    ends = [a, b, d, b, c, e], [b, c, e, a, b, d]
    G = nx_blum.from_array(sparse.coo_array(([2] * 6, ends), shape=(n, n)))
    nx_blum.optimal_edges(nx.path_graph(3), objective)  # imports what it needs
    tracemalloc.start()
    try:
        edges = nx_blum.optimal_edges(G, objective)
        best = list(islice(nx_blum.best_matchings(G, objective), 2))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert edges == ({(d, e)}, {(a, b), (b, c)})
    assert sorted(map(sorted, best)) == [[(a, b), (d, e)], [(b, c), (d, e)]]
    assert peak < 32 * n
    nothing = nx_blum.from_array(sparse.coo_array((n, n)))
    assert nx_blum.optimal_edges(nothing, objective) == (set(), set())
    assert list(nx_blum.best_matchings(nothing, objective)) == [set()]


@pytest.mark.parametrize("seed", seeds(3))
def test_alternatives_where_weights_are_sums_of_node_values(seed):
    """These make the solver start again from its auction, so with other duals."""
    rng, n = random.Random(seed), 601
    G, objective = nx.gnm_random_graph(n, 4 * n, seed), "max_weight_max_cardinality"
    value = [rng.randint(1, 1000) for _ in G]
    for u, v, data in G.edges(data=True):
        data["weight"] = value[u] + value[v] + rng.randint(0, 2)

    def favouring(edges, sign):
        def weight(u, v, data):
            return n * data["weight"] + sign * ((u, v) in edges)

        solution = nx_blum.solve(G, objective, weight=weight)
        nx_blum.verify(G, solution)
        return solution.pairs

    always, sometimes = nx_blum.optimal_edges(G, objective)
    never = set(G.edges) - always - sometimes
    assert not favouring(never, 1) & never and favouring(always, -1) >= always
    for edge in rng.sample(sorted(sometimes), 3):
        assert edge in favouring({edge}, 1) - favouring({edge}, -1)
    merit = judge(G, objective)
    first, second = islice(nx_blum.best_matchings(G, objective), 2)
    assert first != second and merit(first) == merit(second) == merit(favouring((), 0))
