"""The tests of NetworkX that pin one of several optima.

Its harness demands that a returned graph equal NetworkX's own, edge for edge. The
project's tests check the optimum of each case here.
"""

from collections.abc import Iterable
from importlib import import_module
from typing import Any, Final

# By the name of the file, and of the test or doctest.
PINNED: Final = {
    ("test_euler.py", "test_on_complete_graph"),
    ("euler.py", "networkx.algorithms.euler.eulerize"),
    ("test_regular.py", "test_k_factor_complete"),
    ("test_regular.py", "test_k_factor_grid"),
    ("test_regular.py", "test_k_factor1"),  # these three in NetworkX 3.4
    ("test_regular.py", "test_k_factor2"),
    ("test_regular.py", "test_k_factor5"),
    ("regular.py", "networkx.algorithms.regular.k_factor"),
}


def on_start_tests(items: Iterable[Any]) -> None:
    """Mark them as expected failures. Not strictly, as a tie may fall the same way."""
    mark = import_module("pytest").mark.xfail(
        reason="pins one of several optima", strict=False
    )
    for item in items:
        if (item.path.name, item.name.partition("[")[0]) in PINNED:
            item.add_marker(mark)
