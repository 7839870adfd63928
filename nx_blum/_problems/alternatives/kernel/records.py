"""The records and constants of the searches for other optima."""

from dataclasses import dataclass
from typing import Final

from ...._native.prelude import Index
from ...._native.weight import Weight

# The label of a node: one of these, or its tree's number if it is even, or minus that.
UNREACHED: Final = 0
REMOVED: Final = 3

ARCS_PER_STEP: Final = 8  # so that a hub in one tree does not hold up the other


@dataclass
class EvenNode:
    """How a node became even: by growth from `before`, or by a blossom's bridge."""

    node: Index = 0
    before: Index = 0  # the even node before it, or one end of the bridge, or NONE
    across: Index = 0  # the other end of the bridge, or NONE
    edge: Index = 0  # at `before`, for growth; NONE once it has been allowed
    walk: Index = 0  # the last walk towards the root that came by


@dataclass
class Choice:
    """A node on the stack of `Backtracking`."""

    before: Weight = 0  # the loss without its option
    after: Weight = 0  # and with it
    place: Index = 0  # in the order
    tried: Index = 0  # how many options
    around: Index = 0  # the smallest set around its edge, or 0
