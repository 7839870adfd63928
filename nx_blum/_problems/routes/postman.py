"""The shortest walk along every edge: a T-join is walked twice."""

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import gather
from ..._graph.weights.lengths import Lengths, with_more
from ..matching.cardinality import Progress
from .compiled import kernel
from .joins import t_join
from .network import Mask, Network, odd_nodes
from .terminals import vast_radius


def postman_walk(
    edges: Lengths, source: int | None, target: int | None, progress: Progress | None
) -> Indices:
    """A shortest walk over all edges: the ends by which it leaves the nodes.

    A `source` or `target` of None is chosen freely. There must be edges, none negative,
    and all connected to each other and to the given nodes.
    """
    odd = odd_nodes(edges.n, edges.u, edges.v)
    given = [node for node in (source, target) if node is not None]
    for node in given:
        odd[node] ^= True
    doubled, spared = _join_but_for(edges, odd, 2 - len(given), progress)
    if len(given) + len(spared) < 2:  # no node is odd, so a round is best
        spared = [int(edges.u[0])] * 2
    source = spared.pop(0) if source is None else source
    target = spared.pop() if target is None else target
    return _walk(edges, doubled, source, target)


def _join_but_for(
    edges: Lengths, terminals: Mask, count: int, progress: Progress | None
) -> tuple[Mask, list[int]]:
    """The lightest join of all but `count` of the terminals, and those that it spares.

    It gets so many new terminals, each with an edge to every old one. Those edges are
    so long that each new terminal takes only one.
    """
    old = np.flatnonzero(terminals).astype(np.int32)
    if not (count and len(old)):
        return t_join(edges, terminals, progress=progress), []
    u = np.tile(old, count)
    v = np.arange(edges.n, edges.n + count, dtype=np.int32).repeat(len(old))
    length = with_more(edges.length, vast_radius(edges.length, 1), len(u))
    larger = Lengths(edges.n + count, np.r_[edges.u, u], np.r_[edges.v, v], length)
    join = t_join(larger, np.r_[terminals, [True] * count], progress=progress)
    return join[: len(edges.u)], sorted(u[join[len(edges.u) :]].tolist())


def _walk(edges: Lengths, doubled: Mask, source: int, target: int) -> Indices:
    """An open walk is a round that starts with one more edge, from target to source."""
    street = np.arange(len(doubled), dtype=np.int32).repeat(1 + doubled)
    u, v = gather(edges.u, street), gather(edges.v, street)
    if source == target:
        network = Network.of(edges.n, u, v)
        steps = kernel.kotzig_walk(network, street, network.ends[network.first[source]])
    else:
        network = Network.of(edges.n, np.append(u, target), np.append(v, source))
        steps = kernel.kotzig_walk(network, np.append(street, np.int32(-1)), 2 * len(u))
        steps = steps[1:]
    ends: Indices = 2 * gather(street, steps >> 1) + (steps & 1)
    return ends
