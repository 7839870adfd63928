"""An edge without the weight's attribute weighs 1, but not in silence."""

import networkx as nx
import pytest

import nx_blum
from nx_blum import csgraph

pytestmark = pytest.mark.filterwarnings("error")

STREETS = {"ab": 100, "ac": 1, "cb": 1, "ad": 2, "db": 2}
kinds = pytest.mark.parametrize("kind", [nx.Graph, nx.MultiGraph])


def streets(kind=nx.Graph, **others):
    G = kind()
    for (u, v), length in STREETS.items():
        G.add_edge(u, v, **others, length=length)
    return G


def walked(G, **keywords):
    steps = nx_blum.chinese_postman(G, **keywords)
    return sum(STREETS.get(u + v) or STREETS[v + u] for u, v, *_ in steps)


def without_one_length(kind):
    G = streets(kind)
    G.remove_edge("a", "b")
    G.add_edge("a", "b")
    return G


@pytest.mark.parametrize(
    "call",
    [
        lambda G, key: nx_blum.max_weight_matching(G, weight=key),
        lambda G, key: nx_blum.max_weight_matching(G.subgraph("abc"), weight=key),
        lambda G, key: nx_blum.solve(G, weight=key),
        lambda G, key: list(nx_blum.solve_many([G], weight=key)),
        lambda G, key: nx_blum.b_matching(G, 2, weight=key),
        lambda G, key: nx_blum.best_matchings(G, weight=key),
        lambda G, key: nx_blum.optimal_edges(G, weight=key),
        lambda G, key: nx_blum.t_join(G, "ab", key),
        lambda G, key: nx_blum.chinese_postman(nx.MultiGraph(G), key),
        nx_blum.min_weight_matching,
        nx_blum.min_weight_perfect_matching,
        nx_blum.chinese_postman,
        nx_blum.from_networkx,
        nx_blum.ranked,
    ],
)
def test_a_name_that_no_edge_has(call):
    G = streets(name="High Street")
    with pytest.warns(UserWarning, match="'lenght'.* have 'name', 'length';") as caught:
        call(G, "lenght")
    assert [warning.filename for warning in caught] == [__file__]
    call(G, "length")
    call(G, None)


@kinds
def test_lengths_under_another_name_than_the_default(kind):
    G = streets(kind, name="High Street", oneway=False)
    with pytest.warns(UserWarning, match="though they have 'length';"):
        assert walked(G) == 206
    assert walked(G, weight="length") == 108
    assert walked(G, weight=None) == 206


@kinds
def test_one_missing_length(kind):
    with pytest.warns(UserWarning, match=r"1 of the 5 .*'length'.*\('a', 'b'\)"):
        assert walked(without_one_length(kind), weight="length") == 206


def test_a_snapshot_remembers_what_was_missing():
    for graph in (
        nx_blum.from_networkx(without_one_length(nx.Graph), "length"),
        nx_blum.from_networkx(streets()),
    ):
        with pytest.warns(UserWarning, match="'length'"):
            assert walked(graph) == 206
        assert walked(graph, weight=None) == 206


def test_what_is_surely_meant_gets_no_warning():
    assert nx_blum.max_weight_matching(nx.empty_graph(2), weight="length") == set()
    assert len(nx_blum.max_weight_matching(streets())) == 2
    assert len(nx_blum.min_weight_matching(without_one_length(nx.Graph), "length")) == 2
    for G in nx.Graph(), nx.MultiGraph():
        nx.add_path(G, "abc", name="High Street", oneway=True)
        assert len(nx_blum.chinese_postman(G)) == 4


def test_a_text_in_place_of_a_flag():
    with pytest.warns(UserWarning, match="maxcardinality.*pass weight='length'"):
        assert len(nx_blum.max_weight_matching(streets(), "length")) == 2
    assert nx_blum.max_weight_matching(streets(), weight="length") == {("a", "b")}
    with pytest.warns(UserWarning, match="maxcardinality is the text 'edges'"):
        csgraph.max_weight_matching([[0, 1], [1, 0]], "edges")
    with pytest.warns(UserWarning, match="maximize is the text 'min'.* True"):
        assert csgraph.linear_sum_assignment([[1, 2]], "min")[1].tolist() == [1]


@pytest.mark.parametrize("keywords", [{}, {"backend": "blum"}])
def test_a_dispatched_call_is_as_silent_as_networkx(keywords):
    G, tour = streets(), nx.approximation.traveling_salesman_problem
    with nx.config.backend_priority(algos=["blum"]):
        assert len(nx.max_weight_matching(G, "length", "lenght", **keywords)) == 2
        assert len(nx.min_weight_matching(G, "lenght", **keywords)) == 2
        assert set(tour(G, **keywords)) == set(G)
        assert set(tour(without_one_length(nx.Graph), "length", **keywords)) == set(G)
