"""The thresholds of the two-sided solver. They change its time, never its answer."""

from typing import Final

# Shortlists, for matrices on which searches stay short.
FIRST_QUOTA: Final = 6  # the rank of a row's bound among its keys, at first
OPEN_TIES: Final = 3  # open columns that a row lists among those tied at its bound
MEMORY_OF_SEARCHES: Final = 16  # the last so many foretell the work of the rest

# The auction, for prices that have far to rise, as between clouds that lie apart.
FIRST_STEPS: Final = 16.0  # the first step divides the expected rise of prices by this
STEP_RATIO: Final = 4.0  # from one round to the next
ROUNDS: Final = 5
LAST_BIDDERS: Final = 128  # a round ends when one row in so many is left
BIDS_PER_PAIR: Final = 8  # in one round, before the step grows
STEP_GROWTH: Final = 8.0
NOISE_BITS: Final = 44  # prices so far below the costs come only from rounding

# The simplex method.
ROWS_PER_SINK: Final = 32  # visited between two visits of the sink
MOST_KEPT: Final = 4_200_000  # cells kept as doubles, if they cannot be read in place

# Few columns with large capacities.
HOLDERS_PER_MOVE: Final = 16  # a heap of moves is filled with one holder in so many
LEAST_MOVES: Final = 8
LEAST_STAGE: Final = 16  # rows for each column, up to which a stage may be the first
STAGE_RATIO: Final = 4
SPARE_PLACES: Final = 1  # in a column beyond its share, so that a stage is feasible
