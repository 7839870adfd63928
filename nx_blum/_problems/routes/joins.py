"""The lightest T-join, as one perfect matching in a line graph.

Give each edge a *home* at one of its ends, so that exactly the terminals are home to
an odd number of edges. A set of edges is then a T-join if, and only if, moving them to
their other ends leaves an even number at every node. A perfect matching of the line
graph is such an arrangement, since it pairs the edges off at the nodes. A pair costs
the lengths of those of its two edges that are away from home.
"""

from typing import Final

import numpy as np

from ..._graph import limits
from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values, compress, gather, slices
from ..._graph.weights.lengths import Lengths
from ..._graph.weights.scaling import ONE
from .. import weighted
from .network import Mask, Network, compiled, odd_nodes

# A node of degree d is a clique of d (d - 1) / 2 pairs, so larger ones are split.
MAX_DEGREE: Final = 8


class OddComponent(Exception):
    """A component has an odd number of terminals. The argument masks its nodes."""


def t_join(edges: Lengths, terminals: Mask) -> Mask:
    """The edges of a lightest T-join, with no cycle of zero lengths among them."""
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
        join[useful[_simple_join(simple, wanted)]] ^= True
    return join


def postman_walk(edges: Lengths, source: int) -> Indices:
    """A shortest closed walk over all edges: the ends by which it leaves the nodes.

    The edges must be connected to `source`, and no length may be negative.
    """
    n, u, v, _ = edges
    doubled = np.flatnonzero(t_join(edges, odd_nodes(n, u, v)))
    walked = np.r_[np.arange(len(u)), doubled].astype(np.int32)
    steps = compiled.euler_walk(Network.of(n, u[walked], v[walked]), source)
    ends: Indices = 2 * gather(walked, steps >> 1) + (steps & 1)
    return ends


def components(edges: Lengths) -> Indices:
    """For each node, the first node of its component. Linear time."""
    network = Network.of(edges.n, edges.u, edges.v)
    roots: Indices = compiled.forest_join(network, np.zeros(edges.n, bool))[1]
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


def _simple_join(edges: Lengths, terminals: Mask) -> Values:
    """The edge numbers of a lightest T-join that is a forest.

    There may be no loops, no parallel edges and no negative lengths.
    """
    n, u, v, length = edges
    # A terminal that is home to few edges starts the search with few odd sets.
    turned = terminals[u] > terminals[v]
    network = Network.of(n, np.where(turned, v, u), np.where(turned, u, v))
    network = _with_homes(_without_hubs(network), terminals)
    mate = weighted.optimum(
        *_line_graph(network, length), "min_weight_max_cardinality"
    )[0]
    partner, home, away = mate[: len(u)], network.tips[::2], network.tips[1::2]
    moved = (home[partner] == away[: len(u)]) | (away[partner] == away[: len(u)])
    join = np.flatnonzero(moved)
    if gather(length, join).all():
        return join
    # Any cycles have length 0, or the join would not be lightest.
    acyclic = compiled.forest_join(Network.of(n, u[join], v[join]), terminals)[0]
    return compress(join, acyclic)


def _without_hubs(network: Network) -> Network:
    """Split the nodes of high degree. The new edges have no length."""
    excess = np.maximum(network.degrees - MAX_DEGREE, 0)
    links = int(((excess + MAX_DEGREE - 3) // (MAX_DEGREE - 2)).sum())
    if not links:
        return network
    limits.check_size(network.n + links, len(network.tips) + 2 * links)
    tips = compiled.split_hubs(network, MAX_DEGREE, links)
    return Network.of(network.n + links, tips[::2], tips[1::2])


def _with_homes(network: Network, terminals: Mask) -> Network:
    """Turn the edges so that their even ends are homes.

    A component with an odd number of edges gets one more, to a new leaf. That edge
    has no partner there, so it stays at home.
    """
    u, v = network.tips[::2], network.tips[1::2]
    wrong = odd_nodes(network.n, u)
    wrong[: len(terminals)] ^= terminals
    turned, roots, short = compiled.forest_join(network, wrong)
    roots = roots[: len(terminals)]
    if (odd := odd_nodes(network.n, roots[terminals])).any():
        raise OddComponent(roots == odd.argmax())
    leaves = network.n + np.arange(len(short))
    home, away = np.where(turned, v, u), np.where(turned, u, v)
    return Network.of(network.n + len(short), np.r_[home, short], np.r_[away, leaves])


def _line_graph(network: Network, length: Values) -> tuple[Csr, IntegerWeights]:
    """The graph of the edges that share a node, and what each such pair costs."""
    edges, away = len(network.tips) // 2, np.bincount(network.tips[1::2])
    entries, doubles = (int((d * (d - 1)).sum()) for d in (network.degrees, away))
    limits.check_size(edges, max(entries, edges + 1 + doubles))
    indptr, indices, prices, sums = compiled.line_graph(network, entries, doubles)
    table = np.zeros(edges + 1 + doubles, length.dtype)
    table[: len(length)] = length
    for part in slices(doubles):
        table[edges + 1 :][part] = table.take(sums[part, 0]) + table.take(sums[part, 1])
    longest = max(int(length[part].max()) for part in slices(len(length)))
    costs = IntegerWeights(gather(table, prices), 0, ONE, 0, 2 * longest)
    return Csr(indptr, indices), costs
