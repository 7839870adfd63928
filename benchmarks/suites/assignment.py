"""Dense assignment beside the fastest of SciPy, lapjv and POT."""

import itertools
import math
import multiprocessing
import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.optimize

from nx_blum.csgraph import linear_sum_assignment

from ..cost_matrices import FAMILIES, LITTLE_CONTEST, MUCH_CONTEST, Family, Matrix
from ..harness import Options, Table, duration, figure, in_turns, require

Solver = Callable[[Matrix], Any]

SIZES = (10, 100, 1000)
VARIANT_ROWS = 300
SHAPES = {"square": (1, 1), "wide": (1, 1.3), "tall": (1.3, 1)}
TYPES: dict[str, Callable[[Matrix], Matrix]] = {
    "float64": lambda cost: cost,
    "float32": lambda cost: cost.astype(np.float32),
    "int64": lambda cost: np.rint(cost * 1000).astype(np.int64),
}
KEYWORDS = ("plain", "maximize", "limit")


def _scipy(cost: Matrix) -> Any:
    return scipy.optimize.linear_sum_assignment(cost)


def _lapjv(cost: Matrix) -> Any:
    import lap

    return lap.lapjv(cost, return_cost=False)


def _pot(cost: Matrix) -> Any:
    """One more row takes the spare columns, at no cost."""
    import ot

    cost = cost.T if cost.shape[0] > cost.shape[1] else cost
    n, m = cost.shape
    supply, cost = np.ones(n), np.asarray(cost - cost.min(), float, "C")
    if n < m:
        supply, cost = np.r_[supply, m - n], np.vstack([cost, np.zeros(m)])
    return ot.emd(supply, np.ones(m), cost, numItermax=10**9)


def _timed(call: Callable[[], Any]) -> tuple[float, None]:
    """The mean of as many calls as take 5 ms."""
    calls, start = 0, time.process_time()
    while (elapsed := time.process_time() - start) < 0.005:
        for _ in range(calls + 1):
            call()
        calls += calls + 1
    return elapsed / calls, None


def _ends(call: Callable[[], Any], seconds: float) -> bool:
    """On some matrices of floats lapjv never ends."""
    process = multiprocessing.get_context("fork").Process(target=call)
    process.start()
    process.join(seconds)
    has_ended = not process.is_alive()
    process.kill()
    process.join()
    return has_ended


def _fastest_peer(cost: Matrix) -> Solver:
    times = {peer: _timed(partial(peer, cost))[0] for peer in (_scipy, _pot)}
    is_square = cost.shape[0] == cost.shape[1]  # lapjv would pad a rectangle
    if is_square and _ends(partial(_lapjv, cost), 0.1 + 2 * min(times.values())):
        times[_lapjv] = _timed(partial(_lapjv, cost))[0]
    return min(times, key=times.__getitem__)


def _race(cost: Matrix, keyword: str, repeats: int) -> tuple[float, float]:
    """Our time and the peer's, which gets a matrix that has the keyword worked in."""
    ours, plain, limit = partial(linear_sum_assignment, cost), cost, 0.0
    if keyword == "maximize":
        ours, plain = partial(ours, maximize=True), -cost
    elif keyword == "limit":
        limit = float(np.median(cost))
        ours = partial(ours, limit=limit)
        plain = np.minimum(cost.astype(float) - limit, 0)
    best, total = (math.fsum(plain[pairs]) for pairs in (_scipy(plain), ours()))
    slack = 1e-9 * float(abs(plain).max())
    require(best - slack <= total <= best + slack * (keyword == "limit"), "they differ")
    timings = [
        partial(_timed, ours),
        partial(_timed, partial(_fastest_peer(plain), plain)),
    ]
    (our_time, _), (their_time, _) = in_turns(timings, repeats)
    return our_time, their_time


def _warm_up() -> None:
    for peer in _scipy, _lapjv, _pot, linear_sum_assignment:
        peer(np.eye(99))


def _add_group(table: Table, families: dict[str, Family], options: Options) -> None:
    ratios: dict[int, list[float]] = {n: [] for n in SIZES}
    for name, family in families.items():
        if options.only not in name:
            continue
        cells = []
        for n in SIZES:
            cost = family(np.random.default_rng(n), n, n)
            ours, theirs = _race(cost, "plain", options.repeats)
            ratios[n].append(theirs / ours)
            cells += duration(ours), figure(theirs / ours)
        table.add(name, *cells)
    for name, summary in ("geometric mean", statistics.geometric_mean), ("worst", min):
        if not options.only:
            cells = [("", f"**{figure(summary(ratios[n]))}**") for n in SIZES]
            table.add(f"**{name}**", *itertools.chain(*cells))


def run(options: Options) -> Table:
    _warm_up()
    headings = [text for n in SIZES for text in (f"{n:,} rows", "Times faster")]
    table = Table("Costs", *headings)
    for families in LITTLE_CONTEST, MUCH_CONTEST:
        _add_group(table, families, options)
    return table


def run_variants(options: Options) -> Table:
    """Each family in each shape, with each type and each keyword."""
    _warm_up()
    table = Table("Costs", "Times faster, mean", "Worst", "The worst variant")
    every: list[tuple[float, str]] = []

    def add(name: str, ratios: list[tuple[float, str]]) -> None:
        mean = statistics.geometric_mean(ratio for ratio, _ in ratios)
        table.add(name, figure(mean), figure(min(ratios)[0]), min(ratios)[1])

    for name, family in FAMILIES.items():
        if options.only not in name:
            continue
        ratios = []
        for shape, kind, keyword in itertools.product(SHAPES, TYPES, KEYWORDS):
            n, m = (round(VARIANT_ROWS * factor) for factor in SHAPES[shape])
            cost = TYPES[kind](family(np.random.default_rng(n + m), n, m))
            ours, theirs = _race(cost, keyword, options.repeats)
            ratios.append((theirs / ours, f"{shape}, {kind}, {keyword}"))
        add(name, ratios)
        every += ratios
    if not options.only:
        add("**all**", every)
    return table
