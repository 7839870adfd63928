"""The short way from a small NetworkX graph to its pairs.

On a few dozen nodes the layers take longer than the solver. This hands it the same
arrays without a snapshot, so the pairs are the same too.
"""

import networkx as nx

from .._graph.compiled import graph_kernel
from .._graph.csr import Csr, IntegerWeights, Objective
from .._graph.graphs.reader import read_small
from .._graph.snapshot import Graph, Pairs, WeightSpec
from .._graph.weights.scaling import ONE, scale
from .._problems.matching.weighted import optimum

_new = tuple.__new__  # makes a named tuple in half the time


def small_pairs(G: Graph, weight: WeightSpec, objective: Objective) -> Pairs | None:
    """The best pairs, or None unless `G` is small and plain."""
    if type(G) is not nx.Graph or not (read := read_small(G._adj, weight)):
        return None
    nodes, indptr, indices, values, span = read
    csr = _new(Csr, (indptr, indices))
    if span is None:
        weights = scale(csr, values, nodes, minimise=False)[1]  # all are finite
    else:
        weights = _new(IntegerWeights, (values, 0, ONE, *span))
    return graph_kernel.matched_pairs(nodes, optimum(csr, weights, objective)[0])
