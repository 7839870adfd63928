"""Feasible node weights and a matching of tight edges to begin with."""

import cython

if not cython.compiled:
    from ..._native.prelude import NONE, Bool, Byte, Index, View, Void, hot
    from ..._native.weight import Weight
    from .family import Family
    from .graph import GainGraph


@hot
def start_greedily(graph: GainGraph, family: Family, in_barrier: View[Byte]) -> Void:
    """Give each node half its best gain, then lower and match each. O(n + m).

    `in_barrier` is empty, or marks the nodes of a Tutte-Berge set in the caller's
    numbering. Those take their whole best gain, so that the nodes with no other
    neighbours start at 0, where the surplus of them has to end.
    """
    v: Index
    arc: Index
    for v in range(graph.n):
        best: Weight = 0
        for arc in range(graph.first[v], graph.first[v + 1]):
            if graph.gain[arc] > best:
                best = graph.gain[arc]
        if not in_barrier.size():
            family.nodes[v].dual = best >> 1
        elif in_barrier[graph.original[v]]:
            family.nodes[v].dual = best
        elif not _is_enclosed(graph, in_barrier, v):
            family.nodes[v].dual = best >> 1
        family.pulse.tick(1 + graph.first[v + 1] - graph.first[v])
    for v in range(graph.n):
        if family.nodes[v].mate == NONE:
            lower_and_match(graph, family, v)


@hot
def lower_and_match(graph: GainGraph, family: Family, v: Index) -> Void:
    """Give a free node the least weight that covers its edges, and try to match it."""
    least: Weight = 0
    partner: Index = NONE
    arc: Index
    for arc in range(graph.first[v], graph.first[v + 1]):
        if graph.head.size() - arc > 32:
            family.nodes.prefetch(graph.head[arc + 32])
        w: Index = graph.head[arc]
        need: Weight = graph.gain[arc] - family.nodes[w].dual
        if need > least or (need == least and family.nodes[w].mate == NONE):
            least = need
            partner = w
    family.nodes[v].dual = least
    if partner != NONE and family.nodes[partner].mate == NONE:
        family.match(v, partner)
    family.pulse.tick(1 + graph.first[v + 1] - graph.first[v])


@hot
def _is_enclosed(graph: GainGraph, in_barrier: View[Byte], v: Index) -> Bool:
    arc: Index = graph.first[v]
    while arc < graph.first[v + 1] and in_barrier[graph.original[graph.head[arc]]] != 0:
        arc += 1
    return arc == graph.first[v + 1]
