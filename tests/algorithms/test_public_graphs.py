"""Known optima of public graphs, from the folder that NX_BLUM_GRAPHS names."""

import gzip
import os
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse as sp

import nx_blum
from nx_blum import csgraph

from ..support import pairs_of, total, weighted

FOLDER = os.environ.get("NX_BLUM_GRAPHS")
pytestmark = pytest.mark.skipif(not FOLDER, reason="NX_BLUM_GRAPHS is not set")


def file(name):
    return Path(FOLDER) / f"{name}.gz"


def lines(name):
    with gzip.open(file(name), "rt") as text:
        return [words for line in text if (words := line.split())]


def dimacs(name):
    """The graph of the heaviest arc between each two nodes."""
    arcs = [tuple(map(int, row[1:])) for row in lines(name) if row[0] in ("a", "e")]
    return weighted(*sorted(arcs, key=lambda arc: arc[2]))


def distances(name):
    points = np.array([row[1:] for row in lines(name) if row[0].isdigit()], float)
    x, y = points.T
    return (np.hypot(x[:, None] - x, y[:, None] - y) + 0.5).astype(np.int64)


def largest(G):
    pairs = nx.max_weight_matching(G, True, weight=None, backend="blum")
    assert nx.is_matching(G, pairs, backend="networkx")
    return len(pairs)


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("rome99.gr", 1177244),
        ("random_n4000_m10000.edge", 1331153607),
        ("sparse_delta_n5004.edge", 23546254436),
        ("triangles_n10002.edge", 5001),
    ],
)
def test_maximum_weight(name, optimum):
    G = dimacs(name)
    assert total(G, nx.max_weight_matching(G, backend="blum")) == optimum
    nx_blum.verify(G, nx_blum.solve(G))


def test_maximum_cardinality():
    assert largest(dimacs("rome99.gr")) == 1672
    assert largest(dimacs("triangles_n10002.edge")) == 5001
    enron = nx.read_edgelist(file("email-Enron.txt"))
    assert largest(enron) == 12198
    nx_blum.verify(enron, nx_blum.solve(enron, "max_cardinality"))


def test_pr1002_through_networkx():
    G = nx.from_numpy_array(distances("pr1002.tsp"))
    pairs = nx.min_weight_matching(G, backend="blum")
    assert (len(pairs), total(G, pairs)) == (501, 112630)


def test_pcb3038_as_a_dense_array():
    D = distances("pcb3038.tsp")
    pairs = pairs_of(csgraph.min_weight_matching(D, zeros="edges"))
    assert (len(pairs), sum(D[pair] for pair in pairs)) == (1519, 64487)


@pytest.mark.parametrize(
    ("name", "size"),
    [("bcsstk13", 1001), ("zenios", 748), ("cryg2500", 1250), ("jagmesh7", 569)],
)
def test_matrix_market_patterns(name, size):
    A = scipy.io.mmread(file(f"{name}.mtx"))
    pairs = pairs_of(csgraph.maximum_matching(A))
    stored = set(zip(A.row.tolist(), A.col.tolist(), strict=True))
    assert len(pairs) == size
    assert all((u, v) in stored or (v, u) in stored for u, v in pairs)
    assert largest(nx.Graph(stored)) == size


@pytest.mark.parametrize("name", ["bcsstk13", "zenios"])
def test_matrix_market_values(name):
    A = scipy.io.mmread(file(f"{name}.mtx"))
    G = nx.from_scipy_sparse_array(sp.coo_array(A))
    for solver, objective in (
        (csgraph.max_weight_matching, "max_weight"),
        (csgraph.min_weight_matching, "min_weight_max_cardinality"),
    ):
        nx_blum.verify(G, solution := nx_blum.solve(G, objective))
        assert total(G, pairs_of(solver(A))) == solution.weight


def test_an_unsymmetric_matrix_has_no_weights():
    with pytest.raises(ValueError, match=r"not symmetric: entry \(\d+, \d+\) is"):
        csgraph.max_weight_matching(scipy.io.mmread(file("cryg2500.mtx")))
