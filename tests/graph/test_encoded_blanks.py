"""A blank stays a blank, and its neighbours exact, however a column is encoded."""

import numpy as np
import pandas as pd
import pytest

from nx_blum import csgraph, pair_points

pa = pytest.importorskip("pyarrow")
pytestmark = pytest.mark.filterwarnings("error")


def dictionary(items):
    return pa.array(items).dictionary_encode()


def category(items):
    return pd.Categorical.from_codes([0, -1], items[:1])


def sparse(items):
    kind = pd.SparseDtype(type(items[0]), np.nan)
    return pd.arrays.SparseArray(np.array([items[0], np.nan], object), dtype=kind)


# Each makes a table of the columns x = [value, blank] and y.
TABLES = {
    "dictionary": lambda x, y: pa.table({"x": dictionary(x), "y": y}),
    "batch": lambda x, y: pa.record_batch({"x": dictionary(x), "y": y}),
    "chunks": lambda x, y: pa.table(
        {"x": pa.chunked_array([dictionary(x)[:1], dictionary(x)[1:]]), "y": y}
    ),
    "category": lambda x, y: pd.DataFrame({"x": category(x), "y": y}),
    "sparse": lambda x, y: pd.DataFrame({"x": sparse(x), "y": y}),
}
every_table = pytest.mark.parametrize("table", TABLES.values(), ids=TABLES)


@every_table
@pytest.mark.parametrize("value", [1, 1.5, 2**60 + 1])
def test_a_blank_is_an_error_or_absent(table, value):
    cost = table([value, None], [3, 9])
    with pytest.raises(ValueError, match='missing="absent"'):
        csgraph.linear_sum_assignment(cost)
    assert csgraph.linear_sum_assignment(cost, missing="absent")[1].tolist() == [0, 1]
    with pytest.raises(ValueError, match=r"row 1, column 'x' of X is nan"):
        pair_points(cost)


@every_table
@pytest.mark.parametrize(("step", "column"), [(1, 1), (-1, 0)])
def test_a_long_integer_beside_a_blank_is_exact(table, step, column):
    cost = table([2**60 + step, None], [2**60, 2**61])
    pairs = csgraph.linear_sum_assignment(cost, missing="absent", size=1)
    assert pairs[1].tolist() == [column]


@pytest.mark.parametrize(
    "vector",
    [
        lambda x: pa.chunked_array([dictionary(x)]),
        lambda x: pd.Series(x, dtype="Int64"),
    ],
)
def test_one_column_as_a_vector_of_distances(vector):
    for near, mate in (1, [2, -1, 0]), (-1, [1, 0, -1]):
        A = vector([2**60 + near, 2**60, None])
        assert csgraph.min_weight_matching(A, missing="absent").tolist() == mate
