"""Build and run the driver for LEMON (Debian: ``liblemon-dev``)."""

import functools
import os
import subprocess
from pathlib import Path
from typing import NamedTuple

import numpy as np

from .instance import Instance

SOURCE = Path(__file__).with_name("lemon_driver.cpp")
DRIVER = SOURCE.parent.parent / "build" / "lemon_driver"


class Outcome(NamedTuple):
    seconds: float
    pairs: int
    weight: int
    peak_bytes: int


@functools.cache
def _driver() -> Path:
    if not DRIVER.exists() or DRIVER.stat().st_mtime < SOURCE.stat().st_mtime:
        DRIVER.parent.mkdir(exist_ok=True)
        compiler = os.environ.get("CXX", "c++").split()
        flags = ["-O3", "-DNDEBUG", "-std=c++17", "-w"]
        if subprocess.call([*compiler, *flags, SOURCE, "-llemon", "-o", DRIVER]):
            raise SystemExit("cannot build the peer: apt-get install liblemon-dev")
    return DRIVER


def _run(graph: Instance, problem: str) -> Outcome:
    edges = np.column_stack([graph.u, graph.v, graph.weight]).astype(np.int64)
    data = np.array([graph.n, len(edges)], np.int64).tobytes() + edges.tobytes()
    done = subprocess.run(
        [_driver(), problem], input=data, capture_output=True, check=True
    )
    seconds, *numbers = done.stdout.split()
    return Outcome(float(seconds), *map(int, numbers))


def solve(graph: Instance, problem: str) -> Outcome:
    """Solve "cardinality", "max", "min" (perfect) or "min-largest".

    LEMON has no solver for the last, the lightest of the largest matchings. It
    gets ``MaxWeightedMatching`` on a large constant minus each weight.
    """
    if problem != "min-largest":
        return _run(graph, problem)
    bonus = graph.n * int(graph.weight.max()) + 1
    outcome = _run(graph._replace(weight=bonus - graph.weight), "max")
    return outcome._replace(weight=outcome.pairs * bonus - outcome.weight)
