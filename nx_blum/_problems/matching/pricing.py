"""Pricing: the optimum of a graph with too many edges to hand to the solver.

The solver sees a few of them. Round by round it gets some that its duals do not cover.
Once there are none, the duals prove its matching best in the whole graph.
"""

from collections.abc import Callable
from typing import TypeAlias

from ..._graph.csr import Csr, Indices, IntegerWeights
from .weighted import Duals, OpenOptimum

# Edges as `OpenOptimum.add` takes them.
Batch: TypeAlias = tuple[Csr, IntegerWeights]


def priced_mates(
    optimum: OpenOptimum, uncovered: Callable[[Duals], Batch | None]
) -> Indices | None:
    """Add what `uncovered` finds until that is empty, and return the mates.

    It must find an edge if the duals leave any uncovered. Or it gives up by returning
    None, which is then the result.
    """
    while (batch := uncovered(optimum.duals())) is not None:
        rows, weights = batch
        if not len(rows.indices):
            return optimum.finish()
        optimum.add(rows, weights)
    return None
