"""Constants and packed records."""

from dataclasses import dataclass
from typing import Final

from ..._native.prelude import Index

# What MDFS knows of a vertex outside its current tree.
UNSEEN: Final = -1
SPENT: Final = -2  # used by an earlier tree of this pass
SETTLED: Final = -3  # needed by no augmenting path, now or later

OFF_STACK: Final = -2  # no arc, nor the place just before the first one

# Two parts of the Gallai-Edmonds decomposition.
MISSABLE: Final = 0
BARRIER: Final = 1

# The trees of `BreadthFirstForest`.
NO_TREE: Final = 0
WALL: Final = 1
FIRST_TREE: Final = 2
DISSOLVED: Final = -1

MANY: Final = 127  # the largest degree that fits a byte


@dataclass
class Link:
    """An item of a singly linked list whose items share one array."""

    item: Index = 0
    next: Index = 0


@dataclass
class TreeVertex:
    """A vertex v that MDFS has met, with the state of [v,A] and [v,B]."""

    vertex: Index = 0
    father: Index = 0  # the B-node two steps above [v,B]; NONE until that is pushed
    arc: Index = 0  # the arc that left `father`; its head is the entry node [w,A]
    cursor: Index = 0  # the next arc out of [v,B], or OFF_STACK
    stop: Index = 0  # the value of `cursor` after the last arc
    waiting: Index = 0  # the list R[v] until [v,A] is pushed, then the list E[v]
    climbed_by: Index = 0  # the last backward search that passed [v,B]


@dataclass
class Root:
    """An item of `Roots`."""

    vertex: Index = 0
    group: Index = 0


@dataclass
class Branch:
    """How a tree of `BreadthFirstForest` holds a vertex v."""

    parent: Index = 0  # comes before v on the path to v's mate; NONE if that is odd
    depth: Index = 0  # if v is even: the matched edges on the path to it


@dataclass
class Shoot:
    """An even vertex that waits in the queue of `BreadthFirstForest`."""

    vertex: Index = 0
    tree: Index = 0


@dataclass
class LevelPair:
    """The levels of [v,A] and [v,B]; 0 stands for one that is not defined yet."""

    a: Index = 0
    b: Index = 0


@dataclass
class TightEdge:
    """An unmatched edge that a round of MBFS has used."""

    x: Index = 0
    y: Index = 0
    x_base: Index = 0  # the base of x's set before that round
    y_base: Index = 0
