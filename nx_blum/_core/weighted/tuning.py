"""Every threshold of the weighted solver, under the kind of input that needs it.

They decide the time of a solve, and never the optimum. A *share* of k means one in k.
A step is a tick of the pulse, or for a search one call of `SearchStep.step`.
"""

from typing import Final

# Inputs built to be bad: all faster methods end, and the bounded search takes over.
ALLOWANCE: Final = 32  # steps, times n (n + m)
CLUTTER: Final = 4  # the queue is rebuilt at this many times its valid events

# Random graphs: bids remove nearly all roots.
BID_ROUNDS: Final = 1024
BID_STEPS: Final = 16  # for each node and arc, as a hub may bid many times in a round
FIRST_BID_CHECK: Final = 4  # from this round on, each doubling of the rounds
BID_SHARE: Final = 4  # must remove this share of the bidders

# Geometric graphs: most roots have a partner nearby.
SOLO_BUDGET: Final = 100  # steps for which a tree grows alone
RECOUNT_SHARE: Final = 4  # more failures, before the roots left behind are recounted

# Graphs with few distinct weights: many roots share a region of tight edges.
TURN: Final = 8  # tasks that one tree takes before another has its turn
CLOSED_STEPS: Final = 2  # for each node of a dissolved tree, before it is reopened
TIE_SHARE: Final = 32  # MDFS runs once this share of nodes is dissolved at one instant,
TIED_TREES: Final = 128  # while more trees stand than this,
TIED_TREES_SHARE: Final = 1024  # and than this share of the nodes
ENGINE_SHARE: Final = 4  # if it serves less than this share of the roots,
TIE_GROWTH: Final = 4  # it waits for so many times the nodes,
STUCK_SHARE: Final = 128  # and if this share of the nodes are roots, the auction runs

# Weights that are nearly sums of node values: the least-squares fit.
FIT_NODES: Final = 16  # the smallest component that is tried
FIT_CYCLE_SHARE: Final = 8  # of the nodes, among which a cycle must confirm the fit
FIT_TOLERANCE_SHARE: Final = 32  # of the gains' spread: the error that is accepted
EXACT_FIT: Final = 0.1  # a mean error that ends the sweeps,
FIT_PROGRESS: Final = 0.75  # as does one that falls by less than this factor
FIT_SWEEPS: Final = 8

# Duals that must travel far, as between two clouds of points: the auction.
LEFTOVER_ROOTS: Final = 32  # it runs if the short searches leave so many roots,
LEFTOVER_SHARE: Final = 64  # and this share of the nodes more
FIRST_RAISE_SHARE: Final = 16  # of the gains' spread
RAISE_DIVISOR: Final = 4  # from one sale to the next
FINE_RAISE: Final = 1e-6  # times the spread; below it, clear leads end the auction
CLEAR_LEAD: Final = 16  # times the least raise
FINEST_RAISE: Final = 0.3
DOUBLE_PRECISION: Final = 1e-14
SALES_PER_LISTING: Final = 8
SALE_STEPS: Final = 32  # for each offer
FEW_BUYERS: Final = 4  # a sale ends with so many left,
FEW_BUYERS_ROOT_SHARE: Final = 128  # and this share of the root of their number
UNSOLD_SHARE: Final = 256  # a sale that leaves this share more has failed
SIZE_FIRST_MARGIN: Final = 4  # gains count as shifted above this share of n spreads

# Long, thin graphs, where one large tree grows again for each root: restarts.
PATIENCE: Final = 32  # steps per node before a joint search first starts over
FEW_ROOTS: Final = 4  # a search from so few never does

# Components of odd size: the last root.
LAST_TREE_NODES: Final = 64  # it takes the short way once its tree has so many nodes,
LAST_TREE_SHARE: Final = 64  # and this share of the component more
CUT_OFF_NODES: Final = 64  # the same for the nodes around the other singles,
CUT_OFF_SHARE: Final = 16  # beyond which it does not
SHORT_PROBE_STEPS: Final = 16
PROBE_STEPS_PER_NODE: Final = 32

# Graphs that leave many nodes single, as with unequal sides: a start from the barrier.
SINGLES_SHARE: Final = 100  # of the barrier's size
NEARLY_PERFECT_SHARE: Final = 1024  # of n: the missing pairs at which none is sought

# Dense graphs: pricing.
DENSE_DEGREE: Final = 40  # the average degree above which it is used
QUOTA: Final = 8  # edges per node that a round takes
SCATTERED_SHARE: Final = 4  # of the quota: further first edges, taken at random

# Graphs larger than the cache: how many items ahead the prefetches run.
NEAR: Final = 4
FAR: Final = 10
FARTHEST: Final = 16
ARCS_AHEAD: Final = 32
BATCH: Final = 32  # events whose data are fetched together,
CACHED_EVENTS: Final = 128  # from a queue of at least so many
CACHED_BUYERS: Final = 32768
