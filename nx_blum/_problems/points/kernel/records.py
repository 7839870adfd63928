"""The records of the searches among points, and their conventions.

Nodes. Each stands for a point, and of two sides the smaller comes first. The nodes
take turns as the *query*, which looks for pairs with *targets*.

Units. Distances are doubles. All else is an integer, doubled as the solver's duals are.

Radii. The *radius* of a node is the shift less its weight. A pair's *violation*, the
negative of its slack, is the radii of its ends, less the weight of the odd sets that
hold both, less its distance. The duals cover a pair just if that is not positive.
"""

from dataclasses import dataclass
from typing import Final

from ...._native.prelude import Index

# The metrics, in the order of `nx_blum._graph.points.metrics.SPATIAL`.
EUCLIDEAN: Final = 0
SQEUCLIDEAN: Final = 1
CITYBLOCK: Final = 2
CHEBYSHEV: Final = 3


@dataclass
class Box:
    """A run of targets. NumPy holds it as a row of four int32s."""

    start: Index = 0
    end: Index = 0
    child: Index = 0  # the first of two, which follow the box itself; or NONE
    parent: Index = 0  # or NONE
