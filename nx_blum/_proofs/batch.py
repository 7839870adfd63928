"""Solving a stream of graphs on threads, processes or a cluster."""

import os
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sized
from concurrent.futures import CancelledError, Executor, Future
from contextlib import closing
from dataclasses import dataclass, field
from typing import Final, TypeAlias
from uuid import UUID, uuid4

import networkx as nx

from .._graph.names import Graph, WeightSpec
from .._graph.snapshot import Snapshot
from .._problems.matching.objectives import Problem, Proof, pose, prove
from .._problems.progress import Bar, read_progress
from .labelling import label
from .solution import Objective, Solution
from .solve import check_objective, read_graph
from .threads import Threads, result_of

# A batch is sent off once it has this many graphs, or nodes and adjacency entries.
BATCH_GRAPHS: Final = 32
BATCH_SIZE: Final = 50_000
# Below this average size of its graphs, a batch is solved in the calling thread:
# passing the GIL between threads would take longer than the solver runs without it.
THREAD_SIZE: Final = 3_000
# The batches in flight on the caller's executor, whose number of workers is unknown.
EXECUTOR_BATCHES: Final = 32

# The answers of a batch up to the first graph that failed, and that graph's error.
Outcome: TypeAlias = tuple[list[Proof | Solution], Exception | None]


def solve_many(
    graphs: Iterable[Graph],
    objective: Objective = "max_weight",
    *,
    weight: WeightSpec = "weight",
    executor: Executor | None = None,
    progress: Callable[[int, int | None], object] | Bar | None = None,
) -> Iterator[Solution]:
    """Solve many graphs in parallel, and yield their solutions in order.

    The graphs are read lazily and converted in the calling thread. An `executor` gets
    arrays alone, so neither nodes nor `weight` need to pickle. Small graphs travel in
    batches of up to 32. Two batches per core are in flight, or 32 on an `executor`.
    Threads gain most on snapshots of a thousand nodes or more, since converting graphs
    and labelling solutions need the GIL. Graphs of under about a thousand edges would
    lose by threads, so without an `executor` the calling thread solves them. It also
    does so if the system has no room for threads.

    Parameters
    ----------
    graphs : iterable of NetworkX graphs or snapshots
        It may be endless, and may yield one graph again and again with changes.
    objective, weight
        As in `solve`.
    executor : concurrent.futures.Executor, optional
        Where to solve, such as ``client.get_executor()`` for a Dask cluster whose
        workers have nx_blum. It is left open. The default is one thread per core.
    progress : callable or tqdm bar, optional
        Called as ``progress(done, total)`` for each solution. `total` is
        ``len(graphs)``, or None if they have no length.

    Returns
    -------
    iterator of Solution
        Closing it cancels the work in flight.

    Raises
    ------
    Exception
        What `solve` raises for a graph, once all earlier solutions have been yielded.
        The graph's position, from 0, is in the message and the attribute ``position``.

    Examples
    --------
    >>> import networkx as nx, nx_blum
    >>> paths = (nx.path_graph(n) for n in range(2, 7))
    >>> [solution.weight for solution in nx_blum.solve_many(paths)]
    [1, 1, 2, 2, 3]
    """
    check_objective(objective)
    progress = read_progress(progress)
    if isinstance(graphs, nx.Graph | Snapshot):
        raise TypeError("solve_many takes an iterable of graphs; for one, use solve")
    if isinstance(executor, type) or not (
        executor is None or hasattr(executor, "submit")
    ):
        raise TypeError(
            f"executor must be an instance of concurrent.futures.Executor: {executor!r}"
        )
    total = len(graphs) if isinstance(graphs, Sized) else None
    batches = _batches(iter(graphs), objective, weight)
    if executor is None:
        finished = _on_threads(batches)
    else:
        finished = _in_order(
            batches, lambda batch: executor.submit(_work, batch.task), EXECUTOR_BATCHES
        )
    return _solutions(finished, objective, progress, total)


@dataclass
class _Task:
    """What a worker gets. Dask would search a bare list for tasks of its own."""

    problems: list[Problem] = field(default_factory=list)
    # Dask runs equal tasks as one, so cancelling one stream's would cancel another's.
    identity: UUID = field(default_factory=uuid4)


@dataclass
class _Batch:
    first: int  # the position of its first graph
    graphs: list[Snapshot] = field(default_factory=list)
    task: _Task = field(default_factory=_Task)
    size: int = 0
    error: Exception | None = None  # from reading the graph after its last


Finished: TypeAlias = Generator[tuple[_Batch, Outcome], None, None]


def _batches(
    graphs: Iterator[Graph], objective: Objective, weight: WeightSpec
) -> Iterator[_Batch]:
    """Batches of converted graphs. An error ends them, and travels with the last."""
    batch = _Batch(0)
    try:
        for G in graphs:
            graph = read_graph(G, objective, weight)
            batch.task.problems.append(pose(graph, objective))
            batch.graphs.append(graph)
            batch.size += len(graph) + len(graph.csr.indices)
            if len(batch.graphs) == BATCH_GRAPHS or batch.size >= BATCH_SIZE:
                yield batch
                batch = _Batch(batch.first + len(batch.graphs))
    except Exception as error:
        batch.error = error
    if batch.graphs or batch.error is not None:
        yield batch


def _work(task: _Task) -> Outcome:
    """Solve a batch on one of the caller's workers."""
    return _until_error(prove(problem, None) for problem in task.problems)


def _work_here(batch: _Batch, stop: threading.Event) -> Outcome:
    """Solve and label a batch on a local thread.

    Labelling in the calling thread would make it compete with the workers for their
    cores, while they wait for the GIL that it holds.
    """

    def check(done: int, total: int) -> None:
        if stop.is_set():
            raise CancelledError

    def solve(graph: Snapshot, problem: Problem) -> Solution:
        check(0, 0)
        return label(graph, problem.objective, prove(problem, check))

    return _until_error(map(solve, batch.graphs, batch.task.problems))


def _until_error(work: Iterator[Proof | Solution]) -> Outcome:
    answers = []
    try:
        for answer in work:
            answers.append(answer)
    except Exception as error:
        return answers, error
    return answers, None


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _on_threads(batches: Iterator[_Batch]) -> Finished:
    # Signals reach the main thread only, so it tells the others when to give up.
    stop = threading.Event()

    def submit(batch: _Batch) -> Future[Outcome]:
        is_large = batch.size >= THREAD_SIZE * len(batch.graphs)
        if is_large and (started := threads.offer(lambda: _work_here(batch, stop))):
            return started
        solved: Future[Outcome] = Future()
        solved.set_result(_work_here(batch, stop))
        return solved

    with Threads(_cores()) as threads:
        try:
            yield from _in_order(batches, submit, 2 * _cores())
        finally:
            stop.set()


def _in_order(
    batches: Iterator[_Batch], submit: Callable[[_Batch], Future[Outcome]], window: int
) -> Finished:
    """Each batch with its outcome, in order, with at most `window` in flight."""
    flying: deque[tuple[_Batch, Future[Outcome]]] = deque()

    def land() -> tuple[_Batch, Outcome]:
        batch, future = flying[0]
        try:
            outcome = result_of(future)
        except Exception as error:
            error.add_note(
                f"The executor failed on a batch of {len(batch.graphs)} graph(s)."
            )
            outcome = [], error
        flying.popleft()
        return batch, outcome

    try:
        for batch in batches:
            flying.append((batch, submit(batch)))
            while flying and (len(flying) >= window or flying[0][1].done()):
                yield land()
        while flying:
            yield land()
    finally:
        for _, future in flying:
            future.cancel()


def _solutions(
    finished: Finished,
    objective: Objective,
    progress: Callable[[int, int | None], object] | None,
    total: int | None,
) -> Iterator[Solution]:
    with closing(finished):
        for batch, (answers, error) in finished:
            for offset, answer in enumerate(answers):
                if isinstance(answer, Proof):
                    answer = label(batch.graphs[offset], objective, answer)
                if progress is not None:
                    progress(batch.first + offset + 1, total)
                yield answer
            if (error := batch.error if error is None else error) is not None:
                raise _at_position(error, batch.first + len(answers))


def _at_position(error: Exception, position: int) -> Exception:
    """`error`, of the same type, naming the graph."""
    where = f"graph at position {position}"
    if len(error.args) == 1 and error.args[0] == str(error):
        error.args = (f"{where}: {error}",)
    else:
        error.add_note(f"Raised for the {where}.")
    vars(error)["position"] = position
    return error
