"""The public functions that return pairs, paths and node sets."""

import doctest
import inspect
import itertools
import pickle
import random

import networkx as nx
import pytest

import nx_blum

from ..support import assert_optimal, path, random_graph, weighted

PUBLIC = [getattr(nx_blum, name) for name in nx_blum.__all__ if name != "csgraph"]
PUBLIC += [getattr(nx_blum.csgraph, name) for name in nx_blum.csgraph.__all__]
GRAPHS = [nx.relabel_nodes(random_graph(seed), str) for seed in range(60)]


@pytest.mark.parametrize("public", PUBLIC, ids=lambda f: f"{f.__module__}.{f.__name__}")
def test_docstring_examples(public):
    parser, runner = doctest.DocTestParser(), doctest.DocTestRunner()
    test = parser.get_doctest(inspect.getdoc(public), {}, public.__name__, None, 0)
    failed, attempted = runner.run(test)
    assert attempted and not failed


def test_the_package_lists_its_names():
    assert dir(nx_blum) == sorted(nx_blum.__all__)
    assert nx_blum.__version__[0].isdigit()
    with pytest.raises(AttributeError, match="max_matching"):
        _ = nx_blum.max_matching


@pytest.mark.parametrize("method", ["auto", "mdfs", "phases"])
def test_maximum_matching_from_any_start(method):
    for G in GRAPHS:
        pairs = nx_blum.maximal_matching(G)
        mates = dict(pairs) | {v: u for u, v in pairs}
        for initial in None, pairs, iter(pairs), dict(pairs), mates:
            found = nx_blum.maximum_matching(G, initial=initial, method=method)
            assert_optimal(G, found, "max_cardinality")
        assert set(mates) <= set(itertools.chain(*found))


def test_an_iterator_that_fails_is_not_read_again():
    """A second reading would find it empty, and blame the matching."""
    G = nx.path_graph(4)
    for function in (
        lambda G, matching: nx_blum.maximum_matching(G, initial=matching),
        nx_blum.augmenting_path,
        nx_blum.alternating_levels,
        nx_blum.shortest_augmenting_paths,
    ):
        with pytest.raises(TypeError, match="iterable of pairs"):
            function(G, map(tuple, [(0, 1), 1]))


def test_an_unknown_method_is_refused():
    with pytest.raises(ValueError, match=r"method must be .* not 'best'"):
        nx_blum.maximum_matching(nx.path_graph(2), method="best")


@pytest.mark.parametrize(
    "function",
    [
        lambda G, matching: nx_blum.maximum_matching(G, initial=matching),
        nx_blum.augmenting_path,
        nx_blum.alternating_levels,
        nx_blum.shortest_augmenting_paths,
    ],
)
@pytest.mark.parametrize(
    ("matching", "error", "words"),
    [
        ([(0, 2)], ValueError, r"\(0, 2\) is not an edge"),
        ([(0, 1), (1, 2)], ValueError, "node 1 is in two pairs"),
        ({0: 1, 1: 2}, ValueError, "node 1 is in two pairs"),
        ([(0, 1), (1, 0)], ValueError, "node 1 is in two pairs"),
        ([(3, 3)], ValueError, "self-loop"),
        ({3: 3}, ValueError, "Selfloops"),
        ([(0, [1])], ValueError, "not in G"),
        ([(-1, 2)], ValueError, "not in G"),
        ([(0, 9)], ValueError, "not in G"),
        ([(0, 1, 2)], nx.NetworkXError, "non-2-tuple"),
        ([1, 0], TypeError, "iterable of pairs"),
    ],
)
def test_an_invalid_matching_is_explained(function, matching, error, words):
    with pytest.raises(error, match=words):
        function(nx.Graph([(0, 1), (1, 2), (2, 3), (3, 3)]), matching)


def test_paths_lead_to_a_maximum_matching():
    def one_path(G, pairs):
        return [nodes] if (nodes := nx_blum.augmenting_path(G, pairs)) else []

    for G, search in itertools.product(
        GRAPHS, [one_path, nx_blum.shortest_augmenting_paths]
    ):
        edges = set()
        while paths := search(G, [tuple(edge) for edge in edges]):
            for nodes in paths:
                edges ^= set(map(frozenset, itertools.pairwise(nodes)))
        assert_optimal(G, [tuple(edge) for edge in edges], "max_cardinality")


def test_levels_are_by_node():
    G = nx.path_graph("abc")
    G.add_edge("x", "y")
    assert nx_blum.alternating_levels(G, [("b", "c"), ("x", "y")]) == {
        "a": (0, None),
        "b": (None, 1),
        "c": (2, None),
        "x": (None, None),
        "y": (None, None),
    }


def test_a_perfect_matching_or_the_reason_against_one():
    outcomes = set()
    for G in GRAPHS:
        try:
            pairs = nx_blum.min_weight_perfect_matching(G)
        except nx.NetworkXUnfeasible as raised:
            error = pickle.loads(pickle.dumps(raised))
            rest = G.subgraph(set(G) - error.tutte_set)
            odd = sum(len(part) % 2 for part in nx.connected_components(rest))
            assert odd - len(error.tutte_set) == error.unmatched > 0
            assert error.unmatched == len(G) - 2 * len(nx_blum.maximum_matching(G))
            assert f"{error.unmatched} of the {len(G)} nodes stay single" in str(error)
            outcomes.add(bool(error.tutte_set))
        else:
            assert 2 * len(pairs) == len(G)
            assert_optimal(G, pairs, "min_weight_max_cardinality")
            outcomes.add("perfect")
    assert outcomes == {False, True, "perfect"}


def test_forbidden_edges_can_make_a_graph_infeasible():
    with pytest.raises(nx.NetworkXUnfeasible, match="2 of the 4 nodes"):
        nx_blum.min_weight_perfect_matching(path(1, 1, float("inf")))


def test_maximal_matching_skips_loops():
    assert nx_blum.maximal_matching(weighted((0, 0, 1), (0, 1, None))) == {(0, 1)}


@pytest.mark.parametrize(
    "predicate", [nx.is_matching, nx.is_maximal_matching, nx.is_perfect_matching]
)
def test_predicates_answer_as_networkx_does(predicate):
    def outcome(G, matching, **backend):
        try:
            return predicate(G, matching, **backend)
        except nx.NetworkXError as error:
            return str(error)

    rng, seen = random.Random(0), set()
    for seed in range(300):
        G = random_graph(seed, nodes=5)
        G.add_edge(0, rng.randrange(2))
        pairs = list(nx_blum.maximal_matching(G))[rng.randrange(2) :]
        if rng.random() < 0.4:
            pairs.append((rng.randrange(5), rng.randrange(5)))
        odd = (0, 1, 2), (0, 99), (99, 0), (0, []), ([], 0)
        for matching in pairs, *([*pairs, pair] for pair in odd):
            seen.add(expected := outcome(G, matching, backend="networkx"))
            assert outcome(G, matching, backend="blum") == expected
            assert outcome(nx_blum.from_networkx(G), matching) == expected
        D = nx.DiGraph(list(G.edges))
        assert outcome(D, pairs, backend="blum") == outcome(
            D, pairs, backend="networkx"
        )
        mates = dict(pairs) | {v: u for u, v in pairs}
        assert (outcome(G, mates, backend="blum") is True) == (
            outcome(G, mates) is True
        )
    assert {True, False} < seen


def test_the_edge_view_of_a_graph_is_pairs_though_it_is_a_mapping():
    G, edges = nx.path_graph(4), nx.Graph([(1, 2)]).edges
    assert nx.is_matching(G, edges, backend="blum")
    assert nx.is_maximal_matching(G, edges, backend="blum")
    assert not nx.is_perfect_matching(G, edges, backend="blum")
    assert nx_blum.maximum_matching(G, initial=edges) == {(0, 1), (2, 3)}
    assert nx.min_edge_cover(G, lambda G: edges, backend="blum") == set(G.edges)
