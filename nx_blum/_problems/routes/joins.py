"""Lightest T-joins, in any multigraph."""

from typing import Final

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import Values, compress, gather, slices
from ..._graph.weights.lengths import Lengths
from ..matching.cardinality import Progress
from .compiled import kernel
from .line_graph import join_by_edges
from .network import Mask, Network, odd_nodes
from .terminals import join_by_terminals

# From so many edges for each terminal on, it is faster to match the terminals.
EDGES_PER_TERMINAL: Final = 5


class OddComponent(Exception):
    """A component has an odd number of terminals. The argument masks its nodes."""


def t_join(
    edges: Lengths,
    terminals: Mask,
    *,
    by_terminals: bool = True,
    progress: Progress | None = None,
) -> Mask:
    """The edges of a lightest T-join, with no cycle of zero lengths among them.

    Without `by_terminals`, it goes straight to the line graph.
    """
    n, u, v, length = edges
    # Take all negative edges. To give one back then costs its absolute length.
    join = np.zeros(len(u), bool)
    for part in slices(len(u)):
        join[part] = length[part] < 0
    wanted = terminals
    if join.any():
        wanted = terminals ^ odd_nodes(n, u[join], v[join])
        length = length.copy()
        for part in slices(len(u)):
            length[part] = np.abs(length[part])
    if wanted.any():
        useful = _lightest_parallels(u, v, length)
        simple = Lengths(n, *(gather(column, useful) for column in (u, v, length)))
        join[useful[_simple_join(simple, wanted, by_terminals, progress)]] ^= True
    return join


def has_few(terminals: Mask, edges: int) -> bool:
    """Whether it is faster to match the terminals than the edges."""
    return bool(edges >= EDGES_PER_TERMINAL * np.count_nonzero(terminals))


def components(edges: Lengths) -> Indices:
    """For each node, the first node of its component. Nearly linear time."""
    roots: Indices = kernel.components(edges)
    return roots


def _lightest_parallels(u: Indices, v: Indices, length: Values) -> Values:
    """The first of the lightest edges between each two distinct nodes."""
    leads = np.r_[True, (u[1:] != u[:-1]) | (v[1:] != v[:-1])][: len(u)]
    best = np.flatnonzero(leads)
    followers = np.flatnonzero(~leads)
    bundles = np.cumsum(leads)[followers] - 1
    for edge, bundle in zip(followers.data, bundles.data, strict=True):
        if length[edge] < length[best[bundle]]:
            best[bundle] = edge
    return compress(best, u[best] != v[best])


def _simple_join(
    edges: Lengths, terminals: Mask, by_terminals: bool, progress: Progress | None
) -> Values:
    """The edge numbers of a lightest T-join that is a forest.

    There may be no loops, no parallel edges and no negative lengths.
    """
    n, u, v, length = edges
    network = Network.of(n, u, v)
    _, roots, odd = kernel.forest_join(network, terminals)
    if len(odd):
        raise OddComponent(roots == odd[0])
    chosen = None
    if by_terminals and has_few(terminals, len(u)):
        chosen = join_by_terminals(network, length, terminals, progress)
    del network
    if chosen is None:
        chosen = join_by_edges(edges, terminals, progress)
    join = np.flatnonzero(chosen)
    if gather(length, join).all():
        return join
    # Any cycles have length 0, or the join would not be lightest.
    acyclic = kernel.forest_join(Network.of(n, u[join], v[join]), terminals)[0]
    return compress(join, acyclic)
