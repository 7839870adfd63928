"""Memory, progress and Ctrl-C in `pair_points`."""

import gc
import time
import tracemalloc

import numpy as np
import pytest

from nx_blum import pair_points

from .test_resources import interrupt, plain_linux, run_capped, signals, timers


@pytest.mark.parametrize("metric", ["euclidean", "canberra"])
def test_memory_is_far_below_that_of_the_matrix(metric):
    X = np.random.default_rng(0).random((5000, 2))
    pair_points(X[:9], metric=metric)
    tracemalloc.start()
    pair_points(X, metric=metric)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * len(X) ** 2 / 10


def test_a_matrix_product_needs_no_matrix():
    X = np.random.default_rng(0).normal(size=(8000, 8))
    pair_points(X[:9], metric="cosine")
    tracemalloc.start()
    pair_points(X, metric="cosine")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * len(X) ** 2 / 10


def uniform(*shape):
    return np.random.default_rng(shape).random(shape)


LONG_CALLS = {
    "plane": (lambda: [uniform(60_001, 2)], "euclidean"),
    "many columns": (lambda: [uniform(3000, 100)], "cityblock"),
    "blocks": (lambda: [uniform(4000, 5)], "canberra"),
    "product": (lambda: [uniform(4000, 5)], "mahalanobis"),
    "function": (lambda: [uniform(500, 2)], lambda u, v: abs(u[0] - v[0])),
    "line": (lambda: [uniform(400_000), uniform(410_000)], "sqeuclidean"),
    "equal rows": (lambda: uniform(2, 90_000, 2) // 0.02, "euclidean"),
    "apart": (lambda: [uniform(2000, 2), uniform(2001, 2) + 0.3], "euclidean"),
}


@timers
@pytest.mark.parametrize("name", LONG_CALLS)
def test_progress_and_ctrl_c_work_throughout(name):
    make, metric = LONG_CALLS[name]
    sides = make()
    n = sum(map(len, sides))
    pair_points(*(side[:9] for side in sides), metric=metric)
    calls, moments = [], [time.thread_time()]

    def report(*call):
        calls.append(call)
        moments.append(time.thread_time())

    gc.freeze()
    pair_points(*sides, metric=metric, progress=report)
    gc.unfreeze()
    assert max(np.diff(moments)) < 0.2
    assert calls == sorted(calls) and calls[-2] < calls[-1] == (n, n)
    with pytest.raises(KeyboardInterrupt), signals(interrupt, 0.02):
        while True:
            pair_points(*sides, metric=metric)
    with pytest.raises(ZeroDivisionError):
        pair_points(*sides, metric=metric, progress=lambda done, total: 1 / 0)


@plain_linux
def test_running_out_of_memory_is_a_memory_error():
    messages = run_capped("""
X = np.random.default_rng(0).random((10_000, 2))
nx_blum.pair_points(X[:9])
for room in range(0, 30, 2):
    used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    cap(used + room * 2**20)
    attempt(nx_blum.pair_points, X)
    cap(resource.RLIM_INFINITY)
attempt(nx_blum.pair_points, X)
""")
    assert set(messages) == {"MemoryError", "solved"} and messages[-1] == "solved"
