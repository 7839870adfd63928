"""SciPy's ``cdist``, in which no thread may be when the program ends.

Python stops a daemon thread that asks for the GIL by unwinding its stack, and within
``cdist`` that aborts the process. So the end of the program waits for the calls under
way, which take milliseconds, and other threads can start no more.
"""

import atexit
import threading
import time
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import distance

_LONGEST_WAIT: Final = 2.0  # seconds; a forked child inherits calls that never end

_inside: Final[set[int]] = set()  # the threads that are in `cdist`
_ending: Final[set[int]] = set()  # the thread that ends the program, once it does


def cdist(A: Any, B: Any, metric: Any, **scales: Any) -> NDArray[np.float64]:
    thread = threading.get_ident()
    if not callable(metric):  # a function is called from Python, and may take long
        _inside.add(thread)
    try:
        if _ending and thread not in _ending:
            _inside.discard(thread)
            threading.Event().wait()
        block: NDArray[np.float64] = distance.cdist(A, B, metric, **scales)
        return block
    finally:
        _inside.discard(thread)


class _Gate:
    """Closes when ``atexit`` drops it, which is after all the handlers have run.

    Any sooner, a handler that waits for a daemon thread's answer would wait for ever.
    A forked worker drops the handlers without running them, and its gate stays open.
    """

    has_run = False

    def __call__(self) -> None:
        self.has_run = True

    def __del__(self) -> None:
        if not self.has_run:
            return
        _ending.add(threading.get_ident())
        deadline = time.monotonic() + _LONGEST_WAIT
        while _inside and time.monotonic() < deadline:
            time.sleep(0.001)


atexit.register(_Gate())
