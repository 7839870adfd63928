"""`maximum_bipartite_matching`, and what it shares with `linear_sum_assignment`."""

import doctest
import inspect
import os
import signal
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

from nx_blum._problems.assignment import matching
from nx_blum.csgraph import linear_sum_assignment, maximum_bipartite_matching

from ..support import run_python, seeds
from ..test_resources import timers

BOTH = [linear_sum_assignment, maximum_bipartite_matching]


@pytest.mark.parametrize("budget", [-1, 1, 1000])
def test_as_many_pairs_as_scipy_finds(budget, monkeypatch):
    monkeypatch.setattr(matching, "SHORT_PATH_BUDGET", budget)
    for seed in seeds(150):
        rng = np.random.default_rng(seed)
        n, m = rng.integers(1, 40, 2)
        count = rng.integers(2 * (n + m))
        places = rng.integers(n, size=count), rng.integers(m, size=count)
        repeated = sp.coo_array((np.ones(count), places), shape=(n, m))
        dense = repeated.toarray()
        size = sp.csgraph.structural_rank(sp.csr_matrix(dense))
        for graph in repeated, repeated.tocsr(), repeated.tocsc(), dense:
            row_of = maximum_bipartite_matching(graph)
            column_of = maximum_bipartite_matching(graph, "column")
            assert (len(column_of), len(row_of)) == (n, m)
            assert row_of.dtype == column_of.dtype == np.int32
            rows = np.flatnonzero(column_of >= 0)
            assert len(rows) == np.count_nonzero(row_of >= 0) == size
            assert (row_of[column_of[rows]] == rows).all()
            assert dense[rows, column_of[rows]].all()


def test_the_cells_of_a_dense_array_that_are_edges():
    assert maximum_bipartite_matching(np.eye(3)).tolist() == [0, 1, 2]
    graph = np.ma.masked_equal([[0, np.nan, np.inf, 7, -2]], 7)
    assert maximum_bipartite_matching(graph, "column").tolist() == [4]
    assert maximum_bipartite_matching(np.empty((0, 2))).tolist() == [-1, -1]
    with pytest.raises(ValueError, match="perm_type"):
        maximum_bipartite_matching(graph, "col")


@pytest.mark.parametrize("function", BOTH)
def test_corrupt_arrays_and_graphs_are_refused(function):
    for index in -1, 3:
        graph = sp.csr_array(np.ones((5, 3)))
        graph.indices[4] = index
        with pytest.raises(ValueError, match="corrupt"):
            function(graph)
    with pytest.raises(TypeError, match="takes arrays"):
        function(nx.path_graph(2))


@pytest.mark.parametrize("function", BOTH)
def test_the_examples_in_the_docstring(function):
    text, name = inspect.getdoc(function), function.__name__
    test = doctest.DocTestParser().get_doctest(text, {}, name, None, 0)
    failed, attempted = doctest.DocTestRunner(verbose=False).run(test)
    assert attempted and not failed


@pytest.mark.slow
def test_scipys_own_tests_pass():
    """All but the one that wants dense input refused."""
    pytest.importorskip("scipy.optimize.tests.test_linear_assignment")
    printed = run_python(
        """
        import os, warnings
        warnings.simplefilter("ignore")
        os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
        import pytest, scipy.optimize, scipy.sparse.csgraph
        from nx_blum import csgraph

        calls = set()
        for module, name in [
            (scipy.optimize, "linear_sum_assignment"),
            (scipy.sparse.csgraph, "maximum_bipartite_matching"),
            (scipy.sparse.csgraph, "min_weight_full_bipartite_matching"),
        ]:
            def counted(*args, name=name, **keywords):
                calls.add(name)
                return getattr(csgraph, name)(*args, **keywords)
            setattr(module, name, counted)
        status = pytest.main([
            "-q", "--noconftest", "-p", "no:cacheprovider", "--pyargs",
            "-k", "not raises_on_dense_input",
            "scipy.optimize.tests.test_linear_assignment",
            "scipy.sparse.csgraph.tests.test_matching",
        ])
        assert status == 0
        print(len(calls))
        """
    )
    assert printed.endswith("\n3")


@pytest.mark.skipif(
    not Path("/proc/self/status").exists()
    or bool({"NX_BLUM_CHECKED", "NX_BLUM_EMULATED"} & set(os.environ)),
    reason="reads the peak memory from Linux, without a sanitizer's or an emulator's",
)
def test_a_dense_matrix_is_not_copied():
    growth = run_python(
        """
        import re
        import numpy as np
        from nx_blum.csgraph import linear_sum_assignment

        def peak():
            with open("/proc/self/status") as status:
                return int(re.search(r"VmHWM:\\s*(\\d+)", status.read())[1]) * 1024

        cost = np.random.default_rng(0).random((3000, 4000), np.float32)
        before = peak()
        for view in cost, cost.T, cost[:, :2000], cost.view(np.int32):
            linear_sum_assignment(view, True)
        print((peak() - before) / cost.nbytes)
        """
    )
    assert float(growth) < 0.25


@timers
def test_ctrl_c_ends_a_long_solve():
    cost = np.outer(np.arange(2500.0), np.arange(2501.0))
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
    start = time.thread_time()
    with pytest.raises(KeyboardInterrupt):
        linear_sum_assignment(cost)
    signal.signal(signal.SIGVTALRM, previous)
    assert time.thread_time() - start < 0.5


def test_blocks_of_one_cell_have_no_padding():
    stored = sp.csr_array(([0, 5, 5, 0], [0, 1, 0, 1], [0, 2, 4]))
    assert linear_sum_assignment(stored.tobsr((1, 1)))[1].tolist() == [0, 1]
    assert linear_sum_assignment(stored.tobsr((2, 2)))[1].tolist() == [1, 0]
    zero = sp.csr_array(([0], [0], [0, 1]))
    assert maximum_bipartite_matching(zero.tobsr((1, 1))).tolist() == [0]
