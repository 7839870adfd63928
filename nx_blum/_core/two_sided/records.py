"""The records and constants of the two-sided solver."""

from dataclasses import dataclass
from typing import Final

from ..._native.prelude import Bool, Index, Long
from ..._native.weight import Weight

# What an `Arrival` is.
AT_COLUMN: Final = 0
AT_ROW: Final = 1
AT_BOUND: Final = 2  # of a row, whose other cells may matter from then on

# How a solve ends.
SOLVED: Final = 0
INFEASIBLE: Final = 1
OVER_BUDGET: Final = 2

FIRST_QUOTA: Final = 6  # the rank of a row's bound among its keys, at first
OPEN_TIES: Final = 3  # open columns that a row lists among those tied at its bound
LARGE_CAPACITY: Final = 16  # of the average column, above which levels are lifted
BIDS_PER_ROW: Final = 400  # after these the auction gives up
BIDS_PER_STEP: Final = 12  # for each row, before the auction takes a larger step
# Added to a finite double, a rough price up to this cannot overflow.
MAX_ROUGH_PRICE: Final = 1e290


@dataclass
class Cell:
    cost: Weight = 0
    column: Index = 0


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
    next: Index = 0


@dataclass
class Arrival:
    time: Weight = 0
    node: Index = 0
    kind: Index = 0


@dataclass
class Choice:
    """A row's least key, with its column, and a bound on the other keys."""

    key: Weight = 0
    second: Weight = 0
    column: Index = 0
