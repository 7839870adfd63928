"""Shortest paths among the stops of a tour. No sum is rounded."""

from collections.abc import Sequence

import numpy as np

from ..._graph.csr import Indices
from ..._graph.weights.lengths import Lengths
from ..._native.loader import load
from . import joins
from .compiled import kernel
from .network import Mask, Network
from .terminals import MAX_RADIUS, equal_radii, join_along, vast_radius


class Streets:
    """A multigraph without negative lengths, and two or more connected stops in it."""

    def __init__(self, edges: Lengths, stops: Sequence[int]) -> None:
        self._edges, self._is_stop = edges, np.zeros(edges.n, bool)
        self._is_stop[stops] = True
        self._radius = vast_radius(edges.length, len(stops))
        self._kernel = kernel
        if self._radius > MAX_RADIUS:
            self._kernel = load("nx_blum._problems.routes._kernel_unbounded")
        self._network = Network.of(edges.n, edges.u, edges.v)
        self._arcs = self._kernel.Arcs(self._network, edges.length, self._is_stop)
        self.paths = self._kernel.ShortestPaths(self._arcs)

    def distance_tree(self) -> Indices:
        """A minimum spanning tree of the stops under their distances. O(m log m).

        Only stops whose Voronoi cells touch need be joined (Mehlhorn, 1988).
        """
        self._arcs.set_terminals(self._is_stop)
        sites = self._arcs.sites()
        radii = equal_radii(len(sites), self._radius)
        cells = self._kernel.VoronoiCells(self._arcs, radii)
        tree: Indices = sites.take(self._kernel.Prim(cells).edges())
        return tree

    def join(self, terminals: Mask) -> Mask:
        """A lightest T-join of an even number of the stops."""
        edges, join = self._edges, None
        is_few = terminals.any() and joins.has_few(terminals, len(edges.u))
        if is_few and self._kernel is kernel:
            self._arcs.set_terminals(terminals)
            join = join_along(self._network, self._arcs, self._radius)
        if join is None:
            return joins.t_join(edges, terminals, by_terminals=False)
        return join
