"""The ways in which NetworkX reaches the backend."""

import inspect
import warnings
from collections import Counter

import networkx as nx
import pytest
from networkx.algorithms import approximation, bipartite

from nx_blum._dispatch import backend as _backend
from nx_blum._dispatch.info import get_info

from ..support import path, run_python
from .call_counter import counting

NAMES = _backend.__all__


def dispatchable(name):
    if name == "bipartite_min_edge_cover":
        return bipartite.min_edge_cover
    homes = nx, bipartite, approximation
    return next(getattr(home, name) for home in homes if hasattr(home, name))


@pytest.fixture
def calls(monkeypatch):
    """The calls that reach the backend while it has priority."""
    counts = Counter()
    for name in NAMES:
        monkeypatch.setattr(_backend, name, counting(name, counts))
    with nx.config.backend_priority(algos=["blum"], generators=["blum"]):
        yield counts


def test_importing_networkx_stays_light_and_a_call_needs_no_scipy():
    code = """
        import sys, networkx as nx
        print(sorted(m for m in sys.modules if m.startswith(("nx_blum", "numpy"))))
        G = nx.path_graph(4)
        nx.min_weight_matching(G, backend="blum")
        nx.bipartite.minimum_weight_full_matching(G, backend="blum")
        print("scipy" in sys.modules, "Cython" in sys.modules)
    """
    assert (
        run_python(code)
        == "['nx_blum', 'nx_blum._dispatch', 'nx_blum._dispatch.info']\nFalse False"
    )


def test_priority_by_environment_variable():
    code = """
        import networkx as nx
        G = nx.Graph()
        G.add_weighted_edges_from([(0, 1, 9.0), (1, 2, 1.0), (2, 0, 1e18)])
        print(nx.min_weight_matching(G, weight=lambda u, v, data: data["weight"]))
    """
    assert run_python(code, NETWORKX_BACKEND_PRIORITY="blum") == "{(1, 2)}"


def test_the_metadata_lists_exactly_what_is_implemented():
    registry = nx.utils.backends._registered_algorithms
    implemented = {name for name in registry if hasattr(_backend, name)}
    assert implemented == set(NAMES) == set(get_info()["functions"])


@pytest.mark.parametrize("name", NAMES)
def test_signatures_and_docstrings(name):
    def parameters(function):
        found = inspect.signature(function).parameters.values()
        own = (p for p in found if p.name[:7] != "backend" and p.name not in extra)
        return [(p.name, p.kind, p.default) for p in own]

    listed = get_info()["functions"][name]["additional_parameters"]
    extra = {words.split()[0] for words in listed}
    assert extra <= set(inspect.signature(getattr(_backend, name)).parameters)
    assert all(words in dispatchable(name).__doc__ for words in listed)
    assert parameters(getattr(_backend, name)) == parameters(dispatchable(name))
    note = get_info()["functions"][name]["additional_docs"]
    assert all(line in dispatchable(name).__doc__ for line in note.splitlines())


@pytest.mark.parametrize("name", NAMES)
def test_the_note_tells_when_networkx_runs_instead(name, calls):
    note = get_info()["functions"][name]["additional_docs"]
    for G in nx.path_graph(4), nx.path_graph(1000):
        calls.clear()
        G = nx.complete_graph(min(len(G), 40)) if name == "christofides" else G
        pairs = {(u, u + 1) for u in range(0, len(G), 2)}
        options = {"matching": pairs} if name[:3] == "is_" else {}
        options |= {"k": 1} if name == "k_factor" else {}
        options |= {"matching": {}} if name == "to_vertex_cover" else {}
        dispatchable(name)(G=G, **options)
        declines = len(G) == 4 and ("under 30" in note or "under 100 pairs" in note)
        assert calls[name] == (not declines)
        verdict = _backend.should_run(name, (G,), options)
        assert isinstance(verdict, str) if declines else verdict is True


def test_calls_that_would_gain_nothing_are_declined(calls):
    small, large = nx.path_graph(4), nx.path_graph(100)
    assert len(bipartite.maximum_matching(small, [0, 2])) == 4
    assert len(bipartite.eppstein_matching(nx.DiGraph(large), top_nodes=[0])) == 2
    assert len(nx.min_edge_cover(large, lambda G: set())) >= 50
    assert not calls
    assert len(bipartite.maximum_matching(large, top_nodes=range(0, 100, 2))) == 100
    assert calls == {"hopcroft_karp_matching": 1}


def test_answers_are_never_stale(calls):
    G = path(1, 3, 1)
    view = G.subgraph(G)
    with warnings.catch_warnings(action="error"):
        for graph in G, view:
            G[1][2]["weight"] = 3
            assert nx.max_weight_matching(graph) == {(1, 2)}
            assert len(nx.max_weight_matching(graph, weight=None)) == 2
            G[1][2]["weight"] = 1
            assert len(nx.max_weight_matching(graph)) == 2
        G.remove_edge(0, 1)
        assert len(nx.max_weight_matching(view)) == 1
    assert calls == {"max_weight_matching": 7}
    assert not G.__networkx_cache__.get("backends")


def test_a_graph_without_a_cache():
    G = path(1, 3, 1)
    G.__networkx_cache__ = None
    assert nx.max_weight_matching(G, backend="blum") == {(1, 2)}


class TestFunctionsThatMatchInside:
    @pytest.mark.parametrize(
        "tour", [approximation.christofides, approximation.traveling_salesman_problem]
    )
    def test_tours(self, tour, calls):
        G = nx.complete_graph(12)
        for u, v, data in G.edges(data=True):
            data["weight"] = abs(u % 4 - v % 4) + abs(u // 4 - v // 4)
        nodes = tour(G)
        assert nodes[0] == nodes[-1] and set(nodes) == set(G)
        assert nx.path_weight(G, nodes, "weight") <= 1.5 * 12
        assert calls == {tour.__name__: 1}

    def test_eulerize(self, calls):
        with nx.config.backend_priority(generators=[]):
            assert nx.is_eulerian(nx.eulerize(nx.petersen_graph()))
        assert calls == {"max_weight_matching": 1}

    def test_k_factor(self, calls):
        G = nx.grid_2d_graph(4, 4)
        factor = nx.k_factor(G, 2)
        assert dict(factor.degree) == dict.fromkeys(G, 2)
        assert all(G.has_edge(*edge) for edge in factor.edges)
        assert calls == {"k_factor": 1}

    def test_maximal_extendability(self, calls):
        assert bipartite.maximal_extendability(nx.cycle_graph(20)) == 1
        assert calls["hopcroft_karp_matching"] == 1
