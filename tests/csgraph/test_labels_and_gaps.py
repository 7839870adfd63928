"""Labels and missing values mean the same to every function on arrays."""

import numpy as np
import pandas as pd
import pytest

import nx_blum
from nx_blum import csgraph

NAMES = list("abcd")
COSTS = np.array([[0, 4, 1, 6], [4, 0, 5, 2], [1, 5, 0, 4], [6, 2, 4, 0]])
FRAME = pd.DataFrame(COSTS, NAMES, NAMES)


def cells(*args, **keywords):
    return np.transpose(csgraph.linear_sum_assignment(*args, **keywords)).tolist()


def test_a_series_of_prices_is_aligned_as_on_a_snapshot():
    prices = pd.Series({"b": 9, "a": 0, "other": 1, "d": 0, "c": 0})
    snapshot = nx_blum.from_array(FRAME)
    assert nx_blum.max_weight_matching(snapshot, unmatched=prices) == {("a", "d")}
    mate = csgraph.max_weight_matching(FRAME, unmatched=prices)
    assert mate.tolist() == [3, -1, -1, 0]
    mate = csgraph.max_weight_matching(FRAME, unmatched=pd.Series([9, 0, 0, 0]))
    assert mate.tolist() == [-1, 2, 1, -1]
    unrelated = pd.Series([9, 0, 0, 0], list("wxyz"))
    with pytest.warns(UserWarning, match="by position"):
        mate = csgraph.max_weight_matching(FRAME, unmatched=unrelated)
    assert mate.tolist() == [-1, 2, 1, -1]
    with pytest.raises(ValueError, match="0 values for the label 'c'"):
        csgraph.min_weight_matching(FRAME, unmatched=prices.drop("c"))


def test_a_series_of_capacities_is_aligned():
    cost = pd.DataFrame([[1, 2, 3], [1, 5, 9]], ["p", "q"], ["10", "20", "30"])
    rows, columns = pd.Series({"q": 1, "p": 2}), pd.Series({30: 0, 20: 1, 10: 2})
    assert cells(cost, capacity=(rows, columns)) == [[0, 0], [0, 1], [1, 0]]
    with pytest.warns(UserWarning, match="by position"):
        by_position = cells(cost.to_numpy(), capacity=(rows, 1))
    assert by_position == [[0, 2], [1, 0], [1, 1]]
    with pytest.raises(ValueError, match="2 values for the label 'p'"):
        cells(cost, capacity=(pd.Series([1, 1], ["p", "p"]), 1))


def test_capacities_that_say_nothing():
    with pytest.raises(ValueError, match="capacity of column 1 is masked"):
        cells([[1, 2]], capacity=(1, np.ma.array([1, 1], mask=[0, 1])))
    with pytest.raises(ValueError, match=r"both sides .* infinite .*partial=True"):
        cells([[1, 2]], capacity=(np.inf, np.inf))
    assert cells([[1, 2]], capacity=(np.inf, np.inf), partial=True) == [[0, 0], [0, 1]]


@pytest.mark.parametrize("dtype", ["Int64", "Float64", "float64"])
def test_the_advice_for_missing_values_forbids_them(dtype):
    A = FRAME.astype(dtype).mask(FRAME <= 1)
    error = ValueError if dtype == "float64" else TypeError
    for function in cells, csgraph.min_weight_matching, nx_blum.from_array:
        with pytest.raises(error, match=r"\('a', '[ac]'\).*missing=\"absent\""):
            function(A)
    assert csgraph.min_weight_matching(A, missing="absent").tolist() == [1, 0, 3, 2]
    assert cells(A.iloc[:1], missing="absent") == [[0, 1]]
    if dtype != "float64":
        for function in csgraph.maximum_matching, csgraph.maximum_bipartite_matching:
            with pytest.raises(TypeError, match=r"A.fillna\(0\)"):
                function(A)
    assert csgraph.maximum_matching(A.fillna(0).iloc[:3, :3]).tolist().count(-1) == 1
    assert csgraph.maximum_bipartite_matching(A.fillna(0).iloc[:1, 2:]).tolist() == [
        -1,
        0,
    ]


def test_a_list_of_masked_rows_keeps_its_masks():
    rows = [np.ma.masked_less_equal(row, 1) for row in COSTS]
    assert csgraph.min_weight_matching(rows).tolist() == [1, 0, 3, 2]
    assert cells([rows[0], [9, 9, 9, 0]]) == [[0, 1], [1, 3]]
    assert csgraph.maximum_bipartite_matching([rows[0][2:3]]).tolist() == [-1]
    with pytest.raises(ValueError, match="row 0, column 0 of X is masked"):
        nx_blum.pair_points(rows)


def test_errors_name_what_is_wrong_with_an_array():
    with pytest.raises(ValueError, match="rows differ in length"):
        csgraph.maximum_matching([[0, 1, 1], [1], [1]])
    with pytest.raises(TypeError, match="from_array"):
        nx_blum.verify(COSTS, nx_blum.solve(nx_blum.from_array(COSTS)))


def test_a_missing_label_is_a_label():
    labels = pd.array([1, 2, None, 4])
    A = pd.DataFrame(COSTS, labels, labels)
    for frame in A, A.iloc[:, [0, 1, 3, 2]]:
        assert csgraph.min_weight_matching(frame).tolist() == [2, 3, 0, 1]


def test_single_precision_is_known_in_rows_and_nullable_frames():
    A = COSTS.astype(np.float32)
    A[1, 0] = np.nextafter(A[1, 0], np.float32(9))
    for form in A, list(A), pd.DataFrame(A).astype("Float32"):
        assert csgraph.min_weight_matching(form).tolist() == [2, 3, 0, 1]
