"""Sparse and dense arrays: what they mean, and what is refused."""

import itertools
import tracemalloc
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

from nx_blum import csgraph
from nx_blum._graph.arrays.square import read_pattern, read_weighted
from nx_blum._graph.compiled import graph_kernel as arrays

from ..support import assert_optimal, pairs_of, random_graph, random_matrix

SOLVERS = {
    "max_cardinality": csgraph.maximum_matching,
    "max_weight": csgraph.max_weight_matching,
    "max_weight_max_cardinality": lambda A, **kw: csgraph.max_weight_matching(
        A, True, **kw
    ),
    "min_weight_max_cardinality": csgraph.min_weight_matching,
}
every_solver = pytest.mark.parametrize("solver", SOLVERS.values(), ids=SOLVERS)


def coo(entries, n, dtype=None):
    rows, columns, data = zip(*entries, strict=True) if entries else ((), (), ())
    places = np.array(rows, np.int32), np.array(columns, np.int32)
    return sp.coo_array((np.array(data, dtype), places), shape=(n, n))


def raw_csr(entries, n):
    """CSR with the entries of each row in the given order, duplicates and all."""
    A = coo(sorted(entries, key=lambda entry: entry[0]), n, np.int64)
    indptr = np.searchsorted(A.row, np.arange(n + 1))
    return sp.csr_array((A.data, A.col, indptr), shape=(n, n))


def messy_entries(G, rng):
    """Entries for `G`: either triangle or both, split in two, shuffled, with loops."""
    entries = [(v, v, 77) for v in G if rng.random() < 0.2]
    for u, v, w in G.edges(data="weight"):
        for i, j in [[(u, v)], [(v, u)], [(u, v), (v, u)]][rng.integers(3)]:
            entries += [(i, j, w - 5), (i, j, 5)] if rng.random() < 0.3 else [(i, j, w)]
    return [entries[i] for i in rng.permutation(len(entries))]


def path_matrix(*weights, dtype=None):
    entries = [(i, i + 1, w) for i, w in enumerate(weights)]
    entries += [(j, i, w) for i, j, w in entries]
    return coo(entries, len(weights) + 1, dtype).tocsr()


@pytest.mark.parametrize("objective", SOLVERS)
def test_messy_arrays_mean_their_graph(objective):
    rng = np.random.default_rng(0)
    for seed in range(120):
        if len(G := random_graph(seed)):
            entries = messy_entries(G, rng)
            A = raw_csr(entries, len(G))
            for form in A, A.T, coo(entries, len(G), float):
                assert_optimal(G, pairs_of(SOLVERS[objective](form)), objective)


@every_solver
@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr"])
@pytest.mark.parametrize("kind", [sp.csr_array, sp.csr_matrix])
def test_every_format_gives_the_same_pairs(solver, form, kind):
    A = random_matrix(31, 70)
    for part in A, sp.triu(A), sp.tril(A):
        assert solver(kind(part).asformat(form)).tolist() == solver(A).tolist()


@pytest.mark.parametrize("dtype", "bBhHiIlLqQfdg")
@pytest.mark.parametrize("index", [np.int32, np.int64])
def test_every_real_type(dtype, index):
    top = np.iinfo(dtype).max if np.dtype(dtype).kind != "f" else 2**20 - 1
    for middle, expected in (top, [(1, 2)]), (top - 2, [(0, 1), (2, 3)]):
        A = path_matrix(top // 2, middle, top // 2, dtype=dtype)
        A.indices, A.indptr = A.indices.astype(index), A.indptr.astype(index)
        for form in A, A.toarray():
            assert sorted(pairs_of(csgraph.max_weight_matching(form))) == expected


def test_long_doubles_keep_their_last_bit():
    one, tiny = np.longdouble(1), np.finfo(np.longdouble).eps
    for weights, pair in ((one, one + tiny), (1, 2)), ((one + tiny, one), (0, 1)):
        A = path_matrix(*weights, dtype=np.longdouble)
        assert pairs_of(csgraph.max_weight_matching(A)) == {pair}


@pytest.mark.parametrize("dtype", [bool, np.int8, np.uint8, np.float32])
def test_duplicates_add_up_as_in_scipy(dtype):
    A = coo([(0, 1, 100), (0, 1, 100), (0, 1, 100), (1, 2, 7)], 3, dtype)
    csr, values, _ = read_weighted(A, None, "ask")
    assert csr.indices.tolist() == [1, 0, 2, 1]
    assert values[0] == A.toarray()[0, 1]


def test_stored_zeros_are_edges_unless_declared_absent():
    A = path_matrix(0.0, 1.0, 0.0)
    A.data[0] = -0.0
    assert csgraph.maximum_matching(A).tolist() == [1, 0, 3, 2]
    assert csgraph.min_weight_matching(A).tolist() == [1, 0, 3, 2]
    assert csgraph.min_weight_matching(A, zeros="absent").tolist() == [-1, 2, 1, -1]


def test_the_diagonal_is_ignored_whatever_it_holds():
    A = np.array([[np.nan, 2], [2, np.inf]])
    for solver, form in itertools.product(SOLVERS.values(), (A, sp.csr_array(A))):
        assert solver(form).tolist() == [1, 0]


@pytest.mark.parametrize("form", [sp.csr_array, sp.csc_array, sp.coo_array, np.array])
def test_two_values_for_one_pair_are_named(form):
    A = form(np.array([[0, 1, 4], [1, 0, 2], [4, 3, 0]]))
    with pytest.raises(ValueError, match=r"\(1, 2\) is 2 but entry \(2, 1\) is 3"):
        csgraph.max_weight_matching(A)
    assert len(pairs_of(csgraph.maximum_matching(A))) == 1


@every_solver
@pytest.mark.parametrize("A", [sp.csr_array((2, 3)), np.ones((2, 3)), np.ones(4), 5])
def test_other_shapes_are_named(solver, A):
    with pytest.raises(ValueError, match=r"square, but its shape is \("):
        solver(A)


@every_solver
def test_arrays_without_edges(solver):
    assert solver(np.zeros((0, 0))).tolist() == []
    assert solver(np.zeros((1, 1))).tolist() == [-1]
    assert solver(sp.csr_array((3, 3))).tolist() == [-1] * 3
    assert solver(sp.coo_array((3, 3))).tolist() == [-1] * 3


def test_infinities_and_nan():
    inf = np.inf
    assert pairs_of(csgraph.min_weight_matching(path_matrix(inf, 1, inf))) == {(1, 2)}
    assert not pairs_of(csgraph.max_weight_matching(path_matrix(-inf), True))
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has the weight inf"):
        csgraph.max_weight_matching(path_matrix(1, inf))
    with pytest.raises(ValueError, match=r"edge \(1, 2\) has the weight -inf"):
        csgraph.min_weight_matching(path_matrix(1, -inf))
    A = path_matrix(1, np.nan)
    for form in A, sp.triu(A), A.toarray():
        with pytest.raises(ValueError, match=r"edge \(1, 2\) has the weight nan"):
            csgraph.max_weight_matching(form)
    assert csgraph.maximum_matching(A.toarray()).tolist() == [1, 0, -1]


def test_what_is_not_a_real_array_is_refused():
    with pytest.raises(TypeError, match=r"edge \(0, 1\).*complex.*real part"):
        csgraph.max_weight_matching(path_matrix(1j))
    with pytest.raises(TypeError, match=r"edge \(0, 1\).*convert"):
        csgraph.max_weight_matching(np.array([["0", "1"], ["1", "0"]]))
    with pytest.raises(TypeError, match=r"edge \(0, 1\).*None"):
        csgraph.max_weight_matching([[0, None], [None, 0]])
    with pytest.raises(TypeError, match="takes arrays"):
        csgraph.maximum_matching(nx.path_graph(3))
    for zeros in "ask", "yes":
        with pytest.raises(ValueError, match="zeros must be"):
            csgraph.min_weight_matching(np.ones((2, 2)), zeros=zeros)


class TestDense:
    A = path_matrix(5, 1, 5).toarray()

    @pytest.mark.parametrize("objective", list(SOLVERS)[2:])
    def test_a_zero_that_matters_must_be_explained(self, objective):
        with pytest.raises(ValueError, match=r'\(0, 2\).*"absent" or zeros="edges"'):
            SOLVERS[objective](self.A)

    def test_both_meanings_of_zero(self):
        solve = csgraph.min_weight_matching
        assert solve(self.A, zeros="absent").tolist() == [1, 0, 3, 2]
        assert solve(np.triu(self.A), zeros="absent").tolist() == [1, 0, 3, 2]
        assert solve(self.A, zeros="edges").tolist() == [2, 3, 0, 1]

    def test_masked_entries_are_absent(self):
        A = np.ma.masked_invalid(np.where(self.A, self.A, np.nan))
        assert csgraph.min_weight_matching(A).tolist() == [1, 0, 3, 2]

    def test_lists_and_objects_are_exact(self):
        big = 2**70
        A = [[0, big + 1, 0], [big + 1, 0, float(big)], [0, float(big), 0]]
        assert csgraph.max_weight_matching(A).tolist() == [1, 0, -1]
        assert csgraph.min_weight_matching(A, zeros="absent").tolist() == [-1, 2, 1]
        thirds = self.A * Fraction(1, 3)
        assert csgraph.max_weight_matching(thirds).tolist() == [1, 0, 3, 2]

    def test_many_blocks_in_any_memory_layout(self):
        A = random_matrix(700, 3000)
        expected = csgraph.max_weight_matching(A).tolist()
        D = A.toarray()
        for form in D, D.T, D.astype(">f8"), np.repeat(D, 2, axis=1)[:, ::2]:
            assert csgraph.max_weight_matching(form).tolist() == expected


@every_solver
@pytest.mark.parametrize(
    ("name", "position", "value"),
    [
        ("indptr", 0, 1),
        ("indptr", 2, 10**6),
        ("indptr", 2, -1),
        ("indptr", 2, 2**32 + 3),
        ("indptr", -1, 7),
        ("indptr", -1, -6),
        ("indices", 0, 4),
        ("indices", 3, -1),
        ("indices", 5, 2**31 - 1),
        ("indices", 0, 2**32 + 1),
    ],
)
def test_corrupt_indices_are_refused(solver, name, position, value):
    A = path_matrix(1, 2, 3)
    array = getattr(A, name).astype(np.int32 if value < 2**31 else np.int64)
    array[position] = value
    setattr(A, name, array)
    with pytest.raises(ValueError, match="corrupt"):
        solver(A)


@every_solver
@pytest.mark.parametrize(
    ("form", "name", "spoil"),
    [
        ("csr", "indptr", lambda a: a[:-1]),
        ("csr", "indices", lambda a: a[:-1]),
        ("csr", "data", lambda a: a[:-1]),
        ("csr", "indices", lambda a: a.astype(float)),
        ("csc", "indices", lambda a: a.reshape(-1, 1)),
        ("coo", "row", lambda a: a + 1),
        ("coo", "col", lambda a: a - 1),
        ("coo", "data", lambda a: a[1:]),
        ("bsr", "indptr", lambda a: a * 9),
        ("lil", "data", lambda a: np.roll(a, 1)),
    ],
)
def test_corrupt_structure_is_refused(solver, form, name, spoil):
    A = path_matrix(1, 2, 3).asformat(form)
    setattr(A, name, spoil(getattr(A, name)))
    with pytest.raises(ValueError, match="corrupt"):
        solver(A)


@every_solver
def test_awkward_buffers_are_read_and_left_alone(solver):
    def unaligned(array):
        return np.frombuffer(b"." + array.tobytes(), array.dtype, offset=1)

    def swapped(array):
        return array.astype(array.dtype.newbyteorder())

    def read_only(array):
        return np.frombuffer(array.tobytes(), array.dtype)

    expected = solver(random_matrix(40, 90)).tolist()
    for change in unaligned, swapped, read_only, lambda a: np.repeat(a, 2)[::2]:
        A = random_matrix(40, 90)
        A.data, A.indices, A.indptr = map(change, (A.data, A.indices, A.indptr))
        assert solver(A).tolist() == expected


@every_solver
def test_the_input_stays_as_it_is(solver):
    A = raw_csr([(0, 2, 1), (0, 1, 2), (0, 1, 3), (1, 1, 4)], 3)
    A.has_canonical_format = True
    assert len(pairs_of(solver(A))) == 1
    assert (A.indices.tolist(), A.data.tolist()) == ([2, 1, 1, 1], [1, 2, 3, 4])
    assert A.data.flags.writeable


@pytest.mark.parametrize("dtype", [np.int64, np.float64])
def test_canonical_input_is_not_copied(dtype):
    A = random_matrix(20_000, 100_000).astype(dtype)
    A.indices, A.indptr = A.indices.astype(np.int32), A.indptr.astype(np.int32)
    tracemalloc.start()
    csr, values, _ = read_weighted(A, None, "ask")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert np.shares_memory(csr.indices, A.indices) and np.shares_memory(values, A.data)
    assert peak < A.nnz


def test_large_messy_input_crosses_slices():
    A = random_matrix(50_000, 200_000)
    upper = sp.triu(A, format="coo")
    places = np.tile(upper.row, 2), np.tile(upper.col, 2)
    twice = sp.coo_array((np.r_[upper.data - 1, upper.data * 0 + 1], places), A.shape)
    csr, values, _ = read_weighted(twice, None, "ask")
    assert np.array_equal(csr.indptr, A.indptr)
    assert np.array_equal(csr.indices, A.indices) and np.array_equal(values, A.data)
    assert np.array_equal(read_pattern(twice).indices, A.indices)


def is_valid_and_symmetric(indptr, indices, words):
    rows = np.repeat(np.arange(len(indptr) - 1), np.diff(indptr)).tolist()
    entries = dict(zip(zip(rows, indices.tolist(), strict=True), words, strict=True))
    mirrored = (i != j and entries.get((j, i)) == w for (i, j), w in entries.items())
    return len(entries) == len(rows) and all(mirrored)


@pytest.mark.parametrize(("n", "edges"), [(4, 5), (5, 99), (60, 2500), (40, 30_000)])
def test_the_symmetry_check_misses_no_fault(n, edges):
    """Short rows, rows long enough for bisection, and complete graphs."""
    rng = np.random.default_rng(n)
    A = random_matrix(n, edges)
    clean = A.indptr.astype(np.int32), A.indices.astype(np.int32), A.data
    assert arrays.is_symmetric(*clean)
    for _ in range(250):
        indptr, indices, words = (array.copy() for array in clean)
        for _ in range(rng.integers(1, 3)):
            e, i = rng.integers(A.nnz), rng.integers(1, n)
            match rng.integers(3):
                case 0:
                    indices[e] = rng.integers(-1, n + 1)
                case 1:
                    words[e] += 1
                case 2:
                    indptr[i] = rng.integers(indptr[i - 1], indptr[i + 1] + 1)
        if arrays.is_symmetric(indptr, indices, words):
            assert is_valid_and_symmetric(indptr, indices, words)


def test_the_remedy_for_an_unsymmetric_dense_array_keeps_its_zeros():
    A = np.array([[0, 0, 1, 9], [0, 0, 9, 1.5], [1, 9, 0, 2], [9, 1.6, 2, 0]])
    with pytest.raises(ValueError, match=r"numpy\.minimum\(A, A\.T\)"):
        csgraph.min_weight_matching(A, zeros="edges")
    mate = csgraph.min_weight_matching(np.minimum(A, A.T), zeros="edges")
    assert mate.tolist() == [1, 0, 3, 2]
