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


LONG_CALLS = {
    "plane": ((60_001, 2), "euclidean"),
    "many columns": ((3000, 100), "cityblock"),
    "blocks": ((4000, 5), "mahalanobis"),
    "function": ((500, 2), lambda u, v: abs(u[0] - v[0])),
}


@timers
@pytest.mark.parametrize("name", LONG_CALLS)
def test_progress_and_ctrl_c_work_throughout(name):
    shape, metric = LONG_CALLS[name]
    X = np.random.default_rng(0).random(shape)
    pair_points(X[:9], metric=metric)
    calls, moments = [], [time.thread_time()]

    def report(*call):
        calls.append(call)
        moments.append(time.thread_time())

    gc.freeze()
    pair_points(X, metric=metric, progress=report)
    gc.unfreeze()
    assert max(np.diff(moments)) < 0.2
    assert calls == sorted(calls) and calls[-2] < calls[-1] == (len(X), len(X))
    with pytest.raises(KeyboardInterrupt), signals(interrupt, 0.02):
        while True:
            pair_points(X, metric=metric)
    with pytest.raises(ZeroDivisionError):
        pair_points(X, metric=metric, progress=lambda done, total: 1 / 0)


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
