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

# Geometric graphs, above all with many scales: rounds in which each tree grows alone.
SOLO_BUDGET: Final = 64  # steps for each tree in the first round
BUDGET_GROWTH: Final = 4  # from one round to the next
LARGEST_BUDGET: Final = 500_000_000  # so that n budgets fit 64 bits

# Lattices, few distinct weights, and a surplus of nodes on one side: the joint search.
TIED_SHARE_OF_STEPS: Final = 64  # a search with no more extensions failed among ties
TRIAL_SHARE: Final = 4  # of the nodes: the steps after which a round is judged
JOINT_SHARE: Final = 2  # of the nodes: the trees' budgets that a joint search has
SERVED_SHARE: Final = 4  # of the roots; any kind of search fails if it serves fewer
TURN: Final = 8  # tasks that one tree takes before another has its turn

# Very many roots in one region of tight edges: MDFS on the tight graph.
TIE_SHARE: Final = 32  # it runs once this share of nodes is dissolved at one instant,
TIED_TREES: Final = 256  # while more trees stand than this
TIE_GROWTH: Final = 4  # if it fails, it next waits for so many times the nodes

# Weights that are nearly sums of node values: the least-squares fit.
FIT_NODES: Final = 16  # the smallest component that is tried
FIT_CYCLE_SHARE: Final = 8  # of the nodes, among which a cycle must confirm the fit
FIT_TOLERANCE_SHARE: Final = 32  # of the gains' spread: the error that is accepted
EXACT_FIT: Final = 0.1  # a mean error that ends the sweeps,
FIT_PROGRESS: Final = 0.75  # as does one that falls by less than this factor
FIT_SWEEPS: Final = 8

# Sums or decimals in doubles, whose last bits break their ties: a coarse solve first.
COARSE_NODES: Final = 256  # the smallest graph that is tried
NEAR_TIE: Final = 1e-8  # times the spread: a fit's mean error that counts as last bits
COARSE_PATIENCE: Final = 4  # steps for each node that a joint search may take before it

# Duals that must travel far, as in two clouds of points or a band: the auction.
LEFTOVER_ROOTS: Final = 32  # it runs if a round leaves so many roots,
LEFTOVER_SHARE: Final = 64  # and this share of the nodes more
RECOUNT_SHARE: Final = 4  # more failures, before the roots left behind are recounted
PATIENCE: Final = 1  # steps for each node that a joint search may take before it,
PATIENCE_NODES: Final = 1024  # counting so many nodes more
FIRST_RAISE_SHARE: Final = 16  # of the gains' spread
RAISE_DIVISOR: Final = 4  # from one sale to the next
FINE_RAISE: Final = 1e-6  # times the spread; below it, clear leads end the auction
CLEAR_LEAD: Final = 16  # times the least raise
FINEST_RAISE: Final = 0.3  # of the last bit of a gain,
SPREAD_RESOLUTION: Final = 1e-40  # or this times the spread, which bounds the sales
FAR_OFFER: Final = 1e30  # times the least raise; offers end there, to fit 32 bits
SALES_PER_LISTING: Final = 8
SALE_STEPS: Final = 32  # for each offer
FEW_BUYERS: Final = 4  # a sale ends with so many left,
FEW_BUYERS_ROOT_SHARE: Final = 128  # and this share of the root of their number
UNSOLD_SHARE: Final = 256  # a sale that leaves this share more has failed
SIZE_FIRST_MARGIN: Final = 4  # gains count as shifted above this share of n spreads

# Components of odd size: the last root.
LAST_TREE_STEPS: Final = 64  # it takes the short way after so many steps,
LAST_TREE_SHARE: Final = 64  # and this share of the nodes more
CUT_OFF_NODES: Final = 64  # the same for the nodes around the other singles,
CUT_OFF_SHARE: Final = 16  # beyond which it does not
SHORT_PROBE_STEPS: Final = 16
PROBE_STEPS_PER_NODE: Final = 32

# Graphs that leave many nodes single, as with unequal sides: a start from the barrier.
BARRIER_NODES: Final = 50  # on fewer, to find it takes longer than the whole solve
SINGLES_SHARE: Final = 100  # of the barrier's size
NEARLY_PERFECT_SHARE: Final = 1024  # of n: the missing pairs at which none is sought
SURPLUS_SHARE: Final = 6  # it is sought if the bids leave this share of nodes as roots,
UNEQUAL_SHARE: Final = 200  # or one of two sides is larger by this share of them

# Dense graphs: pricing.
DENSE_DEGREE: Final = 128  # edges are priced if both ends have more:
SPARSE_SHARE: Final = (
    32  # at once, if the other nodes have under this share of the arcs
)
DENSE_SHARE: Final = 4  # or when roots are stuck, if such edges are this share of all
QUOTA: Final = 8  # best edges per node that a round takes, and as many at random
UPSET_SHARE: Final = (
    4  # if a round leaves under this share matched, the auction follows
)
PROBE_SHARE: Final = 16  # of a row: the draws in search of violated edges

# Graphs larger than the cache: how many items ahead the prefetches run.
NEAR: Final = 4
FAR: Final = 10
FARTHEST: Final = 16
ARCS_AHEAD: Final = 32
CACHED_BUYERS: Final = 32768
