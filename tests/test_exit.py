"""A program ends cleanly while daemon threads are solving."""

import pytest

from .support import run_python

PROGRAM = """
import threading, time
import networkx as nx, numpy as np, scipy.sparse as sp
import nx_blum
from nx_blum import csgraph

class Slow:
    '''Keeps the ending interpreter alive, until each thread has asked for the GIL.'''
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

def repeat(call, started):
    started.set()
    while True:
        call()

rng = np.random.default_rng(0)
u, v = rng.integers(100_000, size=(2, 400_000))
A = sp.triu(sp.coo_array((rng.random(len(u)), (u, v))), 1)
cost = np.outer(*rng.random((2, 1200)))
plane, wide = rng.random((50_000, 2)), rng.random((1500, 200))
for call in {calls}:
    started = threading.Event()
    threading.Thread(target=repeat, args=(call, started), daemon=True).start()
    started.wait()
time.sleep(0.5)
sp.slow = Slow()  # the threads keep this module's own names alive
"""
CALLS = {
    "compiled": """[
        lambda: csgraph.linear_sum_assignment(cost),
        lambda: csgraph.linear_sum_assignment(cost, progress=lambda *_: time.sleep(.1)),
        lambda: nx_blum.pair_points(plane),
        lambda: csgraph.min_weight_matching(A.tocsr()[:99_000, :99_000]),
    ]""",
    "scipy": "[lambda: nx_blum.pair_points(wide, metric='canberra')] * 2",
}


@pytest.mark.parametrize("calls", CALLS)
def test_the_exit_status_is_zero(calls):
    assert run_python(PROGRAM.format(calls=CALLS[calls])) == ""


def test_a_handler_at_exit_can_wait_for_a_daemon_thread():
    """These are registered before nx_blum's own, so they run later."""
    program = """
    import atexit, queue, threading
    jobs, answers = queue.Queue(), queue.Queue()
    atexit.register(lambda: print(answers.get(timeout=60)))
    atexit.register(jobs.put, [[1, 2], [3, 4]])
    from nx_blum import pair_points
    def work():
        answers.put(pair_points(jobs.get(), metric="canberra"))
    threading.Thread(target=work, daemon=True).start()
    """
    assert run_python(program) == "[1 0]"


def test_threads_go_on_when_the_handlers_are_dropped():
    """As in a worker that multiprocessing forks, from Python 3.13 on."""
    program = """
    import atexit, threading
    from nx_blum import pair_points
    def work():
        print(pair_points([[1, 2], [3, 4]], metric="canberra"))
    work()
    atexit._clear()
    (thread := threading.Thread(target=work, daemon=True)).start()
    thread.join(20)
    """
    assert run_python(program).split("\n") == ["[1 0]"] * 2
