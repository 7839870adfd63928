"""`min_weight_full_bipartite_matching`. SciPy's own tests run in ``test_two_sided``."""

import itertools
import warnings

import numpy as np
import pytest
import scipy.sparse as sp

from nx_blum.csgraph import linear_sum_assignment
from nx_blum.csgraph import min_weight_full_bipartite_matching as full_matching


def full_totals(W):
    rows = (W if len(W) <= W.shape[1] else W.T).tolist()
    for columns in itertools.permutations(range(max(W.shape)), len(rows)):
        weights = [row[j] for row, j in zip(rows, columns, strict=True)]
        if all(weights):
            yield sum(weights)


@pytest.mark.parametrize("kind", [sp.csr_array, sp.csc_matrix, sp.coo_array])
@pytest.mark.parametrize("maximize", [False, True])
def test_against_exhaustive_search(kind, maximize):
    for seed in range(60):
        rng = np.random.default_rng(seed)
        shape, count = rng.integers(1, 6, 2), rng.integers(25)
        weights = rng.integers(-2, 3, count) * (1 + seed % 2 * 2**58)
        places = tuple(rng.integers(0, shape, (count, 2)).T)
        A = kind(sp.coo_array((weights, places), shape=tuple(shape)))
        W, before = A.toarray(), A.data.copy()
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            if totals := list(full_totals(W)):
                rows, cols = full_matching(A, maximize)
                assert len(set(cols)) == len(set(rows)) == len(rows) == min(shape)
                assert W[rows, cols].all() and (np.diff(rows) > 0).all()
                assert sum(W[rows, cols].tolist()) == (max if maximize else min)(totals)
            else:
                with pytest.raises(ValueError, match=r"^no full matching exists"):
                    full_matching(A, maximize)
        assert len(caught) == (not W[places].all())
        assert all(warning.filename == __file__ for warning in caught)
        assert np.array_equal(A.data, before)


def test_the_advice_on_zeros_keeps_them():
    A = sp.csr_array(([0.0, 5.0], [0, 1], [0, 2]))
    with pytest.warns(UserWarning, match="explicit zero .* linear_sum_assignment"):
        assert full_matching(biadjacency=A)[1].tolist() == [1]
    assert linear_sum_assignment(A)[1].tolist() == [0]


@pytest.mark.parametrize("sign", [1, -1])
def test_only_the_forbidding_infinity_is_taken(sign):
    def columns(corner):
        A = sign * sp.csr_array([[1, 9], [9, corner]])
        return full_matching(A, maximize=sign < 0)[1].tolist()

    assert columns(np.inf) == [1, 0]
    for wrong in np.nan, -np.inf:
        with pytest.raises(ValueError, match=rf"\(1, 1\) is .* or {sign * np.inf} to"):
            columns(wrong)


@pytest.mark.parametrize(
    "A, message",
    [
        (np.eye(2), "must be sparse"),
        (sp.lil_array(np.eye(2)), "CSC, CSR, or COO"),
        (sp.csr_array([[1j]]), "real"),
    ],
)
def test_other_input_is_refused(A, message):
    with pytest.raises(TypeError, match=message):
        full_matching(A)
