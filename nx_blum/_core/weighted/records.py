"""The records of the weighted solver, and its conventions.

Units. The *gain* of an edge is twice its weight, and node and set weights are
doubled with it, so every value is an integer (see `Schedule._plant_all`).

Tops. Each maximal set is contracted to one of its nodes, its *top*; a node in
no set is its own top. Fields marked "top:" have a meaning only there.

Time. `TightForest.now` is the sum of all deltas since the trees were planted. An
extension step only advances it: the node weight of ``v`` is
``SetFamily.dual(v) - label * now``, with the label of its top.
"""

from dataclasses import dataclass
from typing import Final

from ..._native.prelude import Double, Index, Single
from ..._native.weight import Weight

# Labels: which copy of a top the search has reached.
EVEN: Final = 1  # [v,B] is in B_T; its node weights fall
UNREACHED: Final = 0
ODD: Final = -1  # only [v,A] is in A_T; its node weights rise

BLOCK: Final = 32  # the most arcs that are scanned together
# A block's *watched* arc is that of its queued event, NONE, or:
STACKED: Final = -2  # the block is on the agenda

# `Event.arc` is the arc that becomes tight (delta_1, delta_2), or:
NODE_WEIGHT_GONE: Final = -3  # delta_0
SET_WEIGHT_GONE: Final = -4  # delta_3
BEST_EDGE_TIGHT: Final = -5  # delta_1, by way of `BestEdges`


@dataclass
class Node:
    """All that the scan of an arc reads: 32 bytes in the 64-bit build."""

    dual: Weight = 0  # top: its node weight as of time 0; else the excess over it
    top: Index = 0
    label: Index = 0  # top
    tree: Index = 0  # top: if reached, its tree
    mate: Index = 0  # top: the outer end of its matched edge, or NONE
    part: Index = 0  # top: the maximal set, or the node itself
    watched: Index = 0  # the watched arc of the node's first block


@dataclass
class Ends:
    """Where the matched edge and the tree edge of a top end."""

    base: Index = 0  # the inner end of the matched edge, or the free node
    entry: Index = 0  # if odd: the inner end of the edge that reached it
    father: Index = 0  # if odd: the outer end, an even node
    mark: Index = 0  # 0 outside `TightForest.dominator` and `TightForest.list_standing`


@dataclass
class Part:
    """A node or a set, as one of the odd ring of parts that forms a larger set."""

    sibling: Index = 0  # the next part of the ring
    tail: Index = 0  # the tight edge to it: the end in this part
    head: Index = 0  # and the end in the sibling
    next_member: Index = 0  # nodes: a set's members follow its top in this list


@dataclass
class UnitedSet:
    """A set D that a backward search united. It is in F while it has weight.

    Its weight is never stored: it is twice the fall of the top's node weight
    since `birth`, up to now or to the birth of the set around it.
    """

    birth: Weight = 0  # the top's node weight when the set was united
    top: Index = 0
    size: Index = 0
    last_member: Index = 0
    lightest: Index = 0  # a member of least node weight; all change alike
    first_part: Index = 0  # the largest, which holds the top


@dataclass
class Step:
    """One part of a ring by its top, and the tight edge to the next part."""

    top: Index = 0
    tail: Index = 0
    head: Index = 0


@dataclass
class Tree:
    deadline: Weight = 0  # when its lightest even node reaches the forest's floor
    size: Index = 0  # its visits
    last_visit: Index = 0  # NONE once the tree is dissolved


@dataclass
class Visit:
    """An item in a tree's list of nodes. The node may have left the tree since."""

    node: Index = 0
    previous: Index = 0


@dataclass
class Task:
    """An item of the agenda: a block of arcs to scan."""

    node: Index = 0
    block: Index = 0


@dataclass
class Bidder:
    node: Index = 0
    lost: Index = 0  # the mate that was just taken from it, or NONE


@dataclass
class Offer:
    item: Index = 0
    worth: Single = 0  # the edge's residual when it was listed


@dataclass
class Buyer:
    """A node in the auction, known only by its run of offers."""

    first: Index = 0
    end: Index = 0


@dataclass
class Item:
    """A node for sale. It names its owner's offers, which the next bid will read."""

    rise: Double = 0  # of its price, since the offers were listed
    owner_first: Index = 0
    owner_end: Index = 0  # 0 if it has no owner


@dataclass
class Edge:
    gain: Weight = 0
    u: Index = 0
    v: Index = 0


@dataclass
class Nesting:
    """A set that `DualReader` has yet to read."""

    top_dual: Weight = 0  # the top's node weight when the set stopped changing
    around: Weight = 0  # the weight of all sets around it
    part: Index = 0
    position: Index = 0  # of its first node in the line-up
    parent: Index = 0  # the smallest set of F around it
