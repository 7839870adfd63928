"""A graph whose matchings stand for the sets of edges within given capacities.

A node of capacity ``b`` becomes ``b`` *seats*. An edge becomes two joined *ports*, each
linked to the seats of one end, and all these weigh what the edge does. The edge is
chosen if both ports take a seat, and then counts twice; otherwise it counts once.

An end of capacity 1, or with room for all its edges, needs no seats: it is one node
(in the latter case one for each edge), and serves as the port to the other end.
"""

from typing import Final, NamedTuple

import numpy as np

from ..._graph import limits
from ..._graph.csr import Indices
from ..._graph.rows import Values, compress, gather, slices
from ..matching.edges import EdgeSet, stable_order

# The most links of a port at first. Where that is too few for all choices of edges,
# the node is a *hub*, and `hubs.missing_links` finds the others that matter.
LINKS: Final = 10


class Ports(NamedTuple):
    """The ports that lead to seats, by their end, and there by falling gain."""

    node: Indices  # in the gadget
    end: Indices  # in the graph
    edge: Indices
    entry: Indices  # of the edge's weight

    def where(self, keep: Values) -> "Ports":
        return Ports(*(compress(column, keep) for column in self))


class Gadget:
    """The nodes are numbered thus: seats, ends of capacity 1, and all others."""

    def __init__(self, edges: EdgeSet, capacity: Values, by_gain: Indices) -> None:
        """No end may have capacity 0. `by_gain` lists the edges, about best first."""
        self.degree = edges.degrees(len(capacity))
        bounded = capacity < self.degree
        self.seats: Values = np.where(bounded & (capacity > 1), capacity, 0)
        self.first_seat: Values = np.cumsum(self.seats) - self.seats
        self.is_hub: Values = np.minimum(self.seats, self.degree - self.seats) > LINKS
        self._edges, self._by_gain = len(edges.u), by_gain
        self.n = int(self.seats.sum())
        self.whole = np.full(len(capacity), -1, np.int32)  # for the ends of capacity 1
        self.whole[bounded & (capacity == 1)] = self._new(bounded & (capacity == 1))

        # Row i holds the two ends of edge by_gain[i].
        ends = np.stack([gather(edges.u, by_gain), gather(edges.v, by_gain)], axis=1)
        seated = gather(self.seats > 0, ends.ravel()).reshape(-1, 2)
        node = gather(self.whole, ends.ravel()).reshape(-1, 2)
        served = seated & ~seated[:, ::-1]  # by the node of the other end
        node[(node < 0) & ~served] = self._new((node < 0) & ~served)
        node = np.where(served, node[:, ::-1], node)
        entry = gather(edges.entry, by_gain)
        self._joints = EdgeSet(node[:, 0], node[:, 1], entry)
        self._joined = ~(served[:, 0] | served[:, 1])
        self._direct = ~(seated[:, 0] | seated[:, 1])

        places = np.flatnonzero(seated.ravel())
        end = gather(ends.ravel(), places)
        order = stable_order(end, len(capacity))
        places, end = gather(places, order), gather(end, order)
        node, edge = gather(node.ravel(), places), places >> 1
        self.ports = Ports(node, end, edge.astype(np.int32), gather(entry, edge))

    def _new(self, mask: Values) -> Values:
        """A new node for each true item."""
        first, self.n = self.n, self.n + int(np.count_nonzero(mask))
        limits.check_size(self.n, 0)
        return np.arange(first, self.n, dtype=np.int32)

    def links(self) -> EdgeSet:
        """The gadget's edges, but for most of those at hubs.

        Chosen ports can take the seats in order. So the port of rank ``r`` needs only
        the seats from ``r - (degree - seats)`` to ``r``, which also spares the solver
        many ties. At a hub it gets seats that are scattered instead.
        """
        parts = [self._joints.where(self._joined)]
        listed = np.where(self.seats > 0, self.degree, 0)
        first_port = np.cumsum(listed) - listed
        words = np.random.PCG64(0)
        for part in slices(len(self.ports.end), 1 << 16):
            node, end, _, entry = (column[part] for column in self.ports)
            rank = np.arange(len(end)) + part.start - first_port[end]
            seats, first, hub = self.seats[end], self.first_seat[end], self.is_hub[end]
            lowest = np.maximum(rank - (self.degree[end] - seats), 0)
            highest = np.minimum(rank, seats - 1)
            for step in range(min(LINKS, int((highest - lowest).max())) + 1):
                seat = highest - step
                parts.append(
                    EdgeSet(node, first + seat, entry).where((seat >= lowest) & ~hub)
                )
            if hub.any():
                node, entry, seats, first = (
                    node[hub],
                    entry[hub],
                    seats[hub],
                    first[hub],
                )
                # One from each stretch of the seats, so that none comes twice.
                for step in range(LINKS):
                    start, stop = seats * step // LINKS, seats * (step + 1) // LINKS
                    word = (words.random_raw(len(node)) >> np.uint64(1)).astype(
                        np.int64
                    )
                    seat = (
                        rank[hub] + start + (step > 0) * (word % (stop - start))
                    ) % seats
                    parts.append(EdgeSet(node, first + seat, entry))
        return EdgeSet.joined(parts)

    def chosen(self, mate: Indices) -> Values:
        """A mask of the edges for which a matching of the gadget stands."""
        ports = self.ports
        seat = gather(mate, ports.node) - gather(self.first_seat, ports.end)
        unseated = (seat < 0) | (seat >= gather(self.seats, ports.end))
        taken = self._joints.matched(mate) | ~self._direct
        taken[compress(ports.edge, unseated)] = False
        result = np.empty(self._edges, bool)
        result[self._by_gain] = taken
        return result
