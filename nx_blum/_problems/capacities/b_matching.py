"""The best set of edges within a capacity at each node, as a matching of a `Gadget`."""

from typing import Final

import numpy as np

from ..._graph.csr import Indices
from ..._graph.rows import Values, gather, slices
from ..matching import cardinality, weighted
from ..matching.edges import EdgeSet, stable_order, weights_at
from ..matching.objectives import Problem
from ..matching.pricing import Batch, priced_mates
from ..matching.slack import duals_of_parts, gains
from .gadget import Gadget
from .hubs import missing_links

GRADES: Final = 1024  # of weights, which only order the ports


def best_edges(problem: Problem, capacity: Values) -> EdgeSet:
    """Solve with up to `capacity` edges at each node. Memory is linear in the edges."""
    csr, weights, objective = problem
    edges = EdgeSet.of(csr)
    usable = gather(capacity > 0, edges.u) & gather(capacity > 0, edges.v)
    if weights is not None and objective == "max_weight":
        usable &= gather(weights.values, edges.entry) > 0
    edges = edges.where(usable)
    if not len(edges.u):
        return edges
    if weights is None or weights.low == weights.high:
        gadget = Gadget(edges, capacity, np.arange(len(edges.u), dtype=np.int32))
        mate = _largest(gadget)
    else:
        values = gather(weights.values, edges.entry)
        order = _by_gain(values, minimise=objective == "min_weight_max_cardinality")
        gadget = Gadget(edges, capacity, order)
        mate = _best(gadget, problem)
    return edges.where(gadget.chosen(mate))


def _by_gain(values: Values, *, minimise: bool) -> Indices:
    """The positions of the values, roughly from the best to the worst."""
    marks = np.sort(values[:: len(values) // GRADES + 1])
    grade = np.empty(len(values), np.int32)
    for part in slices(len(values), 1 << 15):
        grade[part] = np.searchsorted(marks, values[part])
    return stable_order(grade if minimise else len(marks) - grade, len(marks) + 1)


def _best(gadget: Gadget, problem: Problem) -> Indices:
    _, weights, objective = problem
    assert weights is not None
    csr, entries = gadget.links().graph(gadget.n)
    if not gadget.is_hub.any():
        return weighted.optimum(csr, weights_at(weights, entries), objective).mate
    optimum = weighted.OpenOptimum(csr, weights_at(weights, entries), objective)
    ports = gadget.ports.where(gather(gadget.is_hub, gadget.ports.end))
    shift = weighted.Gains.of(gadget.n, weights.low, weights.high, objective).shift
    gain = gains(problem, shift, ports.entry)

    def uncovered(duals: weighted.Duals) -> Batch:
        rows, entries = missing_links(gadget, ports, gain, duals).graph(gadget.n)
        return rows, weights_at(weights, entries)

    mate = priced_mates(optimum, uncovered)
    assert mate is not None
    return mate


def _largest(gadget: Gadget) -> Indices:
    links = gadget.links()
    csr = links.graph(gadget.n)[0]
    if not gadget.is_hub.any():
        return cardinality.maximum_matching(csr)
    ports = gadget.ports.where(gather(gadget.is_hub, gadget.ports.end))
    gain = np.ones(len(ports.end), np.int64)
    mate = None
    while True:
        mate, part = cardinality.gallai_edmonds(csr, initial=mate)
        more = missing_links(gadget, ports, gain, duals_of_parts(csr, part))
        if not len(more.u):
            return mate
        links = EdgeSet.joined([links, more])
        csr = links.graph(gadget.n)[0]
