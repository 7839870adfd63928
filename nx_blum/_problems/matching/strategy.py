"""The choices that the weighted solver reads when it is made."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..._core.weighted import tuning


def _augment_from(*arguments: Any) -> Any:
    from . import cardinality  # not before it is needed; see `small`

    return cardinality.augment_from(*arguments)


class Strategy(NamedTuple):
    """Choices that change the time of a solve, and never the optimum.

    With them the tests force an addition on a small graph, and the benchmarks omit it.
    """

    core: Any = None  # a build of the solver; by default the narrowest safe one
    engine: Callable[..., Any] = _augment_from  # for the tight graph
    bid_rounds: int = tuning.BID_ROUNDS
    solo_budget: int = tuning.SOLO_BUDGET
    turn: int = tuning.TURN
    tie_share: int = tuning.TIE_SHARE
    tied_trees: int = tuning.TIED_TREES
    patience: int = tuning.PATIENCE
    leftover_roots: int = tuning.LEFTOVER_ROOTS
    size_first_margin: int = tuning.SIZE_FIRST_MARGIN
    fit_nodes: int = tuning.FIT_NODES
    coarse_nodes: int = tuning.COARSE_NODES
    barrier_nodes: int = tuning.BARRIER_NODES
    last_tree_steps: int = tuning.LAST_TREE_STEPS
    allowance: int = tuning.ALLOWANCE
    dense_degree: int = tuning.DENSE_DEGREE
    quota: int = tuning.QUOTA
