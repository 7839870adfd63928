"""The best of some listed edges, as a matching of their `Gadget`."""

from typing import Final, NamedTuple

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import Values, gather, slices
from ..matching import cardinality, weighted
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet, stable_order, weights_at
from ..matching.gains import Gains
from ..matching.objectives import Problem
from ..matching.pricing import Batch, priced_mates
from ..matching.slack import duals_of_parts, gains
from .gadget import Gadget
from .hubs import missing_links

GRADES: Final = 1024  # of weights, which only order the ports


class GadgetOptimum(NamedTuple):
    chosen: EdgeSet
    gadget: Gadget
    duals: weighted.Duals | None  # of the gadget's nodes; without weights, for weight 1


def solve_gadget(
    problem: Problem,
    edges: EdgeSet,
    capacity: Values,
    progress: Progress | None,
    *,
    prove: bool,
) -> GadgetOptimum:
    """Choose among one or more `edges` of the problem, none at a node of capacity 0."""
    _, weights, objective = problem
    if weights is None:
        gadget = Gadget(edges, capacity, np.arange(len(edges.u), dtype=np.int32))
        mate, duals = _largest(gadget, prove, progress)
    else:
        values = gather(weights.values, edges.entry)
        order = _by_gain(values, minimise=objective == "min_weight_max_cardinality")
        gadget = Gadget(edges, capacity, order)
        mate, duals = _best(gadget, problem, prove, progress)
    return GadgetOptimum(edges.where(gadget.chosen(mate)), gadget, duals)


def _by_gain(values: Values, *, minimise: bool) -> Indices:
    """The positions of the values, roughly from the best to the worst."""
    marks = np.sort(values[:: len(values) // GRADES + 1])
    grade = np.empty(len(values), np.int32)
    for part in slices(len(values), 1 << 15):
        grade[part] = np.searchsorted(marks, values[part])
    return stable_order(grade if minimise else len(marks) - grade, len(marks) + 1)


def _best(
    gadget: Gadget, problem: Problem, prove: bool, progress: Progress | None
) -> weighted.Optimum:
    _, weights, objective = problem
    assert weights is not None
    csr, entries = gadget.links().graph(gadget.n)
    if not gadget.is_hub.any():
        return weighted.optimum(
            csr, weights_at(weights, entries), objective, prove=prove, progress=progress
        )
    optimum = weighted.OpenOptimum(
        csr, weights_at(weights, entries), objective, progress=progress
    )
    ports = gadget.ports.where(gather(gadget.is_hub, gadget.ports.end))
    shift = Gains.of(gadget.n, weights.low, weights.high, objective).shift
    gain, latest = gains(problem, shift, ports.entry), None

    def uncovered(duals: weighted.Duals) -> Batch:
        nonlocal latest
        latest = duals
        rows, entries = missing_links(gadget, ports, gain, duals).graph(gadget.n)
        return rows, weights_at(weights, entries)

    mate = priced_mates(optimum, uncovered)
    assert mate is not None
    return weighted.Optimum(mate, latest)


def _largest(
    gadget: Gadget, prove: bool, progress: Progress | None
) -> weighted.Optimum:
    links = gadget.links()
    csr = links.graph(gadget.n)[0]
    if not (prove or gadget.is_hub.any()):
        return weighted.Optimum(
            cardinality.maximum_matching(csr, progress=progress), None
        )
    ports = gadget.ports.where(gather(gadget.is_hub, gadget.ports.end))
    gain = np.ones(len(ports.end), np.int64)
    mate = None
    while True:
        mate, part = cardinality.gallai_edmonds(csr, initial=mate, progress=progress)
        duals = duals_of_parts(csr, part)
        more = missing_links(gadget, ports, gain, duals)
        if not len(more.u):
            return weighted.Optimum(mate, duals)
        links = EdgeSet.joined([links, more])
        csr = links.graph(gadget.n)[0]
