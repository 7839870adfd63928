"""Peak memory beyond the input, each solve in a fresh process. Needs Linux."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import scipy.sparse

from .. import lemon, rows
from ..harness import (
    Options,
    Table,
    duration,
    figure,
    in_a_new_process,
    median_run,
    time_and_peak,
)
from ..ours import SOLVERS, prove

INSTANCES = [
    ("cardinality", rows.random, 300_000),
    ("max", rows.random, 100_000),
    ("min", rows.planted, 100_000),
    ("max", rows.random, 2_000_000),
]
LEMON_NODES = 300_000  # beyond this it needs minutes


def _solve(problem: str, file: Path) -> tuple[float, int, np.ndarray]:
    A = scipy.sparse.load_npz(file)
    SOLVERS[problem](A[:100, :100])  # loads the code
    return time_and_peak(partial(SOLVERS[problem], A))


def run(options: Options) -> Table:
    table = Table("Random graph", "Time", "Bytes per edge", "LEMON's", "Times less")
    for problem, make, n in INSTANCES:
        graph = make(n)
        edges = len(graph.u)
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "graph.npz")
            scipy.sparse.save_npz(file, graph.to_csr(), compressed=False)
            runs = (
                in_a_new_process(_solve, problem, file) for _ in range(options.repeats)
            )
            seconds, peak, mate = median_run(runs)
        prove(graph, problem, mate)
        beside = "", ""
        if n <= LEMON_NODES:
            peer = lemon.solve(graph, problem).peak_bytes
            beside = figure(peer / edges), figure(peer / peak)
        name = f"{problem}: {n:,} nodes, {edges:,} edges"
        table.add(name, duration(seconds), figure(peak / edges), *beside)
    return table
