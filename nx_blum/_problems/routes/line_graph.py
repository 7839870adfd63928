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
from ..._graph.csr import Csr, IntegerWeights
from ..._graph.rows import Values, gather, slices
from ..._graph.weights.lengths import Lengths, addable
from ..._graph.weights.scaling import ONE
from ..matching import weighted
from ..matching.cardinality import Progress
from .compiled import kernel
from .network import Mask, Network, odd_nodes

# A node of degree d is a clique of d (d - 1) / 2 pairs, so larger ones are split.
MAX_DEGREE: Final = 8


def join_by_edges(edges: Lengths, terminals: Mask, progress: Progress | None) -> Mask:
    """A lightest T-join, which must exist, of a simple graph without negative edges."""
    n, u, v, length = edges
    # A terminal that is home to few edges starts the search with few odd sets.
    turned = terminals[u] > terminals[v]
    network = Network.of(n, np.where(turned, v, u), np.where(turned, u, v))
    network = _with_homes(_without_hubs(network), terminals)
    mate = weighted.optimum(
        *_line_graph(network, addable(length)),
        "min_weight_max_cardinality",
        progress=progress,
    )[0]
    partner, home, away = mate[: len(u)], network.tips[::2], network.tips[1::2]
    moved: Mask = (home[partner] == away[: len(u)]) | (away[partner] == away[: len(u)])
    return moved


def _without_hubs(network: Network) -> Network:
    """Split the nodes of high degree. The new edges have no length."""
    excess = np.maximum(network.degrees - MAX_DEGREE, 0)
    links = int(((excess + MAX_DEGREE - 3) // (MAX_DEGREE - 2)).sum())
    if not links:
        return network
    limits.check_size(network.n + links, len(network.tips) + 2 * links)
    tips = kernel.split_hubs(network, MAX_DEGREE, links)
    return Network.of(network.n + links, tips[::2], tips[1::2])


def _with_homes(network: Network, terminals: Mask) -> Network:
    """Turn the edges so that their even ends are homes.

    A component with an odd number of edges gets one more, to a new leaf. That edge
    has no partner there, so it stays at home.
    """
    u, v = network.tips[::2], network.tips[1::2]
    wrong = odd_nodes(network.n, u)
    wrong[: len(terminals)] ^= terminals
    turned, _, short = kernel.forest_join(network, wrong)
    leaves = network.n + np.arange(len(short))
    home, away = np.where(turned, v, u), np.where(turned, u, v)
    return Network.of(network.n + len(short), np.r_[home, short], np.r_[away, leaves])


def _line_graph(network: Network, length: Values) -> tuple[Csr, IntegerWeights]:
    """The graph of the edges that share a node, and what each such pair costs."""
    edges, away = len(network.tips) // 2, np.bincount(network.tips[1::2])
    entries, doubles = (int((d * (d - 1)).sum()) for d in (network.degrees, away))
    limits.check_size(edges, max(entries, edges + 1 + doubles))
    indptr, indices, slots, sums = kernel.line_graph(network, entries, doubles)
    table = np.zeros(edges + 1 + doubles, length.dtype)
    table[: len(length)] = length
    for part in slices(doubles):
        table[edges + 1 :][part] = table.take(sums[part, 0]) + table.take(sums[part, 1])
    longest = max(int(length[part].max()) for part in slices(len(length)))
    costs = IntegerWeights(gather(table, slots), 0, ONE, 0, 2 * longest)
    return Csr(indptr, indices), costs
