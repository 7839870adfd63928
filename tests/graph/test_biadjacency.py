"""`from_biadjacency`, judged by `linear_sum_assignment` and by NetworkX's numbering."""

import pickle
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import nx_blum
from nx_blum import from_biadjacency
from nx_blum.csgraph import linear_sum_assignment

from ..support import assert_optimal

pd = pytest.importorskip("pandas")

LIGHTEST = "min_weight_max_cardinality"
# Each gives the costs `C` with only the cells `kept`.
FORMS = {
    "masked": lambda C, kept: np.ma.array(C.astype(np.int8), mask=~kept),
    "inf": lambda C, kept: np.where(kept, C, np.inf).astype(np.float32, order="F"),
    "blank": lambda C, kept: pd.DataFrame(np.where(kept, C, np.nan)),
    "objects": lambda C, kept: np.where(kept, C * Fraction(1), None),
    "coo": lambda C, kept: sp.coo_array((C[kept], kept.nonzero()), C.shape),
    "csc": lambda C, kept: sp.csc_array((C[kept], kept.nonzero()), C.shape),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_the_graph_is_that_of_the_assignment(form):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        n, m = rng.integers(0, 5, 2).tolist()
        C, kept = rng.integers(-2, 4, (n, m)), rng.random((n, m)) < 0.7
        G = nx.empty_graph(n + m)
        for i, j in np.argwhere(kept).tolist():
            G.add_edge(i, n + j, weight=int(C[i, j]))
        snapshot = from_biadjacency(form(C, kept), missing="absent")
        snapshot = pickle.loads(pickle.dumps(snapshot))
        assert list(snapshot) == list(G)
        solution = nx_blum.solve(snapshot, LIGHTEST)
        nx_blum.verify(snapshot, solution)
        assert_optimal(G, solution.pairs, LIGHTEST)
        assert len(nx_blum.maximum_matching(snapshot)) == len(solution.pairs)
        pairs = linear_sum_assignment(form(C, kept), partial=True, missing="absent")
        assert C[pairs].sum() == solution.weight


def test_the_next_best_assignments():
    cost = np.array([[1, 4, 6], [3, 2, 7], [5, 9, 3]])
    ranking = nx_blum.best_matchings(from_biadjacency(cost), LIGHTEST)
    totals = [sum(cost[i, j - 3] for i, j in pairs) for pairs in ranking]
    assert totals == [6, 10, 13, 16, 17, 18]


@pytest.mark.parametrize(
    "rows, columns, nodes",
    [
        (["a", "b"], ["x", "y"], ["a", "b", "x", "y"]),
        (None, ["x", "y"], [0, 1, "x", "y"]),
        (["a", "b"], ["b", "c"], [0, 1, 2, 3]),
        (["a", "a"], ["a", "c"], [0, 1, 2, 3]),
        (range(7, 9), None, [7, 8, 0, 1]),
    ],
)
def test_labels_are_nodes_unless_the_axes_share_one(rows, columns, nodes):
    snapshot = from_biadjacency(pd.DataFrame([[1, 5], [5, 9**9]], rows, columns))
    assert list(snapshot) == nodes
    pairs = {(nodes[0], nodes[3]), (nodes[1], nodes[2])}
    assert nx_blum.min_weight_matching(snapshot) == pairs


@pytest.mark.parametrize("make", [np.array, sp.csr_array])
def test_later_changes_do_not_reach_the_snapshot(make):
    cost = make([[1.0, 2.0]])
    snapshot = from_biadjacency(cost)
    cost[0, 0] = 3
    assert nx_blum.min_weight_matching(snapshot) == {(0, 1)}


def test_bad_input_is_named():
    with pytest.raises(ValueError, match=r"\('a', 'y'\) .* nan.*missing="):
        from_biadjacency(pd.DataFrame([[1, np.nan]], ["a"], ["x", "y"]))
    with pytest.raises(ValueError, match="repeats the label 'x'"):
        from_biadjacency(pd.DataFrame([[1, 2]], ["a"], ["x", "x"]))
    with pytest.raises(ValueError, match="2-D"):
        from_biadjacency([1, 2])
    with pytest.raises(TypeError, match="not a real number"):
        from_biadjacency([[1, None]])
    with pytest.raises(ValueError, match="inf"):
        nx_blum.max_weight_matching(from_biadjacency([[1, np.inf]]))
