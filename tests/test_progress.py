"""What every function with a `progress` does with it."""

import io

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import nx_blum
from nx_blum.csgraph import linear_sum_assignment

tqdm = pytest.importorskip("tqdm").tqdm

G = nx.grid_2d_graph(4, 5)
TIES = [[0.5, 0, 1], [1, 0, 0.5]]
CALLS = {
    "solve": lambda **given: nx_blum.solve(G, **given).pairs,
    "solve_many": lambda **given: list(nx_blum.solve_many([G, G], **given)),
    "optimal_edges": lambda **given: nx_blum.optimal_edges(G, **given),
    "t_join": lambda **given: nx_blum.t_join(G, list(G)[:4], **given),
    "chinese_postman": lambda **given: nx_blum.chinese_postman(G, **given),
    "b_matching": lambda **given: nx_blum.b_matching(G, 2, at_least=1, **given),
    "assignment": lambda **given: linear_sum_assignment(TIES, limit=0.75, **given)[
        1
    ].tolist(),
    "no points": lambda **given: nx_blum.pair_points([], **given).tolist(),
    "no streets": lambda **given: nx_blum.chinese_postman(nx.Graph(), **given),
    "pair_points": lambda **given: nx_blum.pair_points(list(G), **given).tolist(),
}
every_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


@every_call
def test_a_function_sees_a_rising_count_and_may_end_the_call(call):
    seen = []
    assert call(progress=lambda *counts: seen.append(counts)) == call()
    assert seen == sorted(seen) and all(done <= total for done, total in seen)
    assert seen[-1][0] == seen[-1][1] > 0
    with pytest.raises(ZeroDivisionError):
        call(progress=lambda done, total: 1 / 0)


@every_call
@pytest.mark.parametrize("options", [{}, {"total": 1000, "initial": 500}])
def test_a_bar_is_filled_and_left_open(call, options):
    with tqdm(file=(screen := io.StringIO()), **options) as bar:
        assert call(progress=bar) == call()
        assert 0 < bar.n == bar.total < 500 and not bar.disable
        assert "100%" in screen.getvalue()


@every_call
def test_a_disabled_bar_is_accepted(call):
    assert call(progress=tqdm(disable=True)) == call()


@every_call
@pytest.mark.parametrize(
    "wrong, message",
    [(True, "callable, a tqdm bar"), ({}, "callable"), (tqdm, r"as in tqdm\(\)")],
)
def test_anything_else_is_refused(call, wrong, message):
    with pytest.raises(TypeError, match=message):
        call(progress=wrong)


def test_a_bar_keeps_its_total_for_graphs_without_a_length():
    with tqdm(total=3, file=io.StringIO()) as bar:
        list(nx_blum.solve_many(iter([G, G]), progress=bar))
        assert (bar.n, bar.total) == (2, 3)


def test_a_large_sparse_assignment_reports_while_it_is_solved():
    n, rng = 200_000, np.random.default_rng(0)
    columns = np.c_[rng.permutation(n), rng.integers(n, size=(n, 5))].ravel()
    A = sp.csr_array((rng.random(6 * n), (np.arange(n).repeat(6), columns)))
    counts = []

    def stop_soon(done, total):
        if done < total:
            counts.append(done)
        if len(counts) == 3:
            raise TimeoutError

    with pytest.raises(TimeoutError):
        linear_sum_assignment(A, progress=stop_soon)
