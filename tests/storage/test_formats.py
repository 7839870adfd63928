"""What any release has pickled opens, verifies and solves."""

import copy
import math
import pickle
import pickletools
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import nx_blum
from nx_blum import _storage

from .make_fixtures import (
    OBJECTIVES,
    WIDTHS,
    criteria_graph,
    fixtures,
    fixtures_since_format_2,
    graph,
    without_de,
)

pytest.importorskip("numpy", "1.26.1", "it cannot open the arrays of NumPy 2")


FOLDERS = sorted(Path(__file__).parent.glob("format*"))
since_format_2 = pytest.mark.parametrize(
    "stored", FOLDERS[1:], ids=lambda p: p.name, indirect=True
)


@pytest.fixture(params=FOLDERS, ids=lambda p: p.name)
def stored(request):
    return lambda name: pickle.loads((request.param / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("width", WIDTHS)
def test_solutions_and_snapshots(stored, width):
    G, snapshot = graph(width), stored(f"snapshot-{width}")
    solutions = stored(f"solutions-{width}")
    assert list(snapshot) == list(G) and list(solutions) == OBJECTIVES
    assert solutions["max_weight"].certificate.odd_sets
    for objective, solution in solutions.items():
        assert type(solution) is nx_blum.Solution and solution.objective == objective
        nx_blum.verify(G, solution)
        nx_blum.verify(snapshot, solution)
        nx_blum.verify(G, nx_blum.solve(snapshot, objective))
        assert pickle.loads(pickle.dumps(solution)) == solution


def test_a_snapshot_without_weights(stored):
    snapshot = stored("snapshot-unweighted")
    assert nx_blum.solve(snapshot).weight == 4
    assert not nx.is_matching(snapshot, {("j", "j")})


def test_a_weight_function(stored):
    snapshot, solution = stored("snapshot-function"), stored("solution-function")
    nx_blum.verify(snapshot, solution)
    assert nx_blum.solve(snapshot).weight == solution.weight == 406
    with pytest.raises(ValueError, match="but not the function"):
        nx_blum.verify(graph("64"), solution)
    nx_blum.verify(graph("64"), replace(solution, weight_key=without_de))


def test_gallai_edmonds(stored):
    parts, fresh = stored("gallai-edmonds"), nx_blum.gallai_edmonds(graph("64"))
    assert type(parts) is type(fresh) and parts == fresh and parts.barrier == {"g"}


@pytest.mark.parametrize("name", ["invalid-solution", "invalid-matching"])
def test_errors(stored, name):
    error = stored(name)
    assert isinstance(error, ValueError) and isinstance(error, nx.NetworkXError)
    assert "not " in str(error)


@since_format_2
def test_ranked_weights(stored):
    G, rules, solution = criteria_graph(), stored("ranked"), stored("solution-ranked")
    nx_blum.verify(G, solution)
    assert solution.weight_key == rules and ("a", "b") in solution.pairs
    assert nx_blum.solve(G, weight=rules).weight == solution.weight
    assert rules("d", "e", G["d"]["e"]) is None
    assert rules("i", "h", G["h"]["i"]) == -math.inf
    assert rules("j", "j", G["j"]["j"]) > 0
    with pytest.raises(ValueError, match="had another 'repeats'"):
        rules("a", "b", {})


@since_format_2
def test_optimal_edges(stored):
    edges = stored("optimal-edges")
    fresh = nx_blum.optimal_edges(nx.Graph(["ab", "bc", "xy"]))
    assert type(edges) is type(fresh) and edges == fresh
    assert edges.always and edges.sometimes


@since_format_2
@pytest.mark.parametrize("name", ["range", "infinities", "labels"])
def test_snapshots_of_arrays(stored, name):
    snapshot = stored(f"snapshot-array-{name}")
    w, x, y, z = nodes = "wxyz" if name == "labels" else range(4)
    assert list(snapshot) == list(nodes)
    solution = nx_blum.solve(snapshot, "min_weight_max_cardinality")
    assert solution.pairs == {(w, x), (y, z)} and solution.weight == 1.5
    nx_blum.verify(snapshot, solution)
    assert not nx.is_matching(snapshot, {(w, y)})
    if name != "range":
        with pytest.raises(ValueError, match="has the weight inf"):
            nx_blum.solve(snapshot)


@pytest.mark.parametrize("made", [fixtures, fixtures_since_format_2])
def test_new_pickles_name_the_loader_alone(made):
    if made is not fixtures:
        pytest.importorskip("pandas")
    assert Path(__file__).with_name(f"format{_storage.FORMAT}").is_dir()
    for name, value in made():
        steps = pickletools.genops(pickle.dumps(value, protocol=0))
        named = {what for step, what, _ in steps if step.name == "GLOBAL"}
        assert {what for what in named if "blum" in what} == {
            "nx_blum._storage load"
        }, name


def test_a_newer_format_is_refused(monkeypatch):
    with monkeypatch.context() as future:
        future.setattr(_storage, "FORMAT", 99)
        data = pickle.dumps(nx_blum.solve(graph("64")))
    with pytest.raises(pickle.UnpicklingError, match=r"format 99.*upgrade nx_blum"):
        pickle.loads(data)


class Dated(nx_blum.Solution):
    pass


def test_copies_subclasses_and_notes_survive():
    solution = nx_blum.solve(graph("64"))
    assert copy.deepcopy(solution) == copy.copy(solution) == solution
    dated = Dated(**vars(solution))
    assert pickle.loads(pickle.dumps(dated)) == dated
    error = dict(fixtures())["invalid-solution"]
    error.add_note("in round 3")
    assert pickle.loads(pickle.dumps(error)).__notes__ == ["in round 3"]
