"""The table of weights: every real number exactly, and a clear error for the rest."""

import enum
import io
import json
import math
import random
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import nx_blum
from nx_blum._graph.weights.scaling import scale

from ..support import (
    OBJECTIVES,
    assert_optimal,
    exact,
    path,
    random_graph,
    total,
    weighted,
)

CASES = json.loads((Path(__file__).parents[1] / "cases/weights.json").read_text())
Rank = enum.IntEnum("Rank", {"LOW": 1, "HIGH": 2, "VAST": 2**70})

DRAWS = {
    "int": lambda r: r.randint(-3, 9),
    "bool": lambda r: r.choice([True, False, np.True_, np.False_]),
    "near 2**63": lambda r: r.choice([-1, 1]) * (2**63 - r.randint(-2, 2)),
    "vast int": lambda r: 10**400 + r.randint(0, 3),
    "enum": lambda r: r.choice(list(Rank)),
    "tenths": lambda r: r.randint(-3, 9) / 10,
    "extreme floats": lambda r: r.choice([5e-324, 1e-310, 1.0, -1.7e308, 1.7e308, 0.0]),
    "large floats": lambda r: r.randint(1, 9) * 2.0**900,
    "Gaussian kernel": lambda r: math.exp(-r.uniform(0, 690)),
    "ints with floats": lambda r: r.choice([2**53 + 1, 2**53, 2.0**53, 0.5]),
    "Fraction": lambda r: (
        Fraction(1, r.randint(1, 7)) + Fraction(r.randint(0, 2), 10**20)
    ),
    "Decimal": lambda r: Decimal(r.randint(-9, 99)).scaleb(r.randint(-30, 30)),
    "int8": lambda r: np.int8(r.randint(100, 127)),
    "uint64": lambda r: np.uint64(2**64 - r.randint(1, 4)),
    "NumPy floats": lambda r: r.choice([np.float16, np.float32, np.float64])(
        r.random()
    ),
    "longdouble": lambda r: 1 + r.randint(0, 3) * np.finfo(np.longdouble).eps,
    "mix": lambda r: r.choice(list(DRAWS.values()))(r),
}


def number(text):
    if "/" in text:
        return Fraction(text)
    return int(text) if text.lstrip("-").isdigit() else float(text)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reported_cases(case):
    G = weighted(*((u, v, number(w)) for u, v, w in case["edges"]))
    if case["function"] == "max_weight_matching":
        pairs = nx.max_weight_matching(G, case["maxcardinality"], backend="blum")
    else:
        pairs = nx.min_weight_matching(G, backend="blum")
    assert total(G, pairs) == Fraction(case["weight"])
    if case["maxcardinality"]:
        assert len(pairs) == case["size"]


@pytest.mark.parametrize("kind", DRAWS)
def test_optimum_is_exact_and_proved(kind):
    for seed in range(20):
        G = random_graph(seed, DRAWS[kind], nodes=8)
        for objective in set(OBJECTIVES) - {"max_cardinality"}:
            solution = nx_blum.solve(G, objective)
            assert_optimal(G, solution.pairs, objective)
            assert solution.weight == total(G, solution.pairs)
            nx_blum.verify(G, solution)
            assert len(repr(solution)) < 90


@pytest.mark.parametrize("kind", DRAWS)
def test_scaling_keeps_its_promises(kind):
    for seed in range(20):
        G = random_graph(seed, DRAWS[kind])
        graph = nx_blum.from_networkx(G)
        csr, weights = scale(graph.csr, graph.values, graph.nodes, minimise=False)
        integers = [exact(w) * Fraction(2) ** weights.exponent for w in weights.values]
        rows = np.repeat(np.arange(csr.n), np.diff(csr.indptr))
        for u, v, integer in zip(rows, csr.indices, integers, strict=True):
            assert integer.denominator == 1
            pair = graph.nodes[u], graph.nodes[v]
            assert integer * weights.unit == total(G, [pair])
        assert weights.low == min(integers, default=0)
        assert weights.high == max(integers, default=0)
        if weights.exponent:
            assert any(integer % 2 for integer in integers)


def test_missing_attribute_and_no_attribute_weigh_one():
    G = path(0.4, 1.5, 0.4)
    assert nx_blum.max_weight_matching(G) == {(1, 2)}
    assert len(nx_blum.max_weight_matching(G, weight=None)) == 2
    with pytest.warns(UserWarning, match="no edge has the attribute 'other'"):
        assert len(nx_blum.max_weight_matching(G, weight="other")) == 2
    G[0][1].clear()
    G[1][2][None] = 9
    assert nx_blum.solve(G).weight == 1.5
    G[2][3]["weight"] = 0.75
    assert nx_blum.solve(G).weight == 1.75
    assert nx_blum.solve(G, weight=None).weight == 2


@pytest.mark.parametrize("key", [0, False, True, ("a", 1), nx.Graph()])
def test_any_hashable_names_the_attribute(key):
    G = nx.path_graph(4)
    G[1][2][key] = 3
    assert nx_blum.max_weight_matching(G, weight=key) == {(1, 2)}


def test_a_callable_is_asked_once_per_edge_and_may_hide_it():
    G = random_graph(5, nodes=30)
    G.add_edge(0, 0)
    calls = []

    def weight(u, v, data):
        calls.append((u, v, data))
        return data["weight"] if data["weight"] % 3 else None

    pairs = nx.min_weight_matching(G, weight=weight, backend="blum")
    assert calls == [edge for edge in G.edges(data=True) if edge[0] != edge[1]]
    H = weighted(*((u, v, d["weight"]) for u, v, d in calls if d["weight"] % 3))
    assert total(H, pairs) == total(H, nx.min_weight_matching(H, backend="networkx"))
    for objective in OBJECTIVES:
        nx_blum.verify(G, nx_blum.solve(G, objective, weight=weight))
    assert not nx_blum.solve(G, "max_cardinality", weight=lambda *edge: None).pairs


@pytest.mark.parametrize("kind", [float, Decimal, np.float32, np.longdouble])
@pytest.mark.parametrize("other", [1, 10**30, Fraction(1, 3)])
def test_infinity_forbids_an_edge_or_is_refused(kind, other):
    up, down = path(kind("inf"), other, kind("inf")), path(kind("-inf"), other)
    assert nx_blum.min_weight_matching(up) == {(1, 2)}
    assert nx_blum.max_weight_matching(down, True) == {(1, 2)}
    nx_blum.verify(up, nx_blum.solve(up, "min_weight_max_cardinality"))
    with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight inf"):
        nx_blum.max_weight_matching(up)
    with pytest.raises(ValueError, match=r"edge \(0, 1\) has the weight -inf"):
        nx_blum.min_weight_matching(down)


@pytest.mark.parametrize("nan", [math.nan, np.float32("nan"), Decimal("sNaN")])
@pytest.mark.parametrize("other", [1, Fraction(1, 3)])
def test_nan_is_named(nan, other):
    G = weighted(("a", "b", other), ("b", "c", nan))
    with pytest.raises(ValueError, match=r"edge \('b', 'c'\) has the weight nan"):
        nx.max_weight_matching(G, backend="blum")


@pytest.mark.parametrize(
    ("value", "words"),
    [
        ("2.5", "'2.5'.*convert"),
        (b"2", "b'2'.*convert"),
        (None, "None.*remove it"),
        (pd.NA, "<NA>.*remove it"),
        (1 + 0j, r"\(1\+0j\).*real part"),
        (np.complex64(1), "real part"),
        (np.timedelta64(1, "s"), "timedelta64"),
        (np.array([1.0]), "ndarray.*item"),
        ((1, 2), "tuple.*nx_blum.ranked"),
    ],
)
def test_other_values_are_named_with_a_remedy(value, words):
    G = weighted(("a", "b", 1), ("b", "c", value))
    for _ in range(2):
        with pytest.raises(TypeError, match=rf"edge \('b', 'c'\).*{words}"):
            nx.min_weight_matching(G, backend="blum")
    assert len(nx_blum.maximum_matching(G)) == 1


@pytest.mark.parametrize("value", [1e30, math.nan, None, "x", Decimal("1e999999999")])
def test_a_self_loop_may_weigh_anything(value):
    G = weighted((0, 0, value), (0, 1, 3), (1, 2, 2))
    solution = nx_blum.solve(G, "min_weight_max_cardinality")
    assert solution.pairs == {(1, 2)}
    nx_blum.verify(G, solution)


def test_an_array_without_dimensions_is_its_number():
    G = path(np.array(1), np.array(2.5), np.array(1, np.uint8), np.array(-np.inf))
    solution = nx_blum.solve(G)
    nx_blum.verify(G, solution)
    assert solution.weight == 2.5
    for array in np.array([1]), np.array("1"), np.ma.masked:
        with pytest.raises(TypeError, match="not a real number"):
            nx_blum.solve(path(array))


class Ratio:
    """A number type of which nx_blum knows nothing else."""

    def __init__(self, value):
        self.value = value

    def as_integer_ratio(self):
        return self.value.as_integer_ratio()


@pytest.mark.slow
def test_any_type_that_states_its_exact_value():
    mpmath, sympy = pytest.importorskip("mpmath"), pytest.importorskip("sympy")
    kinds = [
        Ratio,
        lambda x: mpmath.mpf(x.numerator) / x.denominator,
        lambda x: sympy.Float(sympy.Rational(x), 90),
        sympy.Rational,
    ]

    def draw(rng):
        digits = (rng.randint(-1, 3) << rng.choice([0, 100])) + rng.randint(0, 2)
        return digits * Fraction(2) ** rng.choice([-1200, -100, -100, 0, 1000])

    for seed in range(40):
        H = (G := random_graph(seed, draw, nodes=7)).copy()
        with mpmath.workprec(200):
            for _, _, data in H.edges(data=True):
                data["weight"] = kinds[seed % 4](data["weight"])
        for objective in "max_weight", "min_weight_max_cardinality":
            solution = nx_blum.solve(H, objective)
            assert_optimal(G, solution.pairs, objective)
            assert solution.weight == total(G, solution.pairs)
            nx_blum.verify(H, solution)
    for infinity in mpmath.inf, sympy.oo, Ratio(1):
        G = path(infinity, 0)
        nx_blum.verify(G, solution := nx_blum.solve(G, "min_weight_max_cardinality"))
        assert solution.pairs == {(1, 2)}
    for nan in mpmath.nan, sympy.nan:
        with pytest.raises(ValueError, match="has the weight nan"):
            nx_blum.solve(path(nan))
    for other in mpmath.mpc(1, 1), sympy.pi, sympy.I, sympy.zoo, Ratio(math.inf):
        with pytest.raises(TypeError, match="not a real number"):
            nx_blum.solve(G := path(other))
        with pytest.raises(ValueError, match="unusable"):
            nx_blum.verify(G, nx_blum.solve(path(1)))
    with pytest.raises(ValueError, match="limit of 2 GiB"):
        nx_blum.solve(path(mpmath.mpf("1e999999999999")))


def test_a_dict_of_weights_is_no_key():
    with pytest.raises(TypeError, match="weight must be the key of an edge attribute"):
        nx_blum.max_weight_matching(path(1), weight={(0, 1): 3})


def test_a_decimal_zero_has_no_size():
    assert nx_blum.max_weight_matching(path(Decimal("0e999999999"), 1)) == {(1, 2)}


class TestGraphsAsUsersGetThem:
    G = random_graph(5, lambda r: r.randint(1, 200), nodes=40)
    best = total(G, nx.max_weight_matching(G, backend="networkx"))

    def check(self, H):
        assert total(H, nx.max_weight_matching(H, backend="blum")) == self.best
        nx_blum.verify(H, nx_blum.solve(H))

    def test_edge_list(self):
        text = "\n".join(nx.generate_edgelist(self.G, data=["weight"])).encode()
        self.check(nx.read_edgelist(io.BytesIO(text), data=[("weight", float)]))
        strings = nx.read_edgelist(io.BytesIO(text), data=[("weight", str)])
        with pytest.raises(TypeError, match="convert the weights"):
            nx.max_weight_matching(strings, backend="blum")

    def test_graphml(self):
        text = "\n".join(nx.generate_graphml(self.G)).encode()
        self.check(nx.read_graphml(io.BytesIO(text)))

    @pytest.mark.parametrize("dtype", ["int64", "uint8", "float32", "Int64", "Float32"])
    def test_data_frame(self, dtype):
        frame = nx.to_pandas_edgelist(self.G).astype({"weight": dtype})
        self.check(nx.from_pandas_edgelist(frame, edge_attr="weight"))

    def test_data_frame_with_a_gap(self):
        frame = nx.to_pandas_edgelist(self.G).astype({"weight": "Int64"})
        frame.loc[3, "weight"] = pd.NA
        with pytest.raises(TypeError, match="<NA>"):
            nx_blum.solve(nx.from_pandas_edgelist(frame, edge_attr="weight"))

    @pytest.mark.parametrize("dtype", [np.float32, np.uint8, np.uint64])
    def test_numpy(self, dtype):
        self.check(nx.from_numpy_array(nx.to_numpy_array(self.G, dtype=dtype)))
        self.check(weighted(*np.array(list(self.G.edges(data="weight")), dtype)))

    def test_gaussian_kernel_down_to_1e_minus_300(self):
        rng = random.Random(0)
        x = [rng.uniform(0, 26.2) for _ in range(38)] + [0, 26.28]
        G = nx.complete_graph(len(x))
        for u, v, data in G.edges(data=True):
            data["weight"] = math.exp(-((x[u] - x[v]) ** 2))
        for objective in OBJECTIVES:
            nx_blum.verify(G, nx_blum.solve(G, objective))
