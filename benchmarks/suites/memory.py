"""Peak memory beyond the input, each solve in a fresh process. Needs Linux."""

import re
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import scipy.sparse

from .. import lemon, rows
from ..harness import Options, Table, duration, figure
from ..ours import SOLVERS, prove

INSTANCES = [
    ("cardinality", rows.random, 300_000),
    ("max", rows.random, 100_000),
    ("min", rows.planted, 100_000),
    ("max", rows.random, 2_000_000),
]
LEMON_NODES = 300_000  # beyond this it needs minutes


def _status_bytes(field: str) -> int:
    status = Path("/proc/self/status").read_text()
    return 1024 * int(re.search(rf"{field}:\s*(\d+)", status)[1])


def _solve(problem: str, file: Path) -> tuple[float, int, np.ndarray]:
    A = scipy.sparse.load_npz(file)
    SOLVERS[problem](A[:100, :100])  # loads the code
    Path("/proc/self/clear_refs").write_text("5")  # resets the peak
    resident, start = _status_bytes("VmRSS"), time.process_time()
    mate = SOLVERS[problem](A)
    return time.process_time() - start, _status_bytes("VmHWM") - resident, mate


def run(options: Options) -> Table:
    table = Table("Random graph", "Time", "Bytes per edge", "LEMON's", "Times less")
    for problem, make, n in INSTANCES:
        graph = make(n)
        edges = len(graph.u)
        with (
            tempfile.TemporaryDirectory() as folder,
            ProcessPoolExecutor(1, get_context("spawn")) as process,
        ):
            file = Path(folder, "graph.npz")
            scipy.sparse.save_npz(file, graph.to_csr(), compressed=False)
            seconds, peak, mate = process.submit(_solve, problem, file).result()
        prove(graph, problem, mate)
        beside = "", ""
        if n <= LEMON_NODES:
            peer = lemon.solve(graph, problem).peak_bytes
            beside = figure(peer / edges), figure(peer / peak)
        name = f"{problem}: {n:,} nodes, {edges:,} edges"
        table.add(name, duration(seconds), figure(peak / edges), *beside)
    return table
