"""Christofides' method: a spanning tree, a matching of its odd nodes, and shortcuts.

A tree is an array with a row of two nodes for each edge.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ..._graph.csr import Csr, Indices, IntegerWeights
from ..._graph.rows import Values, compress, slices
from ..._graph.weights.lengths import Lengths
from ..matching import weighted
from . import paths
from .compiled import kernel
from .network import Mask, Network, odd_nodes


class Scattered(Exception):
    """A given tree and its matching do not connect the stops."""


def complete_tour(csr: Csr, weights: IntegerWeights, tree: Values | None) -> list[int]:
    """A closed tour from node 0 through a complete graph of two nodes or more."""
    if tree is None:
        tree = _spanning_tree(csr, weights.values)
    odd = odd_nodes(csr.n, tree.ravel())
    mate = weighted.optimum(*_induced(csr, weights, odd), "min_weight_max_cardinality")[
        0
    ]
    members = np.flatnonzero(odd)
    pairs = np.c_[members, members[mate]][np.arange(len(mate)) < mate]
    return _shortcut(csr.n, np.r_[tree, pairs], range(csr.n))


def street_tour(
    edges: Lengths, stops: Sequence[int], tree: Values | None, *, closed: bool
) -> list[int]:
    """A walk past two or more `stops`, which are distinct and connected.

    This is the method on the complete graph of their distances, which is never built:
    the lightest matching there is the lightest T-join here. A walk that is not
    `closed` lacks the longest leg between two stops.
    """
    streets = paths.Streets(edges, stops)
    if tree is None:
        tree = streets.distance_tree()
    join = streets.join(odd_nodes(edges.n, tree.ravel()))
    order = _shortcut(edges.n, np.r_[tree, np.c_[edges.u[join], edges.v[join]]], stops)
    legs = [streets.paths.between(u, v) for u, v in pairwise(order)]
    if not closed:
        longest = max(range(len(legs)), key=lambda leg: legs[leg][0])
        legs = legs[longest + 1 :] + legs[:longest]
    return [int(legs[0][1][0]), *(v for _, path in legs for v in path[1:].tolist())]


def _spanning_tree(csr: Csr, values: Values) -> Values:
    """Prim's method on a complete graph. It only compares `values`. O(n^2)."""
    n = csr.n
    heads, lengths = csr.indices.reshape(n, n - 1), values.reshape(n, n - 1)
    # The nodes outside the tree, each with its nearest node inside and their distance.
    outside, nearest, gap = (
        heads[0].copy(),
        np.zeros(n - 1, np.int32),
        lengths[0].copy(),
    )
    row = np.empty(n, values.dtype)
    tree = np.empty((n - 1, 2), np.int32)
    for left in reversed(range(n - 1)):
        place = gap.argmin()
        v = outside[place]
        tree[n - 2 - left] = nearest[place], v
        outside[place], nearest[place], gap[place] = outside[-1], nearest[-1], gap[-1]
        outside, nearest, gap = outside[:left], nearest[:left], gap[:left]
        row[heads[v]] = lengths[v]
        offer = row[outside]
        closer = offer < gap
        nearest[closer], gap[closer] = v, offer[closer]
    return tree


def _induced(
    csr: Csr, weights: IntegerWeights, members: Mask
) -> tuple[Csr, IntegerWeights]:
    """The part of a complete graph on its `members`, numbered anew."""
    keep = np.repeat(members, csr.n - 1)
    for part in slices(len(keep)):
        keep[part] &= members[csr.indices[part]]
    number = (np.cumsum(members) - 1).astype(np.int32)
    size = int(np.count_nonzero(members))
    indptr: Indices = np.arange(size + 1, dtype=np.int32) * (size - 1)
    part_csr = Csr(indptr, number[compress(csr.indices, keep)])
    return part_csr, weights._replace(values=compress(weights.values, keep))


def _shortcut(n: int, edges: Values, stops: Sequence[int]) -> list[int]:
    """The `stops` as an Euler walk from the first of them meets them, and it again."""
    network = Network.of(n, edges[:, 0], edges[:, 1])
    waiting = set(stops)
    order = []
    for v in network.tips[kernel.euler_walk(network, stops[0])].data:
        if v in waiting:
            waiting.remove(v)
            order.append(v)
    if waiting:
        raise Scattered
    return [*order, order[0]]
