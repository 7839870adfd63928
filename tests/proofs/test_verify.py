"""Solutions, and the forgeries that `verify` must see through."""

import ast
import inspect
import pickle
import random
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import nx_blum
from nx_blum._proofs.solution import Certificate, OddSet, brief
from nx_blum._proofs.verify import graph as checker_graph

from ..support import OBJECTIVES, assert_optimal, path, random_graph, total, weighted

WEIGHTED = [objective for objective in OBJECTIVES if objective != "max_cardinality"]


def forge(solution, **changes):
    return replace(solution, certificate=replace(solution.certificate, **changes))


def refused(G, solution, words):
    with pytest.raises(ValueError, match=words):
        nx_blum.verify(G, solution)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_solutions_are_proved(objective):
    for seed in range(60):
        G = random_graph(seed, lambda rng: rng.randint(-8, 40) / 4, nodes=40)
        solution = nx_blum.solve(G, objective)
        assert nx_blum.verify(G, solution) is None
        assert pickle.loads(pickle.dumps(solution)) == solution
        if objective in WEIGHTED:
            assert solution.weight == total(G, solution.pairs)
            assert sum(len(s.nodes) for s in solution.certificate.odd_sets) <= len(G)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_whatever_is_accepted_is_optimal(objective):
    rng, refusals = random.Random(0), 0
    for seed in range(150):
        G = random_graph(seed, nodes=8)
        solution = nx_blum.solve(G, objective)
        other = replace(solution, pairs=nx_blum.maximal_matching(G))
        if objective in WEIGHTED:
            other = replace(other, weight=total(G, other.pairs))
        edited = G.copy()
        if len(G) > 1:
            edited.add_edge(*rng.sample(list(G), 2), weight=rng.randint(-5, 12))
        for graph, claim in (G, other), (edited, solution):
            try:
                nx_blum.verify(graph, claim)
            except nx.NetworkXError:
                refusals += 1
            else:
                assert_optimal(graph, claim.pairs, objective)
    assert refusals > 20


class TestForgeries:
    """A triangle whose only proof needs an odd set, with a light tail."""

    G = weighted(("a", "b", 8), ("b", "c", 8), ("a", "c", 8), ("x", "y", 2))
    G.add_edge("y", "z", weight=1)
    triangle = OddSet(8, ("a", "b", "c"), None)
    certificate = Certificate({"y": 2}, (triangle,), 0, None)
    solution = nx_blum.Solution(
        {("a", "b"), ("x", "y")}, 10, certificate, "max_weight", "weight"
    )

    def test_the_original_passes(self):
        assert nx_blum.verify(self.G, self.solution) is None

    @pytest.mark.parametrize(
        ("pairs", "words"),
        [
            ([("a", "b"), ("y", "z")], r"\('y', 'z'\) is not tight"),
            ([("a", "b")], "'y' is single but has a positive dual"),
            ([("x", "y")], "has 3 nodes but holds only 0 pairs"),
            ([("a", "b"), ("x", "y"), ("c", "z")], r"\('c', 'z'\) is not an edge"),
            ([("a", "b"), ("b", "c")], "'b' is used twice"),
            ([("a", "b"), ("b", "a")], "is used twice"),
            ([("z", "z")], "'z' is used twice"),
            ([("a", "q")], "'q' of the pairs is not in the graph"),
            ([("a", "b", "c")], "is not a pair"),
        ],
    )
    def test_other_pairs(self, pairs, words):
        refused(self.G, replace(self.solution, pairs=set(pairs)), words)

    @pytest.mark.parametrize(
        ("duals", "words"),
        [
            ({"y": 2 - Fraction(1, 10**40)}, "do not cover"),
            ({"y": 2 + Fraction(1, 10**40)}, "not tight"),
            ({"x": -1, "y": 3}, "'x' has a negative dual"),
            ({"y": 2, "z": 1}, "'z' is single"),
            ({"y": 2.0}, "int or a Fraction"),
            ({"y": 2, "q": 0}, "not in the graph"),
        ],
    )
    def test_changed_duals(self, duals, words):
        refused(self.G, forge(self.solution, node_weights=duals), words)

    @pytest.mark.parametrize(
        ("sets", "words"),
        [
            ([], "do not cover"),
            ([triangle._replace(weight=9)], "not tight"),
            ([triangle._replace(nodes=tuple("abcz"))], "even number of nodes, 4"),
            ([OddSet(0, ("z",), None), triangle._replace(parent=0)], "even number"),
            ([triangle._replace(parent=0)], "not an earlier set"),
            ([triangle._replace(parent=-1)], "not an earlier set"),
            ([triangle, triangle], "node 'a' twice"),
            ([OddSet(-1, (), None), triangle._replace(weight=9, parent=0)], "negative"),
        ],
    )
    def test_changed_sets(self, sets, words):
        refused(self.G, forge(self.solution, odd_sets=tuple(sets)), words)

    def test_changed_claims(self):
        refused(self.G, replace(self.solution, weight=11), "not the total, 10")
        refused(self.G, replace(self.solution, objective="best"), "unknown")
        refused(self.G, forge(self.solution, shift=1), "shift must be 0")
        mixed = replace(self.solution, objective="max_weight_max_cardinality")
        refused(self.G, mixed, "lacks the Tutte-Berge set")

    @pytest.mark.parametrize(
        ("edit", "words"),
        [
            (lambda G: G.add_edge("c", "z", weight=1e-300), "do not cover"),
            (
                lambda G: G.add_edge("c", "z", weight=Decimal("1e999999999")),
                "not cover",
            ),
            (lambda G: G.add_edge("x", "y", weight=1), "not tight"),
            (lambda G: G.add_edge("x", "y", weight=-float("inf")), "forbidden"),
            (lambda G: G.add_edge("c", "z", weight=float("inf")), "unusable"),
            (lambda G: G.add_edge("c", "z", weight=float("nan")), "unusable"),
            (lambda G: G.add_edge("c", "z", weight="0"), "unusable"),
            (lambda G: G.remove_edge("a", "b"), "not an edge"),
            (lambda G: G.remove_node("c"), "not in the graph"),
        ],
    )
    def test_a_graph_edited_since(self, edit, words):
        edit(G := self.G.copy())
        refused(G, self.solution, words)


def test_size_needs_its_own_proof():
    G = path(1, 5, 1)
    small = replace(nx_blum.solve(G), objective="max_weight_max_cardinality")
    for removed in (), (1,), (1, 2):
        refused(
            G, forge(small, tutte_set=frozenset(removed)), "1 pairs, but.* allows 2"
        )
    star = nx.star_graph(3)
    solution = nx_blum.solve(star, "max_cardinality")
    assert solution.certificate.tutte_set == {0}
    refused(star, forge(solution, tutte_set=frozenset()), "cardinality is not proved")


def test_sets_nested_deeply():
    """Each set adds two nodes, which also have edges to the innermost node."""
    depth = 20_000
    G, sets = nx.empty_graph(1), []
    for s in range(depth):
        u, v = 2 * s + 1, 2 * s + 2
        G.add_weighted_edges_from([(u, v, s + 1), (0, u, s + 1), (0, v, s + 1)])
        nodes = (u, v) if s < depth - 1 else (u, v, 0)
        sets.append(OddSet(1, nodes, s - 1 if s else None))
    pairs = {odd_set.nodes[:2] for odd_set in sets}
    certificate = Certificate({}, tuple(sets), 0, None)
    solution = nx_blum.Solution(
        pairs, total(G, pairs), certificate, "max_weight", "weight"
    )
    nx_blum.verify(G, solution)
    G[0][depth]["weight"] += 1
    refused(G, solution, rf"\(0, {depth}\)")


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_batches_of_any_size_and_duals_in_a_plain_dict(objective, monkeypatch):
    for seed in range(25):
        monkeypatch.setattr(checker_graph, "BATCH", 2 + seed)
        G = random_graph(seed, lambda rng: rng.randint(90, 99) / 8, nodes=24)
        G = nx.relabel_nodes(G, [int, lambda v: 2 * v, str][seed % 3])
        solution = nx_blum.solve(G, objective)
        plain = forge(solution, node_weights=dict(solution.certificate.node_weights))
        for graph in G, nx_blum.from_networkx(G):
            assert nx_blum.verify(graph, solution) is nx_blum.verify(graph, plain)


@pytest.mark.parametrize("size", [2**53, 2**59, 2**60, 2**61, 2**62, 2**63 - 2])
@pytest.mark.parametrize("objective", WEIGHTED)
def test_nothing_overflows_or_rounds(size, objective):
    sign = -1 if objective.startswith("min") else 1
    G = nx.cycle_graph(4)
    nx.set_edge_attributes(G, sign * size, "weight")
    nx_blum.verify(G, solution := nx_blum.solve(G, objective))
    for u, v in G.edges:
        H = G.copy()
        H[u][v]["weight"] += sign
        refused(H, solution, "do not cover")
        if (u, v) in solution.pairs:
            H[u][v]["weight"] = -sign * size
            refused(H, solution, "not tight")


@pytest.mark.parametrize("stranger", [-1, 1, 5, 2.5, "2", 2**70])
def test_only_a_node_names_a_node(stranger):
    solution = nx_blum.solve(G := nx.Graph([(0, 2), (2, 3)]), "max_cardinality")
    refused(G, replace(solution, pairs={(0, stranger)}), "not in the graph")
    nx_blum.verify(G, replace(solution, pairs={(0, 2.0)}))


def test_the_components_are_counted_as_networkx_counts_them():
    for seed in range(60):
        G = nx.gnm_random_graph(60, seed + 10, seed)
        removed = frozenset(random.Random(seed).sample(range(60), seed % 7))
        parts = nx.connected_components(nx.restricted_view(G, removed, []))
        bound = (60 + len(removed) - sum(len(part) % 2 for part in parts)) // 2
        empty = replace(nx_blum.solve(G, "max_cardinality"), pairs=set())
        refused(G, forge(empty, tutte_set=removed), f"allows {bound}$")


def test_the_checker_imports_no_solver_and_no_scaling():
    files = Path(inspect.getfile(nx_blum.verify)).parent.glob("*.py")
    tree = ast.parse("".join(file.read_text("utf-8") for file in files))
    imports = (node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom))
    ours = {n.module for n in imports if n.level > 1 or "nx_blum" in n.module}
    assert ours == {"solution", "_graph.snapshot"}


def test_a_malformed_solution_is_refused():
    solution = nx_blum.solve(G := path(1))
    refused(G, replace(solution, pairs=[1]), "1 is not a pair")
    refused(G, replace(solution, certificate=None), "the certificate is a NoneType")


def test_wrong_arguments_are_refused():
    G = nx.path_graph(2)
    with pytest.raises(ValueError, match="objective must be one of"):
        nx_blum.solve(G, "min_weight")
    with pytest.raises(TypeError, match="progress must be callable"):
        nx_blum.solve(G, progress=True)
    with pytest.raises(TypeError, match="expected a Solution"):
        nx_blum.verify(G, {(0, 1)})
    with pytest.raises(nx.NetworkXNotImplemented):
        nx_blum.verify(G.to_directed(), nx_blum.solve(G))


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (0, "0"),
        (-1200, "-1200"),
        (Fraction(5, 2), "2.5"),
        (Fraction(1, 3), "~0.333333333333333"),
        (7 * 10**5000 + 1, "~7.00000000000000e+5000"),
    ],
    ids=range(5),
)
def test_numbers_are_shown_briefly(number, text):
    assert brief(number) == text
