"""`solve_many` on threads, processes and a Dask cluster."""

import itertools
import multiprocessing
import os
import threading
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import networkx as nx
import pytest

import nx_blum
from nx_blum._proofs import batch as _batch

from ..support import OBJECTIVES, path, random_graph

GRAPHS = [random_graph(seed, nodes=25) for seed in range(100)]


class Recorder(ThreadPoolExecutor):
    """Keeps what it is sent."""

    def __init__(self):
        super().__init__(1)
        self.tasks = []

    def submit(self, function, task, *args):
        self.tasks.append(task)
        return super().submit(function, task, *args)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_solutions_come_in_order(objective):
    mixed = [nx_blum.from_networkx(G) if len(G) % 2 else G for G in GRAPHS]
    expected = [nx_blum.solve(G, objective) for G in GRAPHS]
    assert list(nx_blum.solve_many(mixed, objective)) == expected
    assert list(nx_blum.solve_many([], objective)) == []


def test_one_graph_that_changes_between_yields():
    def scenarios(G):
        for weight in range(100):
            G[0][1]["weight"] = weight
            yield G

    solutions = nx_blum.solve_many(scenarios(path(0)))
    assert [solution.weight for solution in solutions] == list(range(100))


def test_endless_input_is_read_lazily_and_threads_end_with_the_iterator():
    before, counter = threading.active_count(), itertools.count()
    solutions = nx_blum.solve_many(nx.path_graph(2000 + 2 * i) for i in counter)
    assert next(counter) == 0
    assert [s.weight for s in itertools.islice(solutions, 3)] == [1001, 1002, 1003]
    assert threading.active_count() > before
    assert next(counter) <= 1 + 2 * _batch._cores() * _batch.BATCH_GRAPHS
    solutions.close()
    assert threading.active_count() == before


def test_each_core_gets_a_batch(monkeypatch):
    prove, both = _batch.prove, threading.Barrier(2, timeout=30)

    def meet(problem, progress):
        both.wait()
        return prove(problem, progress)

    monkeypatch.setattr(_batch, "prove", meet)
    monkeypatch.setattr(_batch, "_cores", lambda: 2)
    large = nx_blum.from_networkx(nx.path_graph(20_000))
    assert [s.weight for s in nx_blum.solve_many([large] * 4)] == [10_000] * 4


def test_tiny_graphs_start_no_thread_and_keep_their_place_among_large_ones():
    before = threading.active_count()
    assert all(threading.active_count() == before for _ in nx_blum.solve_many(GRAPHS))
    mixed = [*GRAPHS[:40], nx_blum.from_networkx(nx.path_graph(50_000))] * 3
    assert list(nx_blum.solve_many(mixed)) == [nx_blum.solve(G) for G in mixed]


def test_the_calling_thread_solves_if_no_other_can_start(monkeypatch):
    def refuse(thread):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(threading.Thread, "start", refuse)
    large = nx_blum.from_networkx(nx.path_graph(20_000))
    assert [s.weight for s in nx_blum.solve_many([large] * 3)] == [10_000] * 3


def test_a_stalled_executor_gets_a_bounded_number_of_batches():
    class Stalled(Future):
        def result(self, timeout=None):
            raise KeyboardInterrupt

    class Queue(list):
        def submit(self, *task):
            self.append(Stalled())
            return self[-1]

    queue = Queue()
    with pytest.raises(KeyboardInterrupt):
        next(nx_blum.solve_many(itertools.repeat(path(1)), executor=queue))
    assert len(queue) == _batch.EXECUTOR_BATCHES
    assert all(future.cancelled() for future in queue)


def test_small_graphs_share_a_batch_and_large_ones_do_not():
    large = nx_blum.from_networkx(nx.path_graph(20_000))
    with Recorder() as executor:
        list(nx_blum.solve_many([large, large, *GRAPHS[:40]], executor=executor))
    assert [len(task.problems) for task in executor.tasks] == [1, 1, 32, 8]


def test_progress_counts_solutions():
    for graphs, total in (GRAPHS, 100), (iter(GRAPHS), None):
        calls = []
        list(
            nx_blum.solve_many(graphs, progress=lambda *call, to=calls: to.append(call))
        )
        assert calls == [(done, total) for done in range(1, 101)]


def assert_fails_at(position, error, graphs, **options):
    solutions = nx_blum.solve_many(graphs, **options)
    assert len(list(itertools.islice(solutions, position))) == position
    with pytest.raises(error, match=f"graph at position {position}") as caught:
        next(solutions)
    assert caught.value.position == position


@pytest.mark.parametrize("position", [0, 32, 70])
@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (path("1"), TypeError),
        (path(float("inf")), ValueError),
        (nx.DiGraph(), nx.NetworkXNotImplemented),
        (None, TypeError),
    ],
)
def test_a_bad_graph_is_named_after_the_good_ones(position, bad, error):
    assert_fails_at(position, error, [*GRAPHS[:position], bad, *GRAPHS])


@pytest.mark.parametrize("n", [99, 50_000])
def test_a_failure_of_the_solver_is_named(monkeypatch, n):
    prove = _batch.prove

    def failing(problem, progress):
        if problem.csr.n == n:
            raise MemoryError
        return prove(problem, progress)

    monkeypatch.setattr(_batch, "prove", failing)
    assert_fails_at(40, MemoryError, [*GRAPHS[:40], nx.path_graph(n), *GRAPHS])


def test_wrong_arguments_are_refused_at_once():
    with pytest.raises(TypeError, match="for one, use solve"):
        nx_blum.solve_many(GRAPHS[0])
    with pytest.raises(ValueError, match="objective"):
        nx_blum.solve_many(GRAPHS, "best")
    for executor in 4, ThreadPoolExecutor:
        with pytest.raises(TypeError, match="executor must be an instance"):
            nx_blum.solve_many(GRAPHS, executor=executor)


def test_processes_need_neither_nodes_nor_the_weight_function():
    G = nx.relabel_nodes(GRAPHS[5], lambda v: threading.Lock())
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        (solution,) = nx_blum.solve_many(
            [G], weight=lambda u, v, data: data["weight"], executor=executor
        )
    nx_blum.verify(G, solution)
    assert solution.weight == nx_blum.solve(GRAPHS[5]).weight


def test_closing_one_stream_on_dask_leaves_an_equal_one_alone():
    distributed = pytest.importorskip("distributed")
    graphs = GRAPHS[:2] * 64
    with distributed.Client(
        processes=False,
        n_workers=1,
        threads_per_worker=1,
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as client:
        executor, keys = client.get_executor(), []
        submit = client.submit

        def record(*args, **kwargs):
            keys.append((future := submit(*args, **kwargs)).key)
            return future

        client.submit = record
        first, second = (nx_blum.solve_many(graphs, executor=executor) for _ in "ab")
        found = [next(second)]
        next(first)
        first.close()
        found += second
    assert found == [nx_blum.solve(G) for G in graphs]
    assert len(set(keys)) == len(keys) > 4


def test_dask_loses_nothing_when_a_worker_is_killed():
    distributed = pytest.importorskip("distributed")
    psutil = pytest.importorskip("psutil")
    graphs = [random_graph(seed, nodes=12) for seed in range(2500)]
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        victim = psutil.Process(min(client.run(os.getpid).values()))

        def stream():
            # Frozen first, so that it dies holding batches.
            yield from graphs[:1200]
            victim.suspend()
            threading.Timer(0.5, victim.kill).start()
            yield from graphs[1200:]

        solutions = list(nx_blum.solve_many(stream(), executor=client.get_executor()))
    assert not victim.is_running()
    assert solutions == [nx_blum.solve(G) for G in graphs]
