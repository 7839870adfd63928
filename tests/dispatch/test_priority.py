"""Priority never breaks a program: each dispatched function, with it and without."""

import logging
import math
import random
from collections import Counter, OrderedDict
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from itertools import pairwise
from typing import NamedTuple

import networkx as nx
import numpy as np
import pytest
from networkx.algorithms.approximation.kcomponents import _AntiGraph

import nx_blum
from nx_blum._dispatch import backend
from nx_blum._dispatch.info import DISPATCHED
from nx_blum._graph import limits

from ..support import path, seeds

mpmath = pytest.importorskip("mpmath")
sympy = pytest.importorskip("sympy")


def public_function(name):
    inner = nx.utils.backends._registered_algorithms[name].orig_func
    return getattr(import_module(inner.__module__), inner.__name__)


def priority():
    return nx.config.backend_priority(algos=["blum"], generators=["blum"])


class Opaque(float):
    """Stands for the many subclasses of float."""


# Each makes a weight of its type from a small integer, in order and without rounding.
WEIGHTS = {
    "int": int,
    "float": lambda k: k / 4,
    "float subclass": Opaque,
    "vast int": lambda k: k * 10**30,
    "Fraction": lambda k: Fraction(k, 3),
    "Decimal": Decimal,
    "float32": np.float32,
    "int64": np.int64,
    "mpf": lambda k: mpmath.mpf(k) / 4,
    "sympy.Float": lambda k: sympy.Float(k / 4),
    "sympy.Rational": lambda k: sympy.Rational(k, 3),
    "sympy product": lambda k: k * sympy.sqrt(2),
    "timedelta64": lambda k: np.timedelta64(k, "s"),
    "0-d array": lambda k: np.array(float(k)),
    "1-by-1 array": lambda k: np.array([[float(k)]]),
    "text": str,
    "None": lambda k: None,
    "tuple": lambda k: (k, 1),
}


class Delegate:
    """Lends every attribute of a graph."""

    def __init__(self, G):
        self.inner = G

    def __getattr__(self, name):
        return getattr(self.inner, name)

    def __iter__(self):
        return iter(self.inner)

    def __len__(self):
        return len(self.inner)

    def __getitem__(self, node):
        return self.inner[node]

    def __contains__(self, node):
        return node in self.inner


class PublicDelegate(Delegate):
    """Lends the public attributes alone, so it names no backend."""

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.inner, name)


class Ordered(nx.Graph):
    adjlist_outer_dict_factory = adjlist_inner_dict_factory = OrderedDict


class Shy(nx.Graph):
    """Keeps quiet about the edges between nodes that add up to a multiple of 3."""

    def neighbors(self, u):
        return (v for v in self._adj[u] if (u + v) % 3)


def with_loops(G):
    G.add_edges_from((v, v, {"weight": 1, "rank": 1}) for v in list(G)[::3])
    return G


def antigraph(G):
    """Its edges share one dict of attributes, so all weigh the same."""
    nx.set_edge_attributes(G, 1, "rank")
    return _AntiGraph(list(G.edges))


GRAPHS = {
    "plain": lambda G: G,
    "frozen": nx.freeze,
    "self-loops": with_loops,
    "subclass": Ordered,
    "subgraph": lambda G: G.subgraph(list(G)[2:]),
    "filtered": lambda G: nx.subgraph_view(G, filter_edge=lambda u, v: (u + v) % 5),
    "lopsided": lambda G: nx.subgraph_view(G, filter_edge=lambda u, v: u < v),
    "partly lopsided": lambda G: nx.subgraph_view(G, filter_edge=lambda u, v: v != 1),
    "delegate": Delegate,
    "public delegate": PublicDelegate,
    "own neighbors": Shy,
    "antigraph": antigraph,
    "directed": nx.DiGraph,
    "multigraph": nx.MultiGraph,
}


def any_edges(rng):
    n = rng.randint(4, 8)
    return [(u, v) for u in range(n) for v in range(u) if rng.random() < 0.7]


def all_edges(rng):
    return list(nx.complete_graph(rng.randint(4, 7)).edges)


def edges_across(rng):
    """Between even and odd nodes."""
    return [(u, v) for u, v in all_edges(rng) if (u + v) % 2 and rng.random() < 0.9]


def some_pairs(G, rng):
    pairs = sorted(nx.maximal_matching(nx.Graph(list(G.edges())), backend="networkx"))
    return {"matching": set(rng.choice([pairs, pairs[1:], [*pairs, (2, 3)]]))}


def top_nodes(G, rng):
    return {"top_nodes": rng.choice([None, (v for v in G if v % 2)])}


def some_mates(G, rng):
    pairs = sorted(some_pairs(G, rng)["matching"])
    return {"matching": dict(pairs + [p[::-1] for p in pairs]), **top_nodes(G, rng)}


def rank(G, pairs):
    """The total weight in the small integers that the weights were made from."""
    return sum(G[u][v]["rank"] for u, v in pairs)


def matching(G, pairs):
    assert nx.is_matching(G, set(pairs), backend="networkx")
    return pairs


def of_mates(G, mates):
    assert all(mates[v] == u for u, v in mates.items())
    return matching(G, [(u, v) for u, v in mates.items() if u < v])


def heaviest(G, pairs, maxcardinality=False):
    return len(matching(G, pairs)) * maxcardinality, rank(G, pairs)


def lightest(G, pairs):
    return len(matching(G, pairs)), -rank(G, pairs)


def smallest_cover(G, cover):
    assert {v for edge in cover for v in edge} == set(G)
    assert all(G.has_edge(*edge) for edge in cover)
    return -len({frozenset(edge) for edge in cover})


def fewest_edges(G, H):
    assert nx.is_eulerian(H) and set(H.edges()) <= set(G.to_directed().edges())
    return -H.number_of_edges()


def heaviest_factor(G, H, k):
    return [degree for _, degree in H.degree] == [k] * len(H), rank(G, H.edges)


def tour(G, nodes):
    """Ties in the tree or the matching change the length, so any tour will do."""
    assert all(G.has_edge(u, v) for u, v in pairwise(nodes) if u != v)
    return nodes[0] == nodes[-1], len(set(nodes))


class Case(NamedTuple):
    merit: object = None  # of an answer, greater if better; None if there is just one
    edges: object = any_edges
    options: object = lambda G, rng: {}
    kinds: tuple = tuple(GRAPHS)


CASES = {
    "max_weight_matching": Case(
        heaviest, options=lambda G, rng: {"maxcardinality": rng.random() < 0.5}
    ),
    "min_weight_matching": Case(lightest),
    "maximal_matching": Case(),
    "is_matching": Case(options=some_pairs),
    "is_perfect_matching": Case(options=some_pairs),
    "is_maximal_matching": Case(options=some_pairs),
    "min_edge_cover": Case(smallest_cover),
    "bipartite_min_edge_cover": Case(smallest_cover, edges_across),
    "hopcroft_karp_matching": Case(
        lambda G, mates, top_nodes: len(of_mates(G, mates)), edges_across, top_nodes
    ),
    "eppstein_matching": Case(
        lambda G, mates, top_nodes: len(of_mates(G, mates)), edges_across, top_nodes
    ),
    "minimum_weight_full_matching": Case(
        lambda G, mates, top_nodes: lightest(G, of_mates(G, mates)),
        edges_across,
        top_nodes,
    ),
    "to_vertex_cover": Case(None, edges_across, some_mates),
    "eulerize": Case(fewest_edges),
    "k_factor": Case(heaviest_factor, options=lambda G, rng: {"k": rng.randint(1, 2)}),
    "christofides": Case(tour, all_edges),
    # On directed graphs NetworkX runs either way, and takes minutes.
    "traveling_salesman_problem": Case(
        tour, kinds=tuple(k for k in GRAPHS if k != "directed")
    ),
}


def make_call(case, kind, weight, seed):
    """A graph to judge by, that graph in its `kind`, and the other arguments.

    Made anew for each run, since NetworkX writes to weights that are arrays.
    """
    rng = random.Random(f"{kind} {weight} {seed}")
    edges = case.edges(rng)
    rng.shuffle(edges)
    G = nx.Graph()
    for u, v in edges:
        k = rng.randint(1, 9)
        G.add_edge(u, v, weight=WEIGHTS[weight](k), rank=k)
    dressed = GRAPHS[kind](G)
    judge = dressed if kind == "subgraph" else G
    return judge, dressed, case.options(dressed, rng)


def comparable(answer):
    return nx.to_dict_of_lists(answer) if isinstance(answer, nx.Graph) else answer


@pytest.fixture
def no_thresholds(monkeypatch):
    """Let the backend take small graphs, as it takes large ones."""
    for row in DISPATCHED.values():
        kept = [case for case in row.declines if "under" not in case[0]]
        monkeypatch.setattr(row, "declines", kept)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", DISPATCHED)
def test_no_call_fails_or_gets_worse(name, no_thresholds):
    case, function, count = CASES[name], public_function(name), Counter()
    inputs = [(kind, "int", seed) for kind in case.kinds for seed in seeds(6)]
    inputs += [("plain", each, seed) for each in WEIGHTS for seed in seeds(2)]
    rng = random.Random(name)
    for seed in seeds(20):
        inputs.append((rng.choice(case.kinds), rng.choice(list(WEIGHTS)), seed))
    for key in inputs:
        _, G, options = make_call(case, *key)
        try:
            expected = function(G, **options)
        except Exception:
            continue
        plain, G, options = make_call(case, *key)
        try:
            with priority():
                found = function(G, **options)
        except Exception as error:
            pytest.fail(f"only the backend raises for {key}: {error!r}")
        count[key[0]] += 1
        if comparable(found) != comparable(expected):
            assert case.merit, key
            merits = [case.merit(plain, x, **options) for x in (found, expected)]
            assert merits[0] >= merits[1], key
    assert count["plain"] >= len(seeds(10)[:10]) and len(count) >= len(seeds(5)[:5])


UNREADABLE = {
    "weight": (lambda: path(*map(WEIGHTS["sympy product"], (1, 3, 1))), TypeError),
    "delegate": (lambda: Delegate(path(1, 3, 1)), TypeError),
    "lopsided": (
        lambda: nx.subgraph_view(path(1, 3, 1), filter_edge=lambda u, v: v != 0),
        ValueError,
    ),
}


@pytest.mark.parametrize(("make", "error"), UNREADABLE.values(), ids=UNREADABLE)
def test_only_priority_hands_back(make, error, caplog):
    with priority(), caplog.at_level(logging.DEBUG, "networkx"):
        for _ in range(2):
            assert nx.max_weight_matching(make()) in ({(1, 2)}, {(2, 1)})
            with pytest.raises(error) as explicit:
                nx.max_weight_matching(make(), backend="blum")
            with pytest.raises(error) as direct:
                nx_blum.max_weight_matching(make())
            assert explicit.type is direct.type is error
    assert caplog.text.count("handed `max_weight_matching` back") == 2


def test_a_call_that_never_arrives_leaves_no_trace():
    assert backend.should_run("max_weight_matching", (path(1),), {}) is True
    with pytest.raises(TypeError, match="not a real number"):
        nx.max_weight_matching(path(sympy.sqrt(2)), backend="blum")
    with pytest.raises(TypeError, match="expected a NetworkX graph"):
        nx.max_weight_matching(PublicDelegate(path(1)), backend="blum")


@pytest.mark.parametrize("kind", [float, mpmath.mpf, sympy.Float])
def test_nan_and_the_wrong_infinity_stay_errors(kind):
    for value in math.nan, math.inf:
        with priority(), pytest.raises(ValueError, match=f"the weight {value}"):
            nx.max_weight_matching(path(kind(1), kind(value)))


def test_an_error_of_networkx_keeps_the_backends_diagnosis():
    with priority(), pytest.raises(TypeError) as caught:
        nx.max_weight_matching(path(1, "2"))
    assert "edge (1, 2) has the weight '2'" in caught.value.__notes__[0]


def test_weights_past_the_limit_go_back(monkeypatch):
    monkeypatch.setattr(limits, "MAX_WEIGHT_BITS", 1000)
    with priority():
        assert len(nx.max_weight_matching(path(1, 2**2000, 1))) == 1


def test_direct_calls_read_a_subclass_by_its_public_methods():
    for seed in range(30):
        G = nx.gnp_random_graph(8, 0.6, seed)
        shown = nx.Graph((u, v) for u, v in G.edges if (u + v) % 3)
        for H, meant in (_AntiGraph(G), nx.complement(G)), (Shy(G), shown):
            solution = nx_blum.solve(H)
            nx_blum.verify(H, solution)
            best = len(nx.max_weight_matching(meant))
            assert len(matching(meant, solution.pairs)) == best
            assert nx.is_maximal_matching(meant, nx_blum.maximal_matching(H))
            assert nx.is_maximal_matching(H, solution.pairs, backend="blum")
