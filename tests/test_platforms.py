"""What differs between systems and builds of Python."""

import _thread
import shutil
import sysconfig
import threading
from concurrent.futures import Executor, Future
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from scipy.spatial.distance import pdist, squareform

import nx_blum
from nx_blum import csgraph
from nx_blum._graph.compiled import graph_kernel

from .support import run_python

PACKAGE = Path(nx_blum.__file__).parent
POINTS = np.array([[0], [90], [3], [7], [80], [40]])
DISTANCES = squareform(pdist(POINTS)).astype(int)
CALLS = {
    "assignment": lambda t: csgraph.linear_sum_assignment(DISTANCES.astype(t)[:3, 3:]),
    "dense": lambda t: csgraph.min_weight_matching(DISTANCES.astype(t)),
    "condensed": lambda t: csgraph.min_weight_matching(squareform(DISTANCES).astype(t)),
    "sparse": lambda t: csgraph.max_weight_matching(sp.csr_array(DISTANCES.astype(t))),
    "line": lambda t: nx_blum.pair_points(POINTS.astype(t)),
    "points": lambda t: nx_blum.pair_points(DISTANCES.astype(t)),
    "two sets": lambda t: nx_blum.pair_points(*np.split(DISTANCES.astype(t), 2)),
    "unmatched": lambda t: csgraph.min_weight_matching(
        DISTANCES, unmatched=POINTS.ravel().astype(t)
    ),
}


@pytest.mark.parametrize("call", CALLS)
def test_every_c_type_gives_the_same_answer(call):
    """Which of these have one size, and so compare equal, depends on the system."""
    expected = CALLS[call](np.float64)
    for letter in "bBhHiIlLqQfdg":
        assert np.array_equal(CALLS[call](letter), expected), letter


def test_negative_long_doubles_are_not_read_as_integers():
    cost = np.array([[-5, 1], [1, -5]], np.longdouble)
    assert cost[csgraph.linear_sum_assignment(cost)].sum() == -10


@pytest.mark.parametrize("dtype", ["f4", "u4", "i8", "S4", "U1", "i2,i2", ">i4"])
def test_compiled_code_refuses_items_of_another_type(dtype):
    with pytest.raises(ValueError, match="another type"):
        graph_kernel.number_edges(np.zeros(1, np.int32), np.zeros(0, dtype))


@pytest.mark.usefixtures("sigint_raises")
def test_ctrl_c_ends_a_wait_that_no_signal_wakes():
    """`interrupt_main` ends no wait for a lock, just like Ctrl-C on Windows."""
    future = Future()
    ctrl_c = threading.Timer(0.05, _thread.interrupt_main)
    rescue = threading.Timer(20, future.set_exception, [TimeoutError()])

    class Stuck(Executor):
        def submit(self, *task):
            rescue.start()
            ctrl_c.start()
            return future

    with pytest.raises(KeyboardInterrupt):
        next(nx_blum.solve_many([nx.path_graph(2)], executor=Stuck()))
    rescue.cancel()
    assert future.cancelled()


@pytest.mark.skipif(
    not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="needs free threading"
)
def test_no_extension_turns_the_gil_on():
    files = PACKAGE.rglob("*" + sysconfig.get_config_var("EXT_SUFFIX"))
    folders_and_names = (
        (*file.parent.relative_to(PACKAGE.parent).parts, file.name.partition(".")[0])
        for file in files
    )
    modules = ", ".join(map(".".join, folders_and_names))
    assert run_python(f"import sys, {modules}; print(sys._is_gil_enabled())") == "False"


@pytest.mark.parametrize("label", ["1000 + v", "(v, None)"])
def test_a_graph_that_another_thread_edits_gives_an_answer_or_an_error(label):
    run_python(f"""
        import random, sys, threading
        from concurrent.futures import ThreadPoolExecutor
        import networkx as nx, nx_blum

        G, rng, done = nx.Graph(), random.Random(0), threading.Event()

        def edit(steps):
            for _ in range(steps):
                u, v = ({label} for v in rng.choices(range(60), k=2))
                G.add_edge(u, v, weight=rng.random())
                if rng.random() < 0.1:
                    G.remove_node(u)

        def keep_editing():
            while not done.is_set():
                edit(10)

        edit(2000)
        nx_blum.solve(G)
        sys.setswitchinterval(1e-5)
        editor = ThreadPoolExecutor().submit(keep_editing)
        try:
            for weight in ["weight", None, lambda u, v, data: 1] * 400:
                try:
                    graph = nx_blum.from_networkx(G, weight=weight)
                except (RuntimeError, ValueError) as error:
                    assert "changed" in str(error) or "symmetric" in str(error), error
                except UserWarning:  # an edge was read before it had its weight
                    pass
                else:
                    nx_blum.verify(graph, nx_blum.solve(graph))
        finally:
            done.set()
            editor.result()
    """)


@pytest.mark.parametrize(
    ("is_source", "cause"),
    [(True, "hides any installed copy"), (False, "built for another Python")],
)
def test_a_missing_extension_names_the_cause(tmp_path, is_source, cause):
    copy = tmp_path / "nx_blum"
    (copy / "_native").mkdir(parents=True)
    shutil.copy(PACKAGE / "_native/loader.py", copy / "_native")
    (copy / "__init__.py").touch()
    if is_source:
        (copy / "_absent.pyx").touch()
    message = run_python(f"""
        import sys
        sys.path.insert(0, {str(tmp_path)!r})
        from nx_blum._native.loader import load
        try:
            load("nx_blum._absent")
        except ImportError as error:
            print(error)
    """)
    assert "nx_blum._absent" in message and cause in message and str(copy) in message
