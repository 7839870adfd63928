"""Tables as pandas, polars, pyarrow and xarray hold them. Each advice is followed."""

import io
import itertools
import random
import re
from collections import Counter
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import nx_blum
from nx_blum import csgraph, pair_points
from nx_blum.csgraph import linear_sum_assignment

pa, pl, xr = map(pytest.importorskip, ["pyarrow", "polars", "xarray"])
pytestmark = pytest.mark.filterwarnings("error")

COLUMNS = {"a": [1, 1, 1], "b": [9, 8, 9], "c": [9, 9, 7]}
COST = pd.DataFrame(COLUMNS, list("pqr"))
LOADS = pd.Series({"c": 0, "b": 0, "a": 3})
NAMES = list("abcd")
DISTANCES = [[0, 4, 1, 6], [4, 0, 5, 2], [1, 5, 0, 4], [6, 2, 4, 0]]
SQUARE = pd.DataFrame(DISTANCES, NAMES, NAMES)
TRIANGLE = SQUARE.where(np.triu(np.ones((4, 4), bool), 1))
arrow = pytest.mark.parametrize("make", [pl.DataFrame, pa.table, pa.record_batch])


def columns(cost, **keywords):
    return linear_sum_assignment(cost, **keywords)[1].tolist()


def pairs(A, **keywords):
    return sorted(nx_blum.min_weight_matching(nx_blum.from_array(A, **keywords)))


def csv(text, **options):
    return pd.read_csv(io.StringIO(text), **{"index_col": 0, **options})


@contextmanager
def warns(pattern):
    """One warning, at the caller's line."""
    with pytest.warns(UserWarning, match=pattern) as caught:
        yield
    assert [warning.filename for warning in caught] == [__file__]


class OnlyDlpack:
    def __init__(self, values):
        array = np.array(values)
        self.__dlpack__ = array.__dlpack__
        self.__dlpack_device__ = array.__dlpack_device__


class TestBlanks:
    def test_the_advice_keeps_the_labels(self):
        cost = COST.astype(float)
        cost.loc["q", "b"] = np.nan
        with pytest.raises(ValueError, match=r"\('q', 'b'\).*missing=\"absent\"$"):
            columns(cost, capacity=(1, LOADS))
        assert columns(cost, capacity=(1, LOADS), missing="absent") == [0, 0, 0]
        with warns('by position.*missing="absent"'):
            by_position = columns(np.ma.masked_invalid(cost), capacity=(1, LOADS))
        assert by_position == [2, 2, 2]

    @pytest.mark.parametrize(
        "A",
        [
            TRIANGLE,
            TRIANGLE.T,
            TRIANGLE.iloc[:, ::-1],
            TRIANGLE.astype("Int64"),
            TRIANGLE.astype(object).where(TRIANGLE.notna(), None),
            TRIANGLE.map(Decimal),
            xr.DataArray(TRIANGLE),
            pl.DataFrame(TRIANGLE.astype("Int64").to_dict("list")),
            pa.table(TRIANGLE.astype("Int64").to_dict("list")),
        ],
    )
    def test_one_triangle_with_blanks(self, A):
        with pytest.raises((TypeError, ValueError), match='missing="absent"'):
            pairs(A)
        assert pairs(A, missing="absent") == [("a", "c"), ("b", "d")]
        assert csgraph.min_weight_matching(A, missing="absent").tolist() == [2, 3, 0, 1]
        assert csgraph.max_weight_matching(A, missing="absent").tolist() == [3, 2, 1, 0]

    def test_blanks_in_a_vector(self):
        assert pairs([4, None, 6, 5, 2, 4], missing="absent") == [(0, 1), (2, 3)]

    def test_blanks_join_a_mask(self):
        cost = np.ma.masked_equal([[np.nan, 1, 5]], 1)
        assert columns(cost, missing="absent") == [2]
        assert cost.mask.tolist() == [[False, True, False]]

    @pytest.mark.parametrize("value", ["edges", True, 0])
    @pytest.mark.parametrize("form", [np.array, sp.csr_array])
    def test_other_values_are_refused(self, form, value):
        for function in columns, pairs:
            with pytest.raises(ValueError, match='missing must be "absent" or None'):
                function(form(DISTANCES), missing=value)

    @pytest.mark.parametrize("form", [np.array, sp.csr_array, pd.DataFrame, list])
    def test_against_exhaustive_search(self, form):
        rng = np.random.default_rng(0)
        for n in list(range(1, 6)) * 8:
            A = np.where(rng.random((n, n)) < 0.4, np.nan, rng.integers(1, 9, (n, n)))
            orders = list(itertools.permutations(range(n)))
            best = max(np.nansum(A[range(n), order]) for order in orders)
            found = linear_sum_assignment(form(A), True, limit=0, missing="absent")
            assert A[found].sum() == best
            A[np.tril_indices(n)] = np.nan
            best = max(np.nansum(A[o[: n - 1 : 2], o[1::2]]) for o in orders)
            mate = csgraph.max_weight_matching(form(A), missing="absent")
            assert sum(A[i, j] for i, j in enumerate(mate) if i < j) == best

    def test_a_stored_nan_names_the_keyword(self):
        for A in [[0, np.nan], [np.nan, 0]], [[0, np.nan], [0, 0]]:
            for function in columns, pairs, csgraph.min_weight_matching:
                with pytest.raises(ValueError, match='missing="absent"'):
                    function(sp.csr_array(np.array(A)))


class TestLabels:
    @pytest.mark.parametrize("spell", [" {}".format, "{} ".format, str.upper])
    def test_spaces_and_case(self, spell):
        assert columns(COST.rename(columns=spell), capacity=(1, LOADS)) == [0, 0, 0]
        assert pairs(SQUARE.iloc[:, ::-1].rename(columns=spell)) == pairs(SQUARE)

    def test_labels_that_differ_by_case_alone_stay_apart(self):
        cost = COST.set_axis(["a", "A", " c"], axis=1)
        assert columns(cost, capacity=(1, {"C": 0, "A": 3, "a": 0})) == [1, 1, 1]
        with pytest.raises(ValueError, match="0 values for the label 'A'"):
            columns(cost, capacity=(1, {"c": 0, "a": 3}))

    @pytest.mark.parametrize(
        "loads", [LOADS, LOADS.to_dict(), Counter(a=3), xr.DataArray(LOADS)]
    )
    @pytest.mark.parametrize(
        "cost", [COST, xr.DataArray(COST), pl.DataFrame(COLUMNS), pa.table(COLUMNS)]
    )
    def test_values_beside_a_table(self, cost, loads):
        assert columns(cost, capacity=(1, loads)) == [0, 0, 0]

    @pytest.mark.parametrize(
        "form", [dict, pd.Series, lambda d: pd.Series(d).to_xarray()]
    )
    @pytest.mark.parametrize("A", [SQUARE, pl.DataFrame(SQUARE.to_dict("list"))])
    def test_prices_beside_a_square_table(self, A, form):
        prices = form({"B": 9, "D": 0, "C": 0, "A": 0})
        assert csgraph.max_weight_matching(A, unmatched=prices).tolist() == [
            3,
            -1,
            -1,
            0,
        ]
        graph = nx_blum.from_array(A)
        assert nx_blum.max_weight_matching(graph, unmatched=prices) == {("a", "d")}

    def test_an_xarray_of_capacities_goes_by_its_coordinates(self):
        capacity = pd.Series({2: 0, 1: 1, 0: 1}).to_xarray()
        assert nx_blum.b_matching(nx.path_graph(3), capacity) == {(0, 1)}

    @pytest.mark.parametrize("form", [list, pd.Series, pl.Series, pa.array, OnlyDlpack])
    def test_values_without_labels_go_by_position(self, form):
        for cost in COST, COST.to_numpy(), pd.DataFrame(COST.to_numpy()):
            assert columns(cost, capacity=(1, form([0, 0, 3]))) == [2, 2, 2]

    def test_a_sorted_frame_with_a_column_of_the_unsorted(self):
        staff = pd.DataFrame({"x": [3, 1, 2], "load": [1, 0, 0]})
        cost = staff[["x"]].sort_values("x")

        def chosen(loads):
            return cost.index[linear_sum_assignment(cost, capacity=(loads, 1))[0]]

        with warns(r"by position.*to_dict\(\).*to_numpy\(\)"):
            assert list(chosen(staff["load"])) == [1]
        assert list(chosen(staff["load"].to_dict())) == [0]
        assert list(chosen(staff["load"].to_numpy())) == [1]

    def test_a_series_in_another_order_than_default_labels(self):
        ones, prices = np.ones((3, 3)), pd.Series({2: 0, 1: 5, 0: 5})
        for A, advice, mended in (
            (pd.DataFrame(ones), "to_dict", prices.to_dict()),
            (ones, "sort_index", prices.sort_index()),
        ):
            with warns(advice):
                assert csgraph.min_weight_matching(A, unmatched=prices)[0] == -1
            assert csgraph.min_weight_matching(A, unmatched=mended)[2] == -1

    @pytest.mark.parametrize("form", [pd.Series, pl.Series, pa.array, xr.DataArray])
    def test_one_series_as_the_whole_capacity(self, form):
        cost, loads = COST[["a", "b"]], form([2, 1])
        with warns(r"\(rows, cols\).*capacity=\(1, values\)"):
            assert len(columns(cost, capacity=loads)) == 2
        assert columns(cost, capacity=(1, loads)) == [0, 1, 0]

    @pytest.mark.parametrize("whole", [{0: 2, 1: 1}, pd.DataFrame([[2, 1]]), LOADS])
    def test_what_is_no_pair_of_capacities(self, whole):
        with pytest.raises(TypeError, match=r"\(rows, cols\)"):
            columns(COST, capacity=whole)

    def test_errors_name_labels(self):
        with pytest.raises(ValueError, match="columns 'b', 'c' have too few"):
            columns(COST[COST < 2], missing="absent")
        with pytest.raises(ValueError, match="capacity of column 'a' must"):
            columns(COST, capacity=(1, -LOADS))


class TestLibraries:
    def test_xarray_is_aligned_by_its_coordinates(self):
        for seed in range(10):
            G = nx.relabel_nodes(nx.gnp_random_graph(7, 0.3, seed), "n{}".format)
            frame = nx.to_pandas_adjacency(G)
            A = xr.DataArray(frame[random.Random(seed).sample(list(G), 7)])
            read = nx_blum.from_array(A, zeros="absent")
            assert nx.is_maximal_matching(G, nx_blum.maximum_matching(read))
        assert pairs(xr.DataArray(DISTANCES)) == [(0, 2), (1, 3)]

    @arrow
    @pytest.mark.parametrize("day", [date, datetime])
    def test_dates_are_no_numbers(self, make, day):
        data = {"x": [0.5, 1.5], "day": [day(2020, 1, 1), day(2021, 1, 1)]}
        for table in pd.DataFrame(data), make(data), make({"day": data["day"]}):
            for function in pair_points, columns:
                with pytest.raises(TypeError, match=r"'day'.* not a real number"):
                    function(table)

    @arrow
    def test_integers_stay_exact(self, make):
        big = 2**53
        assert columns(make({"a": [big + 1, big], "b": [0.5, 0.5]})) == [1, 0]
        table = make({"a": [big + 1, None, big]})
        assert linear_sum_assignment(table, missing="absent")[0].tolist() == [2]

    def test_integers_that_numpy_lacks(self):
        table = pl.DataFrame({"a": pl.Series([2**100 + 1, 2**100], dtype=pl.Int128)})
        assert linear_sum_assignment(table)[0].tolist() == [1]

    @pytest.mark.parametrize(
        "make", [pl.DataFrame, pa.table, lambda d: xr.DataArray(pd.DataFrame(d))]
    )
    def test_points_are_aligned_by_their_columns(self, make):
        X, Y = make({"x": [0, 9], "y": [9, 0]}), make({"y": [0, 9], "x": [9, 0]})
        assert pair_points(X, Y).tolist() == [1, 0]

    def test_the_default_names_of_polars_are_no_labels(self):
        assert pairs(pl.DataFrame(np.array(DISTANCES))) == [(0, 2), (1, 3)]
        with pytest.raises(TypeError, match="collect"):
            columns(pl.LazyFrame(COLUMNS))

    def test_dlpack(self):
        assert columns(OnlyDlpack(COST)) == [0, 1, 2]
        assert pairs(OnlyDlpack(DISTANCES)) == [(0, 2), (1, 3)]
        assert pair_points(OnlyDlpack([0, 9, 1, 8])).tolist() == [2, 3, 0, 1]


TEXT = (SQUARE + 0.5).to_csv(lineterminator="\n")


def answers(table, **keywords):
    return (
        csgraph.min_weight_matching(table, **keywords).tolist(),
        columns(table, maximize=True, **keywords),
    )


CLEAN = [2, 3, 0, 1], [3, 2, 1, 0]


class TestFiles:
    @pytest.mark.parametrize(
        ("text", "advice"),
        [
            (TEXT.replace(",", ";"), "sep=';'"),
            (TEXT.replace(",", "\t"), r"sep='\t'"),
            (TEXT.replace(",", " "), r"sep=r'\s+'"),
            (re.sub(r"(\d)\.(\d)", r'"\1,\2"', TEXT), 'decimal=","'),
        ],
    )
    def test_the_advice_reads_the_file(self, text, advice):
        for function in columns, csgraph.min_weight_matching, pair_points:
            with pytest.raises((UserWarning, TypeError), match=re.escape(advice)):
                function(csv(text))
        assert answers(csv(text, **eval(f"dict({advice})"))) == CLEAN

    @pytest.mark.parametrize(
        ("text", "advice", "mend"),
        [
            ("Costs,,,,\n" + TEXT, "skiprows", lambda t: csv(t, skiprows=1)),
            (TEXT + ",,,,\n", r'dropna\(how="all"', lambda t: csv(t).dropna(how="all")),
            (
                TEXT.replace("\n", ",\n"),
                r'dropna\(axis=1, how="all"',
                lambda t: csv(t).dropna(axis=1, how="all"),
            ),
        ],
    )
    def test_lines_that_are_no_part_of_the_table(self, text, advice, mend):
        for function in columns, csgraph.min_weight_matching, pair_points:
            with warns(advice), pytest.raises((TypeError, ValueError), match=advice):
                function(csv(text))
        assert answers(mend(text)) == CLEAN

    @pytest.mark.parametrize(
        ("sign", "advice", "options"),
        [
            ("-", r"na_values=\['-'\]", {"na_values": ["-"]}),
            (" ", "skipinitialspace=True", {"skipinitialspace": True}),
        ],
    )
    def test_the_cell_that_is_no_number(self, sign, advice, options):
        text = TEXT.replace("d,6.5,2.5,4.5", f"d,6.5,2.5,{sign}")
        for function in columns, pairs, csgraph.maximum_bipartite_matching:
            with pytest.raises(TypeError, match=rf"\('d', 'c'\) is '{sign}'.*{advice}"):
                function(csv(text))
        with pytest.raises(TypeError, match=f"'d'.*column 'c' of X is '{sign}'"):
            pair_points(csv(text))
        assert answers(csv(text, **options), missing="absent") == CLEAN

    def test_a_line_of_totals(self):
        with_totals = pd.concat([COST, COST.sum().to_frame("Total").T])
        for table, line in (with_totals, "row"), (with_totals.T, "column"):
            with warns(f"the {line} 'Total' holds the sums"):
                columns(table)
        assert columns(COST.rename({"r": "Total"})) == [0, 1, 2]

    def test_a_column_of_remarks(self):
        with pytest.raises(TypeError, match=r"\('p', 'note'\).*drop the column"):
            columns(COST.assign(note="checked"))

    def test_semicolons_with_decimal_commas(self):
        text = TEXT.replace(",", ";").replace(".", ",")
        for function in columns, pairs:
            with pytest.raises(UserWarning, match="sep=';'"):
                function(csv(text, index_col=None))
        assert answers(csv(text, sep=";", decimal=",")) == CLEAN

    def test_dashes_on_the_diagonal(self):
        with pytest.raises(TypeError, match=r"\('a', 'a'\) is '-'"):
            pairs(csv(TEXT.replace("0.5", "-")))

    def test_a_saved_index(self):
        text = COST.reset_index(drop=True).to_csv()
        shuffled = pa.Table.from_pandas(COST.set_axis([7, 5, 6]))
        for table in csv(text, index_col=None), pl.read_csv(text.encode()), shuffled:
            for function in columns, pair_points:
                with warns("index_col=0"):
                    function(table)
        assert columns(csv(text, index_col=0)) == [0, 1, 2]

    def test_a_named_column_of_labels(self):
        for function in columns, pairs:
            with pytest.raises((TypeError, ValueError), match="index_col=0"):
                function(csv("name" + TEXT, index_col=None))
        assert answers(csv("name" + TEXT, index_col=0)) == CLEAN

    @pytest.mark.parametrize("rows", [3, 4, 6])
    @pytest.mark.parametrize("nodes", [NAMES, [1, 2, 3, 4]])
    @pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
    def test_a_long_table(self, make, nodes, rows):
        a, b = zip(*list(itertools.combinations(nodes, 2))[:rows], strict=True)
        table = make({"a": a, "b": b, "score": [4, 1, 6, 5, 2, 4][:rows]})
        for function in [pairs, columns] if nodes is NAMES else [pairs]:
            with pytest.raises((TypeError, ValueError), match="from_pandas_edgelist"):
                function(table)
        G = nx.from_pandas_edgelist(table, "a", "b", "score")
        assert (nodes[0], nodes[3]) in nx_blum.max_weight_matching(G, weight="score")

    def test_a_series_of_pairs_is_no_vector_from_pdist(self):
        scores = pd.Series({("a", "b"): 1, ("c", "d"): 2, ("b", "c"): 5})
        with warns("pdist.*from_pandas_edgelist"):
            csgraph.max_weight_matching(scores)
