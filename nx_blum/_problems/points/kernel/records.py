"""The records of the searches among points, and their conventions.

Nodes. Each stands for a point, and of two sides one comes first. The nodes
take turns as the *query*, which looks for pairs with *targets*.

Units. Distances are doubles. All else is an integer, doubled as the solver's duals are.

Radii. The *radius* of a node is the shift less its weight. A pair's *violation*, the
negative of its slack, is the radii of its ends, less the weight of the odd sets that
hold both, less its distance. The duals cover a pair just if that is not positive.
"""

from dataclasses import dataclass
from typing import Final

from ...._native.prelude import Double, Index, Long

DIGIT_BITS: Final = 11  # of a radix sort, whose counts then stay in the first cache
# Pivots take time by the targets, so more routes than this make no longer blocks.
ROUTES_PER_TARGET: Final = 64


@dataclass
class Box:
    """A run of targets. NumPy holds it as a row of four int32s."""

    start: Index = 0
    end: Index = 0
    child: Index = 0  # the first of two, which follow the box itself; or NONE
    parent: Index = 0  # or NONE


@dataclass
class Axis:
    """A box along one axis, with the slope of its plane."""

    centre: Double = 0
    half_side: Double = 0
    slope: Double = 0


@dataclass
class Keyed:
    key: Long = 0
    position: Index = 0


@dataclass
class Stretch:
    """A run of scores, with singles only on the levels from `low` to `high` - 1."""

    start: Index = 0
    end: Index = 0
    low: Index = 0
    high: Index = 0


@dataclass
class Route:
    tail: Index = 0
    head: Index = 0


@dataclass
class TreeNode:
    """A node in the spanning tree of `NetworkSimplex`."""

    parent: Index = 0
    flow: Index = 0  # on the route between it and its parent
    depth: Index = 0
    child: Index = 0  # the first, or NONE
    before: Index = 0  # its neighbours among its parent's children, or NONE
    after: Index = 0
