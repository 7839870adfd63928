"""What every suite shares: the options, the clock and the result table."""

import gc
import math
import re
import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from operator import itemgetter
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Options:
    graphs: Path | None  # the folder of public graphs
    only: str  # run the rows whose name holds this text
    repeats: int
    plots: Path | None  # where to draw


def median_time(
    run: Callable[[], T],
    repeats: int = 1,
    clock: Callable[[], float] = time.process_time,
) -> tuple[float, T]:
    """Return the median time of `repeats` runs, and the result.

    Calls shorter than 20 ms are run in batches, and the mean of a batch counts.
    """
    times: list[float] = []
    batch = 1
    while len(times) < repeats:
        gc.collect()
        start = clock()
        for _ in range(batch):
            result = run()
        elapsed = clock() - start
        if elapsed < 0.02 and not times:
            batch *= 4
        else:
            times.append(elapsed / batch)
    return statistics.median(times), result


def in_turns(
    timings: Sequence[Callable[[], tuple[float, T]]], rounds: int
) -> list[tuple[float, T]]:
    """Return the median outcome of each timing, when they run in turn.

    A slow spell of the machine then hits both sides of a close ratio.
    """
    outcomes = [[timing() for timing in timings] for _ in range(rounds)]
    return [median_run(runs) for runs in zip(*outcomes, strict=True)]


def median_run(runs: Iterable[T]) -> T:
    """Of tuples that start with a time, the one in the middle, or just after it."""
    ordered = sorted(runs, key=itemgetter(0))
    return ordered[len(ordered) // 2]


def in_a_new_process(function: Callable[..., T], *arguments: object) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(function, *arguments).result()


def time_and_peak(run: Callable[[], T]) -> tuple[float, int, T]:
    """Return the time of one run, its peak of further bytes, and the result (Linux)."""
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    resident, start = _status_bytes("VmRSS"), time.process_time()
    result = run()
    return time.process_time() - start, _status_bytes("VmHWM") - resident, result


def _status_bytes(field: str) -> int:
    status = Path("/proc/self/status").read_text()
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", status)[1])


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{figure(seconds / size, 3)} {unit}"
    return f"{figure(seconds * 1e6, 3)} µs"


def figure(value: float, digits: int = 2) -> str:
    """Round to so many significant digits."""
    rounded = float(f"{value:.{digits}g}")
    first = math.floor(math.log10(abs(rounded))) if rounded else 0
    return f"{rounded:,.{max(digits - 1 - first, 0)}f}"


def require(holds: bool, what: str) -> None:
    if not holds:
        raise AssertionError(what)


class Table:
    """A Markdown table that prints each row as it is measured."""

    def __init__(self, *headings: str) -> None:
        self.lines: list[str] = []
        self.add(*headings)
        self.add("---", *["--:"] * (len(headings) - 1))

    def add(self, *cells: str) -> None:
        self.lines.append("| " + " | ".join(cells) + " |")
        print(self.lines[-1], flush=True)
