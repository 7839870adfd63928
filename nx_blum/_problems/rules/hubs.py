"""Which links between the ports and the seats of hubs an optimum still lacks."""

import numpy as np

from ..._graph.rows import Values, contiguous
from ..weighted import Duals
from .edges import Edges
from .gadget import Gadget, Ports
from .slack import Nest


def missing_links(gadget: Gadget, ports: Ports, gain: Values, duals: Duals) -> Edges:
    """One or two links for each of the `ports` that has one which `duals` violate.

    If there is none, the duals hold for the whole gadget. `gain` is by port, as for
    `slacks`. The time is about linear in the ports and seats, not in their product.
    """
    dual = contiguous(duals.node_weight, gain.dtype.type)
    nest = Nest(duals, gain.dtype.type)
    need = 2 * (gain + duals.shift) - dual[ports.node]
    hubs, starts = np.unique(ports.end, return_index=True)
    found = [Edges(ports.node[:0], ports.node[:0], ports.entry[:0])]
    for hub, start in zip(hubs.tolist(), starts.tolist(), strict=True):
        first = gadget.first_seat[hub]
        seats = first + np.argsort(
            dual[first : first + gadget.seats[hub]], kind="stable"
        )
        own = np.arange(start, start + gadget.degree[hub])
        own = own[need[own] > dual[seats[0]]]
        if not len(own):
            continue
        best = _cheapest_seats(nest, dual, seats, nest.smallest[ports.node[own]])
        cover = dual[best] + nest.around[nest.common(ports.node[own], best)]
        own, best = own[need[own] > cover], best[need[own] > cover]
        found.append(Edges(ports.node[own], best, ports.entry[own]))
        # So that a round serves many seats, and not the cheapest alone.
        other = seats[np.arange(len(own)) % np.searchsorted(dual[seats], need[own])]
        cover = dual[other] + nest.around[nest.common(ports.node[own], other)]
        spread = Edges(ports.node[own], other, ports.entry[own])
        found.append(spread.where((other != best) & (need[own] > cover)))
    return Edges.joined(found)


def _cheapest_seats(nest: Nest, dual: Values, seats: Values, sets: Values) -> Values:
    """For a port in each of the `sets`, the seat with which the duals cover least.

    It is the lowest seat of one of the sets around the port. `seats` rise by `dual`.
    """
    lowest = {0: int(seats[0])}
    for seat, s in zip(seats.tolist(), nest.smallest[seats].tolist(), strict=True):
        while s not in lowest:
            lowest[s], s = seat, nest.parent.item(s)
    best = {0: (dual.item(lowest[0]), lowest[0])}
    distinct, position = np.unique(sets, return_inverse=True)
    for s in distinct.tolist():
        chain = []
        while s not in best:
            chain.append(s)
            s = nest.parent.item(s)
        choice = best[s]
        for s in reversed(chain):
            if s in lowest:
                cover = nest.around.item(s) + dual.item(lowest[s])
                choice = min(choice, (cover, lowest[s]))
            best[s] = choice
    return np.array([best[s][1] for s in distinct.tolist()])[position]
