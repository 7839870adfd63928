"""Arrays as SciPy, scikit-learn and pandas make them, and the advice in refusals."""

import io
import pickle
import re
import tracemalloc
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from scipy.spatial.distance import pdist, squareform

import nx_blum
from nx_blum import csgraph
from nx_blum._graph import isolated
from nx_blum._graph.arrays import dense

from ..support import OBJECTIVES, assert_optimal, pairs_of, random_graph, random_matrix

TWO_SIDED = "linear_sum_assignment"
FORMS = [np.array, sp.csr_array, sp.csc_array, sp.coo_array]
every_form = pytest.mark.parametrize("form", FORMS)


def entries(A, **options):
    """The graph that is read: each entry's weight, in both directions."""
    graph = nx_blum.from_array(A, **options)
    rows = np.repeat(np.arange(len(graph)), np.diff(graph.csr.indptr))
    ends = zip(graph.labels(rows), graph.labels(graph.csr.indices), strict=True)
    return dict(zip(ends, graph.values.tolist(), strict=True))


def upper_first(A):
    """What `entries` should give for a dense array whose zeros are absent."""
    return {
        (i, j): A[min(i, j), max(i, j)] or A[max(i, j), min(i, j)]
        for i, j in np.argwhere((A != 0) | (A.T != 0)).tolist()
        if i != j
    }


def edges_of(G):
    return {(u, v): w for u, v, w in G.to_directed().edges(data="weight", default=1)}


def follow_advice(A, **options):
    """The array as the code in its refusal leaves it."""
    with pytest.raises(ValueError, match=TWO_SIDED) as caught:
        nx_blum.from_array(A, **options)
    return eval(
        re.search(r", as (.*) does", str(caught.value))[1], {"numpy": np, "A": A}
    )


def distances(X):
    """By dot products, as scikit-learn has them."""
    squares = (X * X).sum(axis=1)
    return np.sqrt((-2 * X @ X.T + squares[:, None] + squares).clip(0))


class TestRounding:
    @every_form
    @pytest.mark.parametrize(
        "make",
        [
            distances,
            lambda X: np.exp(-(distances(X) ** 2) * 20),
            lambda X: distances(X.astype(np.float32)),
            lambda X: distances(X.astype(np.longdouble)),
            lambda X: distances(X) * 1e-200,
            lambda X: distances(X) * 1e200,
            np.corrcoef,
            lambda X: np.linalg.inv(X @ X.T + np.eye(len(X))),
        ],
    )
    def test_the_upper_triangle_counts(self, make, form):
        for seed in range(3):
            A = make(np.random.default_rng(seed).normal(size=(30, 5)))
            assert (A != A.T).any()
            upper = np.triu(A) + np.triu(A, 1).T * (np.triu(A).T != 0)
            assert entries(form(A), zeros="absent") == entries(upper, zeros="absent")

    def test_shortest_paths(self):
        path = sp.diags([[0.1, 0.2, 0.3]], [1])
        A = sp.csgraph.dijkstra(path, directed=False)
        assert A[0, 3] != A[3, 0]
        for form in A, A.tolist():
            assert csgraph.min_weight_matching(form).tolist() == [1, 0, 3, 2]

    @every_form
    def test_noise_around_zero(self, form):
        A = np.arange(1.5, 7.5) * np.arange(1.5, 7.5)[:, None]
        A[0, 1], A[1, 0] = 1e-17, -2e-17
        assert entries(form(A))[1, 0] == 1e-17

    @every_form
    @pytest.mark.parametrize("huge", [1e9, 1e300, np.inf])
    @pytest.mark.parametrize("crowded", [False, True])
    def test_huge_entries_loosen_nothing(self, form, huge, crowded):
        A = np.full((6, 6), huge if crowded else 1.5)
        A[0, 2] = A[2, 0] = A[1, 2] = A[2, 1] = huge
        A[0, 1], A[1, 0] = 1.5, 1.500001
        with pytest.raises(ValueError, match=r"\(0, 1\) is 1.5 but"):
            csgraph.min_weight_matching(form(A))

    @pytest.mark.parametrize("form", [*FORMS, np.ndarray.tolist])
    @pytest.mark.parametrize(
        "pair", [(2**60, 2**60 + 1), (1e9, 1e9 + 1), (1e-30, 2e-30), (1e300, np.inf)]
    )
    def test_true_differences_are_refused(self, form, pair):
        with pytest.raises(ValueError, match="not symmetric"):
            csgraph.min_weight_matching(form(np.array([[0, pair[0]], [pair[1], 0]])))

    @every_form
    def test_any_mix_of_one_way_and_rounded_entries(self, form, monkeypatch):
        monkeypatch.setattr(dense, "SLICE", 16)
        rng = np.random.default_rng(0)
        for n in range(2, 40):
            A = squareform(rng.normal(size=n * (n - 1) // 2))
            A *= (1 + 1e-15 * rng.integers(3, size=A.shape)) * (
                rng.random(A.shape) < 0.8
            )
            assert entries(form(A), zeros="absent") == upper_first(A)
            i, j = sorted(rng.choice(n, 2, replace=False).tolist())
            A[i, j], A[j, i] = 0.5, 0.6
            with pytest.raises(ValueError, match=rf"entry \({i}, {j}\) is 0.5 but"):
                entries(form(A), zeros="absent")

    def test_nearest_neighbours_are_united(self):
        A = distances(np.random.default_rng(0).normal(size=(100, 5)))
        A[np.sort(A)[:, [6]] < A] = 0
        assert entries(sp.csr_array(A)) == upper_first(A)


class TestRefusals:
    @every_form
    def test_a_cost_matrix_is_sent_to_the_two_sided_function(self, form):
        for A in [[1, 5], [6, 2]], [[1, 5, 3], [6, 2, 4]]:
            with pytest.raises(ValueError, match=TWO_SIDED) as caught:
                csgraph.min_weight_matching(form(np.array(A)))
            assert "minimum" not in str(caught.value)

    @pytest.mark.parametrize(
        ("form", "sign"), [(np.array, 1), (sp.csr_array, 1), (sp.coo_array, -1)]
    )
    def test_the_advice_keeps_edges_that_are_stored_one_way(self, form, sign):
        A = sign * np.array([[0, 2, 0], [3, 0, 0], [4, 5, 0]])
        mended = follow_advice(form(A), zeros="absent")
        assert entries(mended, zeros="absent") == upper_first(
            sign * np.array([[0, 3, 4], [0, 0, 5], [0, 0, 0]])
        )

    @pytest.mark.parametrize("filler", [np.inf, -np.inf])
    def test_the_advice_for_a_triangle_filled_with_infinity(self, filler):
        A = np.where(np.tri(3), filler, 2.5)
        assert entries(follow_advice(A)) == entries(np.full((3, 3), 2.5))

    def test_the_advice_for_a_zero_across_from_a_weight(self):
        A = np.array([[0, 2, 0], [0, 0, 3], [4, 3, 0]])
        with pytest.raises(ValueError, match='pass zeros="absent"'):
            csgraph.min_weight_matching(A, zeros="edges")
        assert entries(A, zeros="absent") == upper_first(A)

    @pytest.mark.parametrize("form", [np.array, sp.csr_array])
    def test_a_refusal_copies_nothing(self, form):
        A = form(np.random.default_rng(0).random((1500, 1500)) * (1 - np.eye(1500)))
        tracemalloc.start()
        with pytest.raises(ValueError, match="not symmetric"):
            csgraph.min_weight_matching(A)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert peak < 4 * 1500**2


@pytest.mark.parametrize("triangle", [np.triu, np.tril])
def test_one_dense_triangle_with_true_zeros(triangle):
    x = np.array([0, 7, 0, 5.5])
    A = triangle(abs(x[:, None] - x))
    assert csgraph.min_weight_matching(A, zeros="edges").tolist() == [2, 3, 0, 1]


@pytest.mark.parametrize("n", [1, 2, 3, 64, 65, 150])
def test_a_condensed_vector_is_the_complete_graph(n):
    vector = pdist(np.random.default_rng(n).integers(4, size=(n, 2)))
    square = squareform(vector)
    assert entries(vector) == entries(square, zeros="edges")
    assert entries(list(vector), zeros="absent") == upper_first(square)
    assert entries(np.ma.masked_equal(vector, 0)) == upper_first(square)
    assert entries(vector > 2) == upper_first(square > 2)
    assert len(pairs_of(csgraph.maximum_matching(vector * 0))) == n // 2


@pytest.mark.parametrize("nonedge", [np.inf, -np.inf, np.nan])
def test_what_is_not_finite_is_no_edge_for_the_most_pairs(nonedge):
    A = nx.to_numpy_array(nx.star_graph(3), nonedge=nonedge)
    for form in A, A.tolist(), A.astype(np.longdouble), pd.DataFrame(A):
        assert len(pairs_of(csgraph.maximum_matching(form))) == 1


def test_the_padding_of_blocks_is_no_edge():
    star = nx.to_numpy_array(nx.star_graph(3))
    A = sp.bsr_array(np.kron(np.eye(2), star), blocksize=(4, 4))
    for solve in csgraph.maximum_matching, csgraph.min_weight_matching:
        assert len(pairs_of(solve(A))) == 2
    assert entries(A) == upper_first(A.toarray())
    assert len(pairs_of(csgraph.min_weight_matching(A, zeros="edges"))) == 4
    stored_zero = sp.coo_array(([0], ([0], [1])), shape=(2, 2)).tobsr((1, 1))
    assert entries(stored_zero) == {(0, 1): 0, (1, 0): 0}


class TestFrames:
    @pytest.mark.parametrize("label", [int, "n{}".format, lambda v: v / 2])
    def test_columns_are_aligned_by_label(self, label):
        for seed in range(25):
            G = random_graph(seed, lambda rng: rng.randint(1, 99))
            frame = nx.to_pandas_adjacency(G := nx.relabel_nodes(G, label))
            for form in frame, frame.sort_index(), frame.sort_index(axis=1):
                assert entries(form, zeros="absent") == edges_of(G)
            if len(G):
                read = pd.read_csv(
                    io.StringIO(frame.sort_index().to_csv()), index_col=0
                )
                assert entries(read, zeros="absent") == edges_of(G)

    def test_mates_are_row_numbers(self):
        star = nx.Graph([("hub", "a"), ("hub", "b"), ("hub", "z")])
        frame = nx.to_pandas_adjacency(star).sort_index()
        (pair,) = pairs_of(csgraph.maximum_matching(frame))
        assert "hub" in frame.index[list(pair)]

    def test_default_labels_mean_positions(self):
        A = nx.to_numpy_array(nx.path_graph(3))
        for labels in ["a", "b", "c"], [1, 2, 3], ["1", "0", "2"]:
            expected = edges_of(nx.path_graph(labels))
            for frame in pd.DataFrame(A, labels), pd.DataFrame(A, None, labels):
                assert entries(frame, zeros="absent") == expected
        shuffled = pd.DataFrame(A).iloc[[1, 0, 2]]
        assert entries(shuffled, zeros="absent") == upper_first(A)

    @pytest.mark.parametrize("nodes", [list("abcd"), [0, 1, 2, 3]])
    def test_axes_that_share_some_labels(self, nodes):
        A = pd.crosstab(pd.Series(nodes[:-1]), pd.Series(nodes[1:]))
        names = re.escape(f"{nodes[:1]} are rows alone, and {nodes[3:]} columns alone")
        with pytest.raises(ValueError, match=f"{names}.*{TWO_SIDED}") as caught:
            csgraph.maximum_matching(A)
        mend, union = re.findall(r"A\.[\w.]+\(.*?\)", str(caught.value))
        A = eval(mend, {"A": A, "nodes": eval(union, {"A": A})})
        assert csgraph.maximum_matching(A).tolist() == [1, 0, 3, 2]

    def test_axes_that_share_no_label(self):
        frame = pd.DataFrame([[0, 5], [5, 0]], ["a", "b"], ["x", "y"])
        with pytest.warns(UserWarning, match=TWO_SIDED) as caught:
            assert csgraph.min_weight_matching(frame).tolist() == [1, 0]
        assert caught[0].filename == __file__
        with warnings.catch_warnings(action="error"):
            assert csgraph.min_weight_matching(frame.to_numpy()).tolist() == [1, 0]
        frame.iloc[1, 0] = 0
        with pytest.raises(ValueError, match=f"share no label.*{TWO_SIDED}"):
            csgraph.maximum_matching(frame)

    def test_repeated_labels(self):
        frame = pd.DataFrame(np.ones((3, 3)), list("aab"), list("aab"))
        assert len(pairs_of(csgraph.maximum_matching(frame))) == 1
        with pytest.raises(ValueError, match="repeats the label 'a'"):
            nx_blum.from_array(frame)
        with pytest.raises(ValueError, match="repeats a label"):
            csgraph.maximum_matching(frame.iloc[::-1])

    def test_errors_name_labels_and_large_integers_stay_exact(self):
        big = 2**60 + 1
        frame = pd.DataFrame({"a": [0, big, 1], "b": [big, 0, 2], "c": [1, 2, 0.0]})
        assert entries(frame)["a", "b"] == big
        frame.loc[2, "b"] = 7
        with pytest.raises(ValueError, match=r"entry \('b', 'c'\) is 2"):
            nx_blum.from_array(frame)


class TestFromArray:
    @pytest.mark.parametrize("objective", OBJECTIVES)
    def test_every_function_on_graphs_takes_it(self, objective):
        graphs = [G for seed in range(30) if len(G := random_graph(seed))]
        nonedge = np.inf if objective.startswith("min") else -np.inf
        arrays = [nx.to_numpy_array(G, sorted(G), nonedge=nonedge) for G in graphs]
        snapshots = [nx_blum.from_array(A, zeros="edges") for A in arrays]
        snapshots[::2] = pickle.loads(pickle.dumps(snapshots[::2]))
        solutions = nx_blum.solve_many(snapshots, objective)
        for G, snapshot, solution in zip(graphs, snapshots, solutions, strict=True):
            assert_optimal(G, solution.pairs, objective)
            assert_optimal(G, nx_blum.maximum_matching(snapshot), "max_cardinality")
            assert nx.is_maximal_matching(G, nx_blum.maximal_matching(snapshot))
            nx_blum.verify(snapshot, solution)
            nx_blum.verify(G, solution)

    def test_bad_weights_stay_errors(self):
        graph = nx_blum.from_array(np.full((2, 2), np.inf))
        for each in graph, pickle.loads(pickle.dumps(graph)):
            with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight inf"):
                nx_blum.solve(each)
        for form in FORMS:
            with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight nan"):
                nx_blum.from_array(form(np.array([[0, np.nan], [np.nan, 0]])))
        with pytest.raises(ValueError, match='zeros="absent" or'):
            nx_blum.from_array(np.zeros((2, 2)))

    def test_it_shares_no_memory_with_the_array(self):
        A = random_matrix(20, 40)
        graph, expected = nx_blum.from_array(A), nx_blum.solve(nx.Graph(A)).weight
        A.data[:], A.indices[:], A.indptr[:] = 0, 0, 0
        assert nx_blum.solve(graph).weight == expected


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_isolated_nodes_are_left_out_and_put_back(objective, monkeypatch):
    monkeypatch.setattr(isolated, "_FEW_NODES", 1)
    for seed in range(40):
        small = nx.relabel_nodes(random_graph(seed), lambda v: 3 * v + 1)
        G = nx.compose(nx.empty_graph(30), small)
        nx_blum.verify(G, solution := nx_blum.solve(G, objective))
        assert_optimal(small, solution.pairs, objective)
        assert_optimal(small, nx_blum.max_weight_matching(G), "max_weight")
        assert_optimal(small, nx_blum.maximum_matching(G), "max_cardinality")
        assert nx_blum.gallai_edmonds(G).missable >= set(nx.isolates(G))
