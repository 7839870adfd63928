"""Which edges lie in all optima, and which in some.

By the duals, the optima are the matchings of tight edges that cover every node of
positive weight and fill every odd set. So each set leaves exactly one of its *parts*
(its nodes and largest sets) to the outside, and any part will do. That splits the
question into one about perfect matchings for each set, and one for the outermost parts.
"""

from typing import NamedTuple

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices
from ..._graph.isolated import linked_part
from ..._graph.rows import Values, compress, gather, keep_entries, slices
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet, components, stable_order
from ..matching.objectives import Problem, with_weights
from ..matching.slack import LaminarFamily, gains, slacks, solve_with_duals
from ..matching.weighted import Duals
from .compiled import kernel
from .outliers import without_outliers


class LevelGraph(NamedTuple):
    """A graph with a perfect matching, and a separate piece for each level.

    Its first nodes are the parts: the caller's nodes, and then the sets. An edge joins
    the parts of the smallest set around it. Each set has one more node, its *outside*,
    joined to each part by a *door*, which opens once an optimum can leave by that part.
    The outermost level stands twice, and a part that may stay single has an edge to its
    twin.

    The doors are the first edges, by part. The tight edges follow, and then those to
    the twins, one for each node of weight 0.
    """

    csr: Csr
    edge: Indices  # by entry
    mate: Indices
    above: Indices  # by part: the set around it, or -1
    inner_u: Indices  # by edge: the caller's nodes at its ends
    inner_v: Indices
    level: Indices  # by edge: the smallest set around it, or -1


def edges_of_optima(problem: Problem, progress: Progress) -> tuple[EdgeSet, EdgeSet]:
    """The edges that are always in an optimum, and those that only sometimes are.

    The solve makes the first half of the `progress`, and the search of edges the rest.
    """
    if linked := linked_part(problem.csr):
        first, second = (
            EdgeSet(gather(linked.original, u), gather(linked.original, v), entry)
            for u, v, entry in edges_of_optima(
                problem._replace(csr=linked.csr), progress
            )
        )
        return first, second
    problem = without_outliers(problem, progress) or problem
    mate, duals = solve_with_duals(
        problem, lambda done, total: progress(done, 2 * total)
    )
    edges, family = _tight_edges(problem, duals)
    optional = np.flatnonzero(duals.node_weight == 0).astype(np.int32)
    levels = _levels(edges, optional, mate, family)
    doors = len(levels.above)
    usable, allowed = _on_closed_walks(levels), np.zeros(len(levels.level), bool)
    usable[:doors] = True  # for the moment: the search opens them as it goes
    keep = gather(usable, levels.edge)
    levels = levels._replace(
        csr=keep_entries(levels.csr, keep), edge=compress(levels.edge, keep)
    )
    usable[:doors] = False
    outer_first = stable_order(levels.above + np.int32(1), doors + 1)
    kernel.AllowedEdges(
        levels, usable, allowed, lambda done, total: progress(total + done, 2 * total)
    ).decide(outer_first)
    some, may_be_single = np.split(allowed[doors:], [len(edges.u)])
    edges = edges.where(some)
    choices = edges.degrees(problem.csr.n)
    choices[optional] += may_be_single
    always = gather(choices, edges.u) == 1
    return edges.where(always), edges.where(~always)


def _tight_edges(problem: Problem, duals: Duals) -> tuple[EdgeSet, LaminarFamily]:
    edges = EdgeSet.of(problem.csr)
    gain = gains(with_weights(problem), duals.shift, edges.entry)
    family = LaminarFamily(duals, gain.dtype.type)
    return edges.where(slacks(duals, family, edges.u, edges.v, gain) == 0), family


def _levels(
    tight: EdgeSet, optional: Indices, mate: Indices, family: LaminarFamily
) -> LevelGraph:
    n, sets = len(mate), len(family.parent) - 1
    parts = n + sets  # a part's twin is so much higher, and a set's outside twice that
    as_part = np.r_[-1, n:parts].astype(np.int32)  # by set of the family
    above = as_part[np.r_[family.smallest, family.parent[1:]]]
    part = np.arange(parts, dtype=np.int32)
    doors = EdgeSet(part, above + (2 * parts - n), part).where(above >= 0)

    inner_u, inner_v = np.r_[tight.u, optional], np.r_[tight.v, optional]
    level, u, v = np.zeros((3, len(inner_u)), np.int32)
    for some in slices(len(level), 1 << 16):
        a, b = inner_u[some], inner_v[some]
        level[some] = np.where(a == b, 0, family.common(a, b))
        for ends, nodes in (u, a), (v, b):
            within = family.largest_within(nodes, level[some])
            ends[some] = np.where(within > 0, as_part[within], nodes)
    v[len(tight.u) :] += parts
    edges = EdgeSet(u, v, np.arange(parts, parts + len(u), dtype=np.int32))
    outer = edges.where((level == 0) & (inner_u != inner_v))
    twins = EdgeSet(outer.u + parts, outer.v + parts, outer.entry)
    csr, edge = EdgeSet.joined([doors, edges, twins]).graph(2 * parts + sets)

    # What the caller's matching leaves over goes to its twin or outside.
    new_mate = np.full(csr.n, -1, np.int32)
    pairs = edges.where(gather(mate, inner_u) == inner_v)
    new_mate[pairs.u], new_mate[pairs.v] = pairs.v, pairs.u
    paired = np.flatnonzero((new_mate[:parts] >= 0) & (above < 0))
    new_mate[paired + parts] = new_mate[paired] + parts
    left = np.flatnonzero(new_mate[:parts] < 0)
    partner = np.where(above[left] < 0, left + parts, above[left] + (2 * parts - n))
    new_mate[left], new_mate[partner] = partner, left
    by_edge = (np.r_[above, rest] for rest in (inner_u, inner_v, as_part[level]))
    return LevelGraph(csr, edge, new_mate, above, *by_edge)


def _on_closed_walks(levels: LevelGraph) -> Values:
    """A mask of the edges on alternating closed walks, as all on cycles are."""
    indptr, indices = levels.csr
    steps = Csr(indptr, gather(levels.mate, indices))  # directed
    component = components(steps)
    usable = np.zeros(len(levels.level), bool)
    rows = graph_kernel.entry_rows(indptr)
    for part in slices(len(rows)):
        closed = component[rows[part]] == component[steps.indices[part]]
        usable[levels.edge[part][closed]] = True
    return usable
