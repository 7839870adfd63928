"""Which links between the ports and the seats of hubs an optimum still lacks."""

import numpy as np

from ..._graph.rows import Values, contiguous
from ..matching.edges import EdgeSet
from ..matching.slack import LaminarFamily
from ..matching.weighted import Duals
from .gadget import Gadget, Ports


def missing_links(gadget: Gadget, ports: Ports, gain: Values, duals: Duals) -> EdgeSet:
    """One or two links for each of the `ports` that has one which `duals` violate.

    If there is none, the duals hold for the whole gadget. `gain` is by port, as for
    `slacks`. The time is about linear in the ports and seats, not in their product.
    """
    dual = contiguous(duals.node_weight, gain.dtype.type)
    family = LaminarFamily(duals, gain.dtype.type)
    need = 2 * (gain + duals.shift) - dual[ports.node]
    hubs, starts = np.unique(ports.end, return_index=True)
    found = [EdgeSet(ports.node[:0], ports.node[:0], ports.entry[:0])]
    for hub, start in zip(hubs.tolist(), starts.tolist(), strict=True):
        first = gadget.first_seat[hub]
        seats = first + np.argsort(
            dual[first : first + gadget.seats[hub]], kind="stable"
        )
        own = np.arange(start, start + gadget.degree[hub])
        own = own[need[own] > dual[seats[0]]]
        if not len(own):
            continue
        best = _cheapest_seats(family, dual, seats, ports.node[own])
        cover = _cover(family, dual, ports.node[own], best)
        own, best = own[need[own] > cover], best[need[own] > cover]
        found.append(EdgeSet(ports.node[own], best, ports.entry[own]))
        # So that a round serves many seats, and not the cheapest alone.
        other = seats[np.arange(len(own)) % np.searchsorted(dual[seats], need[own])]
        cover = _cover(family, dual, ports.node[own], other)
        spread = EdgeSet(ports.node[own], other, ports.entry[own])
        found.append(spread.where((other != best) & (need[own] > cover)))
    return EdgeSet.joined(found)


def _cover(family: LaminarFamily, dual: Values, nodes: Values, seats: Values) -> Values:
    """The weight of each seat, and of the sets that it shares with its node."""
    cover: Values = dual[seats] + family.around[family.common(nodes, seats)]
    return cover


def _cheapest_seats(
    family: LaminarFamily, dual: Values, seats: Values, nodes: Values
) -> Values:
    """For each of the `nodes`, the seat of least `_cover`. `seats` rise by `dual`.

    A seat beats the lowest only by sharing less with the node. Since the sets are
    nested, it then shares just that with the lowest, so one rival serves all nodes.
    """
    covers = _cover(family, dual, np.full_like(seats, seats[0]), seats)
    lowest, rival = (np.full_like(nodes, seats[i]) for i in (0, covers.argmin()))
    wins = _cover(family, dual, nodes, rival) < _cover(family, dual, nodes, lowest)
    return np.where(wins, rival, lowest)
