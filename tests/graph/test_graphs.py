"""Reading NetworkX graphs of every kind, sound or not, and snapshots of them."""

import copy
import pickle
from collections import OrderedDict, UserDict

import networkx as nx
import numpy as np
import pytest

import nx_blum

from ..support import assert_optimal, path, random_graph, run_python, total, weighted

LABELS = {
    "negative": lambda v: v - 4,
    "spread": lambda v: v * 10**6,
    "around 2**63": lambda v: 2**63 - 4 + v,
    "str": str,
    "tuple": lambda v: (v, "x"),
    "NumPy": np.int32,
    "unorderable": lambda v: [v, str(v), (v,), frozenset([v])][v % 4],
}


class Ordered(nx.Graph):
    adjlist_outer_dict_factory = adjlist_inner_dict_factory = OrderedDict
    edge_attr_dict_factory = UserDict


KINDS = {
    "frozen": lambda G: nx.freeze(G.copy()),
    "subclass": Ordered,
    "subgraph": lambda G: G.subgraph(list(G)[1:]),
    "restricted": lambda G: nx.restricted_view(G, [], list(G.edges)[::3]),
    "undirected view": lambda G: nx.DiGraph(list(G.edges(data=True))).to_undirected(
        as_view=True
    ),
}


def check(G):
    pairs = nx.max_weight_matching(G, backend="blum")
    assert_optimal(G, pairs, "max_weight")
    order = list(G)
    assert type(pairs) is set
    assert all(order.index(u) < order.index(v) for u, v in pairs)
    nx_blum.verify(G, nx_blum.solve(G, "min_weight_max_cardinality"))
    assert nx_blum.maximal_matching(G) == nx.maximal_matching(G, backend="networkx")


@pytest.mark.parametrize("label", LABELS.values(), ids=LABELS)
def test_any_nodes(label):
    for seed in range(15):
        check(nx.relabel_nodes(random_graph(seed), label))


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_subclasses_and_views(kind):
    for seed in range(15):
        check(kind(random_graph(seed)))


def test_a_node_may_be_spelt_in_several_ways_or_be_nan():
    G = nx.empty_graph(4)
    G.add_edges_from([(0.0, True), (np.int64(2), 3.0)])
    assert repr(sorted(nx_blum.maximum_matching(G))) == "[(0, 1), (2, 3)]"
    nan = float("nan")
    G = weighted((nan, nan, 9), (nan, 1, 2))
    assert nx_blum.max_weight_matching(G) == {(nan, 1)}
    nx_blum.verify(G, nx_blum.solve(G))


def test_rows_longer_than_a_batch():
    G = nx.star_graph(1000)
    nx.set_edge_attributes(G, {(0, v): v * 7 % 1001 for v in range(1, 1001)}, "weight")
    assert total(G, nx_blum.max_weight_matching(G)) == 994


def test_the_weight_may_stand_anywhere_among_the_attributes():
    G = path(*[1, 3] * 400, 1)
    G[500][501]["colour"] = "red"
    G[500][501]["weight"] = G[500][501].pop("weight")
    for key in "weight", "".join(["wei", "ght"]):
        assert nx_blum.solve(G, weight=key).weight == 1200


def test_pairs_do_not_depend_on_the_hash_seed():
    code = """
        import networkx as nx, nx_blum
        G = nx.relabel_nodes(nx.grid_2d_graph(5, 5), str)
        top = set(list(G)[::2])
        for pairs in (
            nx_blum.max_weight_matching(G, weight=lambda u, v, d: 1 + (u < "(2")),
            nx_blum.maximum_matching(G),
            nx.min_edge_cover(G, backend="blum"),
            nx.bipartite.maximum_matching(G, top, backend="blum").items(),
        ):
            print(sorted(pairs))
    """
    assert run_python(code, PYTHONHASHSEED="1") == run_python(code, PYTHONHASHSEED="2")


def test_the_graph_stays_as_it_is():
    G = random_graph(5, nodes=20)
    before = copy.deepcopy(G)
    nx.min_weight_matching(G, backend="blum")
    nx_blum.verify(G, nx_blum.solve(G))
    assert (repr(G._adj), G._node, G.graph) == (repr(before._adj), before._node, {})


@pytest.mark.parametrize(
    "function",
    [nx_blum.max_weight_matching, nx_blum.maximal_matching, nx_blum.gallai_edmonds],
)
def test_other_kinds_of_graph_are_refused(function):
    for kind, word in (nx.DiGraph, "directed"), (nx.MultiGraph, "multigraph"):
        with pytest.raises(nx.NetworkXNotImplemented, match=word):
            function(kind([(0, 1)]))
    with pytest.raises(TypeError, match="csgraph"):
        function(np.ones((2, 2)))


class TestUnsoundGraphs:
    def test_every_one_sided_change_is_noticed(self):
        for seed in range(12):
            G = random_graph(seed, nodes=6)
            for u, v in ((u, v) for u in G for v in G if u != v):
                H = G.copy()
                if H._adj[u].pop(v, None) is None:
                    H._adj[u][v] = {}
                with pytest.raises(ValueError, match="not symmetric at node"):
                    nx_blum.max_weight_matching(H)

    def test_asymmetry_with_the_right_degrees(self):
        G = nx.empty_graph(4)
        for u in range(4):
            G._adj[u][(u + 1) % 4] = {}
        with pytest.raises(ValueError, match="not symmetric"):
            nx_blum.maximum_matching(G)

    @pytest.mark.parametrize("stranger", [1, 7, -1, 2**80, "x"])
    def test_a_neighbour_that_is_no_node(self, stranger):
        G = nx.Graph([(0, 2)])
        G._adj[0][stranger] = {}
        with pytest.raises(ValueError, match="neighbour of 0 but not a node"):
            nx_blum.maximum_matching(G)

    def test_rows_and_attributes_that_are_no_mappings(self):
        G = nx.path_graph(2)
        G._adj[0][1] = 5
        with pytest.raises(AttributeError, match="get"):
            nx_blum.max_weight_matching(G)
        G._adj[0] = None
        with pytest.raises(AttributeError, match="items"):
            nx_blum.max_weight_matching(G)

    def test_two_keys_that_have_become_the_same_node(self):
        class Alias:
            value = 99

            def __hash__(self):
                return hash(self.value)

            def __eq__(self, other):
                return self.value == other

        G, first, second = nx.Graph([(0, 1)]), Alias(), Alias()
        G._adj[0][first] = G._adj[1][second] = {}
        first.value, second.value = 1, 0
        with pytest.raises(ValueError, match="not symmetric"):
            nx_blum.maximum_matching(G)


def swap_edges(G):
    a, b, c, d = list(G)[:4]
    G.remove_edges_from([(a, b), (c, d)])
    G.add_edges_from([(a, c), (b, d)])


def empty_the_rows(G):
    for row in G._adj.values():
        row.clear()


def fail(G):
    raise ZeroDivisionError


MISCHIEF = [
    fail,
    nx.Graph.clear,
    empty_the_rows,
    swap_edges,
    lambda G: G.remove_node(list(G)[-1]),
    lambda G: G.add_edges_from((list(G)[-1], v) for v in list(G)),
    lambda G: G.add_node("new"),
]


@pytest.mark.parametrize("mischief", MISCHIEF)
@pytest.mark.parametrize("delay", [0, 350, 599])
class TestChangesInMidConversion:
    """Each `mischief` strikes once, at the call number `delay` of the caller's code."""

    def trap(self, G, mischief, delay):
        calls = iter(range(10**9))
        return lambda: next(calls) == delay and mischief(G)

    def expect(self, mischief):
        if mischief is fail:
            return pytest.raises(ZeroDivisionError)
        return pytest.raises((RuntimeError, ValueError), match="changed")

    @pytest.mark.parametrize("view", [False, True])
    def test_by_a_weight_function(self, mischief, delay, view):
        G = nx.cycle_graph(600)
        spring = self.trap(G, mischief, delay)
        with self.expect(mischief):
            nx_blum.solve(
                nx.subgraph_view(G, filter_node=lambda v: True) if view else G,
                weight=lambda *edge: spring() or 1,
            )

    @pytest.mark.parametrize("method", ["__hash__", "__eq__"])
    def test_by_a_node(self, mischief, delay, method):
        springs = []

        def trapped(self, *args):
            for spring in springs:
                spring()
            return getattr(int, method)(self, *args)

        Node = type("Node", (int,), {"__hash__": int.__hash__, method: trapped})
        G = nx.Graph((Node(v), Node((v + 1) % 700)) for v in range(700))
        springs.append(self.trap(G, mischief, delay))
        with self.expect(mischief):
            nx_blum.solve(G)

    def test_by_an_attribute_key(self, mischief, delay):
        G = nx.cycle_graph(600)
        spring = self.trap(G, mischief, delay)

        class Key:
            def __hash__(self):
                spring()
                return 0

        with self.expect(mischief):
            nx_blum.solve(G, weight=Key())


class TestSnapshot:
    def test_it_stands_in_for_the_graph(self):
        for seed in range(20):
            G = nx.relabel_nodes(random_graph(seed, nodes=14), str)
            S = nx_blum.from_networkx(G)
            some = nx_blum.maximal_matching(G)
            for function in (
                nx_blum.max_weight_matching,
                nx_blum.min_weight_matching,
                nx_blum.maximal_matching,
                nx_blum.maximum_matching,
                nx_blum.gallai_edmonds,
                nx_blum.solve,
            ):
                assert function(S) == function(G)
            for function in (
                nx_blum.augmenting_path,
                nx_blum.alternating_levels,
                nx_blum.shortest_augmenting_paths,
            ):
                assert function(S, some) == function(G, some)
            assert nx.max_weight_matching(S) == nx_blum.max_weight_matching(G)
            assert nx.is_maximal_matching(S, some)
            nx_blum.verify(S, nx_blum.solve(G))
            nx_blum.verify(G, nx_blum.solve(S))

    def test_it_does_not_change(self):
        G = path(1, 3, 1)
        S = nx_blum.from_networkx(G)
        G[1][2]["weight"] = 0
        assert nx_blum.max_weight_matching(S) == {(1, 2)}
        for graph in S, pickle.loads(pickle.dumps(S)), copy.deepcopy(S):
            with pytest.raises(AttributeError):
                graph.nodes = ()
            with pytest.raises(ValueError, match="read-only"):
                graph.csr.indices[0] = 9
        assert (list(S), len(S), 3 in S, [] in S) == ([0, 1, 2, 3], 4, True, False)
        assert repr(S) == "<nx_blum snapshot with 4 nodes and 3 edges>"

    def test_it_knows_its_weights(self):
        G = nx.path_graph(4)
        G[1][2]["cost"] = 3
        S = nx_blum.from_networkx(G, "cost")
        assert nx_blum.max_weight_matching(S) == {(1, 2)}
        assert nx_blum.max_weight_matching(S, weight="cost") == {(1, 2)}
        nx_blum.verify(G, nx_blum.solve(S))
        nx_blum.verify(S, unweighted := nx_blum.solve(S, weight=None))
        assert unweighted.weight == 2
        with pytest.raises(ValueError, match="holds the weights 'cost', not 'size'"):
            nx_blum.max_weight_matching(S, weight="size")

    def test_it_pickles_without_its_weight_function(self):
        S = nx_blum.from_networkx(nx.path_graph(4), lambda u, v, data: 5 * (u == 1))
        solution = nx_blum.solve(restored := pickle.loads(pickle.dumps(S)))
        assert solution.weight == 5
        nx_blum.verify(restored, solution)
        with pytest.raises(ValueError, match="but not the function"):
            nx_blum.verify(nx.path_graph(4), solution)

    @pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
    def test_a_copy_keeps_its_weight_function(self, duplicate):
        G = path(1, 5, 1)
        S = nx_blum.from_networkx(G, lambda u, v, data: 6 - data["weight"])
        solution = nx_blum.solve(duplicate(S))
        nx_blum.verify(G, solution)
        assert solution.weight == 10

    def test_networkx_reads_its_weights_by_default_too(self):
        G = nx.path_graph(4)
        G[1][2]["cost"] = 3
        S = nx_blum.from_networkx(G, "cost")
        for weight, size in ("weight", 1), ("cost", 1), (None, 2):
            for backend in "blum", "networkx":
                pairs = nx.max_weight_matching(S, weight=weight, backend=backend)
                assert len(pairs) == size

    def test_networkx_can_convert_it_back(self):
        G = path(1, 3.5, 1)
        G.add_edge(0, 0)
        S = nx_blum.from_networkx(G)
        assert nx.dijkstra_path_length(S, 0, 3, backend="networkx") == 5.5
        assert not nx.is_tree(S, backend="networkx")
