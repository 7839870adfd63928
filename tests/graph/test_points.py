"""What `pair_points` reads, and what it refuses."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

from nx_blum import pair_points

ROWS = [[0, 0], [9, 1], [1, 0], [9, 3]]
FRAME = pd.DataFrame(ROWS, columns=["age", "dose"], index=list("pqrs"))


def frozen(rows):
    array = np.array(rows, float)
    array.flags.writeable = False
    return array


@pytest.mark.parametrize("metric", ["euclidean", "seuclidean"])
@pytest.mark.parametrize(
    "X",
    [
        ROWS,
        tuple(map(tuple, ROWS)),
        frozen(ROWS),
        np.asfortranarray(ROWS, float),
        np.array(ROWS, ">f8"),
        np.array(ROWS, np.uint8),
        np.array(ROWS, np.float32),
        np.array(ROWS, float).repeat(2, axis=1)[:, ::2],
        np.ma.masked_array(ROWS),
        [[Decimal(x), Fraction(y)] for x, y in ROWS],
        FRAME,
        FRAME.astype("Int64"),
        FRAME.assign(flag=[True, False, True, False]),
        FRAME["age"],
        pd.Series(map(tuple, ROWS)),
        [0, 10**30, 1, 10**30],
    ],
)
def test_forms_of_points(X, metric):
    assert pair_points(X, metric=metric).tolist() == [2, 3, 0, 1]


@pytest.mark.parametrize("metric", ["euclidean", "mahalanobis"])
def test_too_few_points_for_a_pair(metric):
    for X, Y, mate in ([], None, []), ([5], None, [-1]), ([], ROWS, []):
        assert pair_points(X, Y, metric=metric).tolist() == mate
    assert pair_points(ROWS, [], metric=metric).tolist() == [-1] * 4


def test_frames_are_aligned_by_their_columns():
    swapped = FRAME[["dose", "age"]][::-1]
    assert pair_points(FRAME, swapped).tolist() == [3, 2, 1, 0]
    assert pair_points(FRAME, pd.DataFrame(ROWS)).tolist() == [0, 1, 2, 3]
    respelt = swapped.rename(columns={"dose": " Dose"})
    assert pair_points(FRAME, respelt).tolist() == [3, 2, 1, 0]
    with pytest.warns(UserWarning, match=r"by position.*Y\[X.columns\]"):
        pair_points(pd.DataFrame(ROWS), pd.DataFrame(ROWS)[[1, 0]])
    renamed = FRAME.rename(columns={"dose": "mg"})
    with pytest.raises(ValueError, match=r"'dose' is only in X.*Y\.to_numpy"):
        pair_points(FRAME, renamed)
    assert pair_points(FRAME, renamed.to_numpy()).tolist() == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("X", "Y", "error", "message"),
    [
        ([[0, 1], [2, np.nan]], None, ValueError, "row 1, column 1 of X is nan"),
        ([0, 1], [2, 3, -np.inf], ValueError, "row 2, column 0 of Y is -inf"),
        ([0, 10**400], None, ValueError, "row 1, column 0 of X is inf"),
        ([[0, 1], [2, "3"]], None, TypeError, "row 1, column 1 of X is '3'"),
        ([0, None], None, TypeError, "row 1, column 0 of X is None"),
        ([0, 1j], None, TypeError, "row 1, column 0 of X is 1j"),
        (np.array([0, 1], "M8[ns]"), None, TypeError, "row 0, column 0"),
        (np.array([0, 1], "m8[ns]"), None, TypeError, "row 0, column 0"),
        (np.ma.masked_equal(ROWS, 3), None, ValueError, "row 3, column 1 .* masked"),
        (FRAME.assign(sex="f"), None, TypeError, "column 'sex' of X is 'f'"),
        (FRAME[FRAME != 3], None, ValueError, r"3 \(labelled 's'\), column 'dose'"),
        (FRAME, FRAME.assign(z=0), ValueError, "column 'z' is only in Y"),
        (FRAME, FRAME[["dose", "age", "age"]], ValueError, "'age' is twice in Y"),
        (ROWS, [1, 2], ValueError, "X has 2 columns and Y has 1"),
        ([[0, 1], [2, 3], [4]], None, ValueError, "row 2 of X has 1 coordinates"),
        (np.zeros((2, 2, 2)), None, ValueError, r"shape \(2, 2, 2\)"),
        (np.zeros((2, 0)), None, ValueError, r"shape \(2, 0\)"),
        ({1, 2}, None, TypeError, "not set"),
        (sp.csr_array(np.eye(2)), None, TypeError, "toarray"),
        ([[0, 1e200], [0, -1e200]], None, ValueError, "column 1 runs .* overflow"),
        (np.broadcast_to(0.0, 2**31), None, ValueError, "too many nodes"),
    ],
)
def test_bad_points(X, Y, error, message):
    with pytest.raises(error, match=message):
        pair_points(X, Y)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"metric": "taxicab"}, ValueError, "unknown metric 'taxicab'.*cityblock"),
        ({"metric": 2}, TypeError, "a name or a function"),
        ({"metric": "cosine"}, ValueError, "from row 0 of X to row 1 of X is nan"),
        ({"metric": lambda u, v: -np.inf}, ValueError, "is -inf"),
        ({"metric": lambda u, v: np.copyto(u, 0)}, ValueError, "read-only"),
        ({"limit": np.nan}, ValueError, "limit is nan"),
        ({"limit": "1"}, TypeError, "limit is '1'"),
        ({"progress": True}, TypeError, "progress must be callable"),
    ],
)
def test_bad_options(options, error, message):
    with pytest.raises(error, match=message):
        pair_points(np.array(ROWS, float), **options)


def test_an_undefined_distance_names_the_rows_of_each_side():
    with pytest.raises(ValueError, match="row 2 of X to row 0 of Y is nan"):
        pair_points([[1, 2], [2, 1], [0, 0]], [[1, 1]], metric="cosine")


def test_scales_that_cannot_be_estimated():
    with pytest.raises(ValueError, match="column 2 is the same for all"):
        pair_points(FRAME.assign(z=0.1), metric="seuclidean")
    with pytest.raises(ValueError, match="cannot invert the covariance"):
        pair_points(FRAME.assign(z=0.1 * FRAME.age), metric="mahalanobis")


@pytest.mark.parametrize("metric", ["cityblock", lambda u, v: abs(u - v).sum()])
@pytest.mark.parametrize(
    ("limit", "pairs"),
    [
        (-np.inf, 0),
        (0, 0),
        (5e-324, 0),
        (1, 0),
        (Fraction(4, 3), 1),
        (Decimal("18.5"), 1),
        (np.float32(19.5), 2),
        (1e308, 2),
        (10**400, 2),
        (np.inf, 2),
    ],
)
def test_limits(limit, pairs, metric):
    mate = pair_points([0, 10, 11, 21], metric=metric, limit=limit)
    assert np.count_nonzero(mate >= 0) == 2 * pairs
