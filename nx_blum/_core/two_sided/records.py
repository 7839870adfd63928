"""The records and constants of the two-sided solver."""

from dataclasses import dataclass
from typing import Final

from ..._native.prelude import Bool, Double, Index, Long
from ..._native.weight import Weight

# What an `Event` of the search is, by its field `arc`.
AT_COLUMN: Final = 0
AT_ROW: Final = 1
AT_BOUND: Final = 2  # of a row, whose other cells may matter from then on

# How a solve ends.
SOLVED: Final = 0
INFEASIBLE: Final = 1
SHORT: Final = 2  # infeasible, and the pairs are the cheapest of the most
OVER_BUDGET: Final = 3

# Added to a finite double, a rough price up to this cannot overflow.
MAX_ROUGH_PRICE: Final = 1e290
LEAST_STEP: Final = 5e-324  # of the auction: the least positive double


@dataclass
class Cell:
    cost: Weight = 0
    column: Index = 0
    holder: Index = 0  # if it is a pair


@dataclass
class Row:
    """Its list is ``cells[start : start + size]``, and the first `used` are pairs."""

    level: Weight = 0  # its dual
    bound: Weight = 0  # at most the key of any cell that is not in the list
    distance: Weight = 0  # in the current search
    start: Long = 0
    room: Long = 0  # for the list, before it must move
    effort: Long = 0  # cells of the list that were read since it was made
    made_in: Long = 0  # the number of the search that made the list
    size: Index = 0
    used: Index = 0
    capacity: Index = 0
    exits: Index = 0  # pairs that it has given up, as `Moves` counts them
    need: Index = 0  # pairs that it has yet to look for
    quota: Index = 0  # 0 until the row is first read
    source: Index = 0  # the column from which the search came
    complete: Bool = False  # whether the list has every cell, so that no bound applies


@dataclass
class Column:
    price: Weight = 0  # its dual
    distance: Weight = 0  # in the current search
    source: Index = 0  # the row from which the search came
    spare: Index = 0  # pairs that it can still take; it is *open* if there are any
    holders: Index = 0  # the first `Holder`, or NONE
    stale: Bool = False  # whether its rough price is out of date


@dataclass
class Holder:
    """A pair, in its column's chain."""

    cost: Weight = 0
    row: Index = 0
    before: Index = 0
    after: Index = 0


@dataclass
class Bid:
    """What a `Holder` has bid, in its column's heap."""

    amount: Double = 0.0
    left: Index = 0
    right: Index = 0


@dataclass
class Node:
    """A node of the `Forest`, in the chain of its siblings. NONE ends a link."""

    potential: Weight = 0
    parent: Index = 0
    child: Index = 0
    before: Index = 0
    after: Index = 0


@dataclass
class Move:
    """The cheapest of the `Moves` between two columns, and the bound of their heap."""

    cost: Weight = 0
    bound: Weight = 0
    row: Index = 0  # or NONE


@dataclass
class Station:
    """A column or the exit, in a `ColumnSearch`."""

    price: Weight = 0
    distance: Weight = 0  # less the price
    spare: Long = 0  # in this stage
    source: Index = 0  # the column from which the search came, or NONE
    mover: Index = 0  # the row that comes from there


@dataclass
class SmallColumn:
    price: Weight = 0
    distance: Weight = 0
    holder: Index = 0  # a row, or NONE
    source: Index = 0  # the column from which the search came, or NONE
    waiting: Index = 0  # these fields list the columns, with the settled ones last
