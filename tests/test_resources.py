"""Limits, memory, Ctrl-C, progress and threads."""

import contextlib
import ctypes
import gc
import itertools
import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp
from scipy.spatial.distance import pdist, squareform

import nx_blum
from nx_blum import csgraph
from nx_blum._graph import limits
from nx_blum._graph.arrays.square import read_weighted
from nx_blum._graph.csr import Csr
from nx_blum._graph.snapshot import Snapshot
from nx_blum._proofs import batch as _batch

from .support import OBJECTIVES, path, random_graph, random_matrix, run_python

# An emulator ignores limits on memory, and is too slow for those on time.
EMULATED = "NX_BLUM_EMULATED" in os.environ
# The address sanitizer reserves terabytes of address space and holds back freed memory.
plain_linux = pytest.mark.skipif(
    sys.platform != "linux" or EMULATED or "asan" in os.environ.get("LD_PRELOAD", ""),
    reason="needs Linux's memory accounting, without sanitizers",
)
timers = pytest.mark.skipif(
    EMULATED or not hasattr(signal, "setitimer"),
    reason="needs setitimer, at full speed",
)

CAPPED = """
import resource
from decimal import Decimal
from fractions import Fraction
import networkx as nx, numpy as np, scipy.sparse as sp
import nx_blum
from nx_blum import csgraph

def cap(size):
    resource.setrlimit(resource.RLIMIT_AS, (size, resource.RLIM_INFINITY))

def used():
    return int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()

def attempt(function, *args):
    try:
        function(*args)
        print("solved")
    except (ValueError, MemoryError) as error:
        print("MemoryError" if isinstance(error, MemoryError) else error)

def path(weights):
    return nx.Graph((i, i + 1, {"weight": w}) for i, w in enumerate(weights))
"""


def run_capped(code):
    return run_python(CAPPED + code, OPENBLAS_NUM_THREADS="1").splitlines()


def snapshot(A):
    csr = Csr(A.indptr.astype(np.int32), A.indices.astype(np.int32))
    return Snapshot(range(csr.n), csr, A.data.copy(), "weight", ())


@pytest.fixture(scope="module")
def matrix():
    return random_matrix(400_000, 2_000_000)


@plain_linux
def test_input_past_a_limit_is_refused_before_memory_is_taken():
    messages = run_capped("""
cap(used() + 2**30)
attempt(csgraph.maximum_matching, sp.coo_array((2**31, 2**31)))
attempt(csgraph.min_weight_matching, np.broadcast_to(1.0, (50_000, 50_000)))
A = sp.csr_array((2, 2))
A.indptr = np.array([0, 2**30, 2**31])
A.indices = A.data = np.broadcast_to(1, 2**31)
attempt(csgraph.max_weight_matching, A)
attempt(nx_blum.solve, path([Decimal("1e999999999")]))
attempt(nx_blum.solve, path([Decimal("1e-999999999"), 1]))
attempt(nx_blum.solve, path([Decimal("1e9999999")] * 1000))
attempt(nx_blum.solve, path(Fraction(1, 10**9 + i) for i in range(50_000)))
attempt(nx_blum.solve, path([1 << 10**7] * 1000))
attempt(nx_blum.solve, path([1 << 10**7] * 1000 + [0.5]))
""")
    assert ["limit is 2**31 - 1" in line for line in messages] == [True] * 3 + [
        False
    ] * 6
    assert all("limit of 2 GiB" in line for line in messages[3:])


@pytest.mark.parametrize(
    ("tiny", "vast"),
    [(1e-300, 10**300), (1, 2**2000), (Fraction(1, 3), 2**2000), (1, Decimal("1e600"))],
    ids=["mixed", "int", "Fraction", "Decimal"],
)
def test_the_limit_on_weights_is_on_their_sum(monkeypatch, tiny, vast):
    monkeypatch.setattr(limits, "MAX_WEIGHT_BITS", 100_000)
    assert (100, 101) in nx_blum.max_weight_matching(path(*[tiny] * 100, vast))
    with pytest.raises(ValueError, match="limit of 2 GiB"):
        nx_blum.max_weight_matching(path(tiny, *[vast] * 100))


def test_doubles_take_no_memory_to_scale_and_so_have_no_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_WEIGHT_BITS", 100_000)
    points = np.random.default_rng(0).random((200, 2)) * 100
    kernel = np.exp(-(pdist(points) ** 2) / 18)
    graph = nx_blum.from_array(squareform(kernel), zeros="absent")
    nx_blum.verify(graph, nx_blum.solve(graph))


@plain_linux
def test_isolated_nodes_take_a_few_words_each():
    lines = run_capped("""
n = 4_000_000
A = sp.coo_array(([1.0, 2.5], ([5, 7], [n - 1, 12])), shape=(n, n))
nx_blum.solve(path([1, 2.5])), csgraph.maximum_matching(np.ones((2, 2)))
cap(used() + 40 * n)
for solve in (
    csgraph.maximum_matching, csgraph.max_weight_matching, csgraph.min_weight_matching
):
    print(np.flatnonzero(solve(A) >= 0).tolist() == [5, 7, 12, n - 1])
print(nx_blum.solve(nx_blum.from_array(A), "min_weight_max_cardinality").weight == 3.5)
""")
    assert lines == ["True"] * 4


@plain_linux
def test_solve_many_short_of_memory_finishes_or_raises_memory_error():
    messages = run_capped("""
from nx_blum._proofs import batch
batch._cores = lambda: 4
graphs = [nx_blum.from_networkx(path(i % 7 for i in range(12_000)))] * 3
nx_blum.solve(graphs[0])
for room in 2, 6, 9, 10, 12, 17, 18, 20, 26, 40, 170, 240:
    cap(used() + room * 2**20)
    attempt(lambda: list(nx_blum.solve_many(graphs)))
    cap(resource.RLIM_INFINITY)
""")
    assert set(messages[:7]) <= {"MemoryError", "solved"}
    assert messages[7:] == ["solved"] * 5


def test_the_limit_on_entries_counts_both_triangles(monkeypatch):
    monkeypatch.setattr(limits, "MAX_COUNT", 11)
    with pytest.raises(ValueError, match="too many adjacency entries"):
        csgraph.maximum_matching(sp.coo_array(np.triu(np.ones((4, 4)), 1)))
    with pytest.raises(ValueError, match="too many adjacency entries"):
        nx_blum.maximum_matching(nx.complete_graph(4))


@plain_linux
def test_running_out_of_memory_is_a_memory_error():
    messages = run_capped("""
n = 300_000
A = sp.diags([np.arange(1.0, n) % 7 + 1], [1], format="csr")
G = path(i % 7 << 200 for i in range(30_000))
nx_blum.solve(path([1, 2**200, 1])), csgraph.min_weight_matching(A[:9, :9])
for room in range(0, 40, 3):
    for function, graph in (
        (csgraph.maximum_matching, A),
        (csgraph.max_weight_matching, A),
        (nx_blum.solve, G),
    ):
        cap(used() + room * 2**20)
        attempt(function, graph)
        cap(resource.RLIM_INFINITY)
attempt(csgraph.max_weight_matching, A)
""")
    assert set(messages) == {"MemoryError", "solved"} and messages[-1] == "solved"


@plain_linux
def test_a_large_assignment_stays_sparse():
    (message,) = run_capped("""
cap(used() + 2**30)
n, rng = 20_000, np.random.default_rng(0)  # a matrix would take 3 GiB
nodes = list(range(2 * n))
G = nx.empty_graph(nodes)
for columns in [rng.permutation(n), *rng.integers(n, size=(9, n))]:
    bottom = (nodes[n + v] for v in columns.tolist())
    G.add_weighted_edges_from(zip(nodes, bottom, rng.integers(10**6, size=n).tolist()))
print(len(nx.bipartite.minimum_weight_full_matching(G, range(n), backend="blum")))
""")
    assert message == "40000"


@contextlib.contextmanager
def signals(handler, first, then=0):
    """Call `handler` as a signal handler, by the process's CPU time."""
    previous = signal.signal(signal.SIGPROF, lambda *_: handler())
    signal.setitimer(signal.ITIMER_PROF, first, then)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, previous)


def interrupt(*args):
    raise KeyboardInterrupt


@pytest.fixture(scope="module")
def stages(matrix):
    G = nx.relabel_nodes(
        nx.from_scipy_sparse_array(random_matrix(30_000, 200_000)), str
    )
    solution, S = nx_blum.solve(G), snapshot(matrix)
    triangle = sp.triu(matrix)
    dense = np.broadcast_to(1.5, (4000, 4000))
    condensed = np.full(4000 * 3999 // 2, 1.5)
    medium = snapshot(random_matrix(50_000, 250_000))
    vast = snapshot(random_matrix(30_000, 150_000))
    vast = Snapshot(
        vast.nodes, vast.csr, vast.values.astype(object) << 200, "weight", ()
    )
    streets = nx_blum.from_networkx(nx.grid_2d_graph(150, 150))
    return {
        "dictionaries": lambda: nx_blum.from_networkx(G),
        "sparse": lambda: read_weighted(triangle, None, "ask"),
        "dense": lambda: read_weighted(dense, None, "ask"),
        "condensed": lambda: nx_blum.from_array(condensed),
        "cardinality": lambda: nx_blum.maximum_matching(S, method="phases"),
        "weighted": lambda: nx_blum.solve(medium, "min_weight_max_cardinality"),
        "big integers": lambda: nx_blum.solve(vast),
        "verify": lambda: nx_blum.verify(G, solution),
        "postman": lambda: nx_blum.chinese_postman(streets),
        "tour": lambda: nx.approximation.traveling_salesman_problem(streets),
    }


@timers
class TestCtrlC:
    @pytest.mark.parametrize(
        "stage",
        [
            "dictionaries",
            "sparse",
            "dense",
            "condensed",
            "cardinality",
            "weighted",
            "big integers",
            "verify",
            "postman",
            "tour",
        ],
    )
    def test_signals_are_handled_throughout(self, stages, stage):
        # Python's collector would add pauses that depend on what other tests hold.
        gc.freeze()
        moments = [time.thread_time()]
        with signals(lambda: moments.append(time.thread_time()), 0.004, 0.004):
            stages[stage]()
        moments.append(time.thread_time())
        gc.unfreeze()
        assert max(np.diff(moments)) < 0.2
        with pytest.raises(KeyboardInterrupt), signals(interrupt, 0.004):
            while True:
                stages[stage]()

    def test_solve_many_stops_its_threads(self, matrix, monkeypatch):
        prove, finished = _batch.prove, []
        monkeypatch.setattr(
            _batch, "prove", lambda *task: finished.append(prove(*task))
        )
        solutions = nx_blum.solve_many(
            [snapshot(matrix)] * 3, "min_weight_max_cardinality"
        )
        previous = signal.signal(signal.SIGALRM, interrupt)
        signal.setitimer(signal.ITIMER_REAL, 0.05)
        with pytest.raises(KeyboardInterrupt):
            next(solutions)
        signal.signal(signal.SIGALRM, previous)
        assert not finished


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_progress_rises_to_its_total(objective):
    for graph in nx.Graph(), snapshot(random_matrix(60_000, 200_000)):
        calls = []
        nx_blum.solve(
            graph, objective, progress=lambda *call, to=calls: to.append(call)
        )
        assert all(0 <= done <= total for done, total in calls)
        assert calls == sorted(calls)
        assert calls[-1][0] == calls[-1][1] > 0


def test_progress_can_end_a_solve(matrix):
    calls = []

    def give_up(done, total):
        calls.append(done < total)
        raise TimeoutError

    with pytest.raises(TimeoutError):
        nx_blum.solve(snapshot(matrix), progress=give_up)
    assert calls == [True]


def test_threads_share_no_state():
    graphs = [snapshot(random_matrix(1500, 6000, seed)) for seed in range(2)]
    graphs += [random_graph(5, lambda rng: rng.getrandbits(200), nodes=40)]
    tasks = list(itertools.product(graphs, OBJECTIVES)) * 3
    with ThreadPoolExecutor(4) as threads:
        found = list(threads.map(lambda task: nx_blum.solve(*task), tasks))
    assert found == [nx_blum.solve(*task) for task in tasks]


def test_other_threads_run_during_a_solve(matrix):
    """Were the GIL held, this thread would get a turn only at each progress call."""
    graph, calls, turns = snapshot(matrix), [], 0

    def progress(done, total):
        calls.append(turns)
        if len(calls) == 6:
            raise TimeoutError

    with ThreadPoolExecutor(1) as thread:
        future = thread.submit(nx_blum.solve, graph, progress=progress)
        while not future.done():
            time.sleep(0)
            turns += 1
    assert isinstance(future.exception(), TimeoutError)
    assert calls[-1] - calls[0] > 50


def heap_in_use():
    """The bytes that malloc has handed out, and the blocks that Python has."""
    mallinfo2 = getattr(ctypes.CDLL(None), "mallinfo2", None)
    if mallinfo2 is None:
        pytest.skip("needs glibc 2.33")

    class Info(ctypes.Structure):
        _fields_ = [("words", ctypes.c_size_t * 10)]

    mallinfo2.restype = Info
    gc.collect()
    words = mallinfo2().words
    return np.array([words[4] + words[7], sys.getallocatedblocks()])


@plain_linux
def test_ten_thousand_solves_leak_nothing(matrix):
    graphs = [
        random_graph(5, draw, nodes=12)
        for draw in (
            lambda rng: rng.randint(1, 9),
            lambda rng: rng.random() * 1e-9 ** rng.randint(0, 1),
            lambda rng: rng.getrandbits(200),
        )
    ]
    broken = nx.path_graph("abc")
    broken._adj["a"]["x"] = {}
    A, large = sp.triu(random_matrix(12, 30)), snapshot(matrix)
    calls = [lambda G=G: nx_blum.solve(G, OBJECTIVES[3]) for G in graphs] + [
        lambda: nx.max_weight_matching(graphs[0], backend="blum"),
        lambda: nx_blum.solve(graphs[0], "max_cardinality"),
        lambda: csgraph.max_weight_matching(A),
        lambda: nx_blum.solve(path(1.5, "2")),
        lambda: nx_blum.solve(broken),
        lambda: nx_blum.solve(graphs[0], weight=interrupt),
        lambda: nx_blum.min_weight_perfect_matching(nx.star_graph(3)),
    ]

    def work(rounds):
        stopped = [lambda: nx_blum.solve(large, progress=interrupt)] * (rounds // 200)
        for call in calls * rounds + stopped:
            errors = TypeError, ValueError, KeyboardInterrupt, nx.NetworkXUnfeasible
            with contextlib.suppress(*errors):
                call()

    work(200)
    before = heap_in_use()
    work(1000)
    leaked_bytes, leaked_blocks = heap_in_use() - before
    assert leaked_bytes < 30_000 and leaked_blocks < 500
