"""NetworkX's own tests against the backend, with proof that they reached it."""

import json
import os
import subprocess
import sys
from pathlib import Path

from nx_blum._dispatch.ties import PINNED

MODULES = [
    "tests.test_matching",
    "tests.test_covering",
    "tests.test_euler",
    "tests.test_regular",
    "bipartite.tests.test_matching",
    "bipartite.tests.test_covering",
    "bipartite.tests.test_extendability",
    "approximation.tests.test_matching",
    "approximation.tests.test_dominating_set",
    "approximation.tests.test_traveling_salesman",
    # For their doctests.
    "euler",
    "approximation.traveling_salesman",
]
# Lower bounds, since the modules grow with each version of NetworkX.
LEAST_CALLS = {
    "max_weight_matching": 30,
    "min_weight_matching": 25,
    "maximal_matching": 10,
    "is_matching": 10,
    "is_maximal_matching": 10,
    "is_perfect_matching": 10,
    "min_edge_cover": 5,
    "bipartite_min_edge_cover": 3,
    "hopcroft_karp_matching": 12,
    "eppstein_matching": 4,
    "minimum_weight_full_matching": 6,
    "to_vertex_cover": 4,
    "eulerize": 7,
    "k_factor": 5,
    "christofides": 4,
    "traveling_salesman_problem": 15,
}


def test_networkx_modules_pass_through_the_backend(tmp_path):
    counts = tmp_path / "counts.json"
    paths = [str(Path(__file__).parent), os.environ.get("PYTHONPATH", "")]
    done = subprocess.run(
        [
            *(sys.executable, "-m", "pytest", "-q", "-rx", "-p", "no:cacheprovider"),
            *("-p", "call_counter", "--doctest-modules", "--pyargs"),
            *(f"networkx.algorithms.{module}" for module in MODULES),
        ],
        cwd=tmp_path,
        env={
            **os.environ,
            "NETWORKX_TEST_BACKEND": "blum",
            "NETWORKX_FALLBACK_TO_NX": "True",
            "NX_BLUM_CALL_COUNTS": str(counts),
            "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        },
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    expected = [line for line in done.stdout.splitlines() if line.startswith("XFAIL")]
    names = {line.split()[1].partition("[")[0] for line in expected}
    assert len(names) <= len(PINNED), done.stdout
    assert all(line.endswith("one of several optima") for line in expected), done.stdout
    calls = json.loads(counts.read_text())
    assert all(calls.get(name, 0) >= least for name, least in LEAST_CALLS.items()), (
        calls
    )
