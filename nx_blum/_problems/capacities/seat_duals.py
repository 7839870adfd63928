"""What the duals of a gadget say about the edges that it lacks.

Such an edge could join a seat of one end straight to a seat of the other. That allows
more than its ports would, so if the duals cover all those joins, no optimum needs it.
"""

from itertools import product

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import Values, contiguous, gather
from ..matching.slack import LaminarFamily, slacks
from ..matching.weighted import Duals
from .gadget import Gadget


class SeatDuals:
    """Two seats stand for each node of the graph, as in `hubs._cheapest_seats`.

    A node that has room for all its edges has one seat here, of weight 0 and in no set.
    """

    def __init__(self, gadget: Gadget, duals: Duals, dtype: type) -> None:
        dual = np.append(contiguous(duals.node_weight, dtype), np.zeros(1, dtype))
        node_set = np.append(duals.node_set, np.int32(-1))
        self._duals = duals._replace(node_weight=dual, node_set=node_set)
        self.shift = duals.shift
        self._family = LaminarFamily(self._duals, dtype)
        counts = np.maximum(gadget.seats, 1)
        lone = np.where(gadget.whole >= 0, gadget.whole, gadget.n)
        first = np.where(gadget.seats > 0, gadget.first_seat, lone)
        self._starts = np.cumsum(counts) - counts
        self._owner = np.repeat(np.arange(len(counts)), counts)
        self._seats = np.arange(len(self._owner)) + (first - self._starts)[self._owner]
        self._lowest = self._least(dual[self._seats])
        shared = self._shared(self._seats, self._lowest[self._owner])
        self._rival = self._least(dual[self._seats] + shared)

    def prices(self) -> Values:
        """For each node, such that two of them are at most what covers their edge.

        They have half of the sets that most nodes share, as in `OddSets.half_shared`,
        and not the shift.
        """
        shared = self._shared(self._lowest, self._lowest[::-1])
        middle = shared.argpartition(len(shared) // 2)[len(shared) // 2]
        centre = np.full_like(self._seats, self._lowest[middle])
        within = self._shared(self._seats, centre)
        within[within > shared[middle]] = shared[middle]
        cover = self._duals.node_weight[self._seats] + within
        least: Values = np.minimum.reduceat(cover, self._starts)
        least -= (shared[middle] + 1) // 2 + self.shift
        return least

    def uncovered(self, u: Indices, v: Indices, gain: Values) -> Values:
        """A mask of the edges that an optimum may need. `gain` is as for `slacks`."""
        choices = [self._lowest]
        if (self._rival != self._lowest).any():
            choices.append(self._rival)
        found = np.zeros(len(u), bool)
        for one, other in product(choices, repeat=2):
            seats = gather(one, u), gather(other, v)
            found |= slacks(self._duals, self._family, *seats, gain) < 0
        return found

    def _shared(self, a: Values, b: Values) -> Values:
        return self._family.around.take(self._family.common(a, b))

    def _least(self, by_seat: Values) -> Indices:
        """For each node, a seat of the least value."""
        ties = by_seat == np.minimum.reduceat(by_seat, self._starts)[self._owner]
        seats = np.empty(len(self._starts), np.int32)
        seats[self._owner[ties]] = self._seats[ties]
        return seats
