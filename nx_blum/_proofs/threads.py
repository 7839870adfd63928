"""A pool of threads that takes work only while the system has room for them."""

import mmap
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Final, TypeVar

import numpy as np

from .._graph.compiled import graph_kernel

T = TypeVar("T")

# The address space that a new thread may ask for: a stack, and a heap of its own.
ROOM: Final = 160 << 20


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
