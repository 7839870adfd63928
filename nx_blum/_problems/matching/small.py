"""`weighted.optimum` for a small graph, with the same result and without NumPy.

On a few dozen nodes the layers take longer than the solver, and to import NumPy takes
longer than thousands of such calls.
"""

from array import array
from functools import partial
from typing import Any, Final

from ..._core.cardinality.tuning import MAX_PASSES
from ..._graph.names import Objective
from ..._native.loader import load
from .gains import Gains, narrowest_core
from .strategy import Strategy

_STRATEGY: Final = Strategy()
_FREE: Final = array("i", [-1])
_NO_BARRIER: Final = array("b")


def small_mates(graph: tuple[Any, ...], objective: Objective) -> "array[int]":
    """The best matching of a `graph` from ``read_small``."""
    indptr, indices, values, exponent, low, high = graph
    mate = _FREE * (n := len(indptr) - 1)
    negate, shift, greatest, bound = Gains.of(n, low, high, objective)
    if low == high and greatest > 0:
        core = load("nx_blum._core._cardinality")
        core.CardinalitySolver(indptr, indices, mate, None).run_auto(MAX_PASSES)
        return mate
    find = None
    if objective != "max_weight" and n >= _STRATEGY.barrier_nodes:
        find = partial(_find_barrier, indptr, indices)
    core = narrowest_core(bound)
    source = core.Source(indptr, indices, values, exponent, negate, shift, bound)
    solver = core.WeightedSolver(source, 2 * greatest + 2, mate, None, _STRATEGY)
    solver.solve(_NO_BARRIER, find, False, False)
    solver.write_mates()
    return mate


def _find_barrier(indptr: Any, indices: Any) -> Any:
    from ..._graph.csr import Csr
    from .weighted import find_barrier

    return find_barrier(Csr(indptr, indices), None)
