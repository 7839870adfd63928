"""Every threshold of the cardinality solver, under the kind of input that needs it.

They decide speed alone. A *share* of k means one in k.
"""

from typing import Final

# Dense graphs: the start is a pass of MDFS.
DENSE: Final = 5  # above an average degree of 2**DENSE
FULL_SHARE: Final = 32  # of n: above this degree too, phases follow the first turn

# Trees and other graphs with many leaves: the start is Karp and Sipser's.
LEAF_SHARE: Final = 3

# Meshes, road networks and chains: the start is a sweep in breadth-first order.
WIDE_FRONT: Final = 2048  # a front below this is no sign of expansion,
FRONT_SHARE: Final = 8  # unless it holds this share of all vertices
INTERIOR_SHARE: Final = 4  # it may be wider by this share of those behind it
REPAIR_CREDIT: Final = 4  # arcs that repairs may read for each arc swept
REPAIR_REACH: Final = 24  # and that one may read, times the root of n

# The same in their natural order: the sweep needs no copy.
SAMPLE_ROWS: Final = 256
NEAR_SHARE: Final = 16  # of the vertices: how far a near arc leads
FAR_SHARE: Final = 8  # of the near arcs: the others that are borne
BALL: Final = 1024  # vertices that show whether the graph is random nearby

# A given matching that is nearly maximum: no start at all.
FREE_SHARE: Final = 4  # of the vertices: more free ones call for a start

# Random graphs: breadth-first forests.
LONGEST_CLIMB: Final = 64  # pairs that a forest passes to see if a path is simple
FORESTS_PER_PASS: Final = 8

# Inputs built to be bad: after so many turns, each of a few forests and one pass of
# MDFS, "auto" goes over to phases and so keeps their bound.
MAX_PASSES: Final = 24

# Graphs larger than the cache.
BLOCK: Final = 4096  # items that a tight loop handles between two ticks
BATCH: Final = 64  # vertices whose cache misses overlap
LEAD: Final = 4  # how far ahead in a queue the last prefetch runs
