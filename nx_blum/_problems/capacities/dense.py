"""Capacities in a dense graph, whose gadget gets only the edges that pricing finds.

Doubles choose the edges to look at, with a margin for their rounding. Whether the duals
cover one is then decided exactly.
"""

from typing import Final

import numpy as np

from ..._graph.compiled import graph_kernel
from ..._graph.csr import Csr, Indices
from ..._graph.rows import Values, gather, slices
from ..._graph.sides import SparseRows
from ..assignment.assignment import assign
from ..matching.cardinality import Progress
from ..matching.edges import EdgeSet, stable_order
from ..matching.objectives import Problem, with_weights
from ..matching.slack import gain_type, gains, rounded, rounded_gains
from ..matching.weighted import Duals
from .compiled import kernel
from .gadget import Gadget
from .reduction import solve_gadget
from .seat_duals import SeatDuals

SPARE: Final = 5  # edges beyond its capacity that a node brings to the first round
SCATTERED: Final = 2  # and more that make the first duals a fair estimate
LEAST_SAVING: Final = 4  # a dense graph has so many times the entries of that round
MORE: Final = 2  # edges beyond its capacity that a node offers in each later round
PATIENCE: Final = 3  # rounds, after which the `assigned` edges replace all others
CROWD: Final = 2  # if more than so many edges for each node would be added
ALLOWANCE: Final = 0.5  # edges in all rounds together, as a share of the graph's
EXACT_BITS: Final = 48  # up to which doubles add up gains and prices exactly
ROUNDING: Final = 2.0**-48  # more than the share by which they can be off otherwise
UNDERFLOW: Final = 2.0**-1000


def is_dense(csr: Csr, capacity: Values) -> bool:
    """Whether pricing pays. With capacities of 1, the solver does it by itself."""
    first = np.minimum(capacity + SPARE + SCATTERED, np.diff(csr.indptr))
    return bool(capacity.max() > 1 and LEAST_SAVING * first.sum() < len(csr.indices))


def best_edges(
    problem: Problem, capacity: Values, progress: Progress | None
) -> EdgeSet:
    """Solve on more and more of the edges, which must all be usable.

    A new edge adds nodes to the gadget and moves its links, so each round starts anew.
    Once the rounds have cost a good share of the whole gadget, that is solved instead.
    """
    pricing = EdgePricing(problem, capacity)
    edges, allowance = pricing.first(), ALLOWANCE * len(problem.csr.indices) / 2
    rounds = 0
    while allowance > 0:
        chosen, gadget, duals = solve_gadget(
            problem, edges, capacity, progress, prove=True
        )
        assert duals is not None
        more = pricing.uncovered(edges, gadget, duals)
        if not len(more.u):
            return chosen
        rounds, allowance = rounds + 1, allowance - len(edges.u)
        if rounds == PATIENCE and len(more.u) > CROWD * problem.csr.n:
            edges = pricing.assigned(progress)
        else:
            edges = EdgeSet.joined([edges, more])
    return solve_gadget(
        problem, EdgeSet.of(problem.csr), capacity, progress, prove=False
    ).chosen


class EdgePricing:
    """Chooses the edges of each round, in O(m) for most of them."""

    def __init__(self, problem: Problem, capacity: Values) -> None:
        self._problem, self._capacity = with_weights(problem), capacity
        self._rounded, self._places = rounded_gains(self._problem)
        self._selection = kernel.Selection(problem.csr, self._rounded)

    def first(self) -> EdgeSet:
        """The best edges of each node, and a few others."""
        csr = self._problem.csr
        none = Csr(np.zeros_like(csr.indptr), csr.indices[:0])
        floors, quotas = np.full(csr.n, -np.inf), self._capacity + SPARE
        best = self._selection.best_entries(none, np.zeros(csr.n), floors, quotas)
        degree = np.diff(csr.indptr)
        rows = np.flatnonzero(degree).repeat(SCATTERED)
        words = np.random.PCG64(0).random_raw(len(rows)) >> np.uint64(1)
        scattered = csr.indptr[rows] + words.astype(np.int64) % degree[rows]
        return self._edges(np.concatenate([best, scattered], dtype=np.int32))

    def assigned(self, progress: Progress | None) -> EdgeSet:
        """The edges of the best assignment of the nodes to their own copies.

        That is the problem without its odd sets. With room to spare at each node, it
        has most of an optimum and its rivals, even where all prefer the same partners.
        """
        csr, _, objective = self._problem
        room = np.minimum(self._capacity + SPARE, np.diff(csr.indptr))
        limit = 0 if objective == "max_weight" else None
        cells = SparseRows(*csr, self._rounded, csr.n)
        i, j = assign(cells, True, True, limit, (room, room), progress)
        wanted, rows = i * csr.n + j, graph_kernel.entry_rows(csr.indptr)
        is_wanted = np.empty(len(rows), bool)
        for part in slices(len(rows)):
            keys = rows[part].astype(np.int64) * csr.n + csr.indices[part]
            is_wanted[part] = (
                wanted.take(wanted.searchsorted(keys), mode="clip") == keys
            )
        return self._edges(np.flatnonzero(is_wanted).astype(np.int32))

    def uncovered(self, known: EdgeSet, gadget: Gadget, duals: Duals) -> EdgeSet:
        """Some edges beyond the `known`, if the duals leave any uncovered."""
        n, weights = self._problem.csr.n, self._problem.weights
        assert weights is not None
        seats = SeatDuals(gadget, duals, gain_type(self._problem, duals.shift))
        prices = rounded(seats.prices(), self._places + 1)
        if max(-weights.low, weights.high, abs(duals.shift)) >> EXACT_BITS:
            with np.errstate(under="ignore"):
                prices -= np.abs(prices) * ROUNDING + UNDERFLOW
        rows, floors = known.graph(n)[0], np.full(n, -np.inf)
        quotas = self._capacity + MORE
        best = self._edges(self._selection.best_entries(rows, prices, floors, quotas))
        slack = gather(prices, best.u) + gather(prices, best.v)
        slack -= gather(self._rounded, best.entry)
        if self._are_uncovered(best.where(slack < 0), seats).any():
            # Those that are nearly uncovered would otherwise take a round each.
            last = min(int(np.count_nonzero(slack < 0)) + n, len(slack) - 1)
            return best.where(slack <= np.partition(slack, last)[last])
        quotas = np.full(n, n, np.int64)
        rest = self._edges(self._selection.best_entries(rows, prices, prices, quotas))
        return rest.where(self._are_uncovered(rest, seats))

    def _are_uncovered(self, edges: EdgeSet, seats: SeatDuals) -> Values:
        gain = gains(self._problem, seats.shift, edges.entry)
        return seats.uncovered(edges.u, edges.v, gain)

    def _edges(self, entries: Indices) -> EdgeSet:
        """The edges of these entries, each once."""
        indptr, indices = csr = self._problem.csr
        rows = np.searchsorted(indptr, entries, side="right").astype(np.int32) - 1
        others = gather(indices, entries)
        u, v = np.minimum(rows, others), np.maximum(rows, others)
        order = stable_order(v, csr.n)
        order = gather(order, stable_order(gather(u, order), csr.n))
        edges = EdgeSet(gather(u, order), gather(v, order), gather(entries, order))
        is_new = np.ones(len(order), bool)
        is_new[1:] = (edges.u[1:] != edges.u[:-1]) | (edges.v[1:] != edges.v[:-1])
        return edges.where(is_new)
