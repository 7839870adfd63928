"""Threads that start only if there is room, and a wait that Ctrl-C can end."""

import mmap
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Final, TypeVar

import numpy as np

from .._graph.compiled import graph_kernel

T = TypeVar("T")

# The address space that a new thread may ask for: a stack, and a heap of its own.
ROOM: Final = 160 << 20
# The seconds that Ctrl-C may have to wait. On Windows it cannot end a wait for a lock.
LONGEST_WAIT: Final = 0.04


class Threads(ThreadPoolExecutor):
    """Short of memory, a thread aborts the process as it starts, or fails to start."""

    def __init__(self, count: int) -> None:
        super().__init__(count, "nx_blum", _claim_storage)
        self._refused = False

    def offer(self, work: Callable[[], T]) -> Future[T] | None:
        """The future of `work`, or None if the caller must do it.

        A thread may still do refused work too, so it must have no side effects.
        """
        if self._refused or not _has_room():
            return None
        try:
            return self.submit(work)
        except RuntimeError:  # the system starts no more threads
            self._refused = True
            return None


def result_of(future: Future[T]) -> T:
    """``future.result()``, in short waits between which signals are handled."""
    while not future.done():
        with suppress(TimeoutError):
            return future.result(LONGEST_WAIT)
    return future.result()


def _has_room() -> bool:
    """Whether `ROOM` can be reserved. No page of it is touched."""
    try:
        mmap.mmap(-1, ROOM, access=mmap.ACCESS_COPY).close()
    except (OSError, MemoryError):
        return False
    return True


def _claim_storage() -> None:
    """Take the thread's storage in each library now; failing at that later aborts."""
    graph_kernel.claim_thread_storage()
    np.format_float_positional(0.5)  # whose scratch space is in NumPy's
