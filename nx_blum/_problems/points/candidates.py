"""What the ways to find pairs have in common."""

from typing import Any, NamedTuple, Protocol

import numpy as np

from ..._graph.csr import Csr, Indices
from ..._graph.points.metrics import Doubles
from ..._graph.rows import Values, compress, keep_entries
from ..matching.weighted import Duals
from .scale import DistanceRange, DistanceScale


class PairRows(NamedTuple):
    """Edges for the solver, each in the row of its query."""

    rows: Csr
    distances: Doubles

    @staticmethod
    def of(pricing: Any) -> "PairRows":
        indptr, targets, distances = pricing.rows()
        return PairRows(Csr(indptr, targets), distances)

    def closer_than(self, limit: float) -> "PairRows":
        keep = self.distances < limit
        return PairRows(keep_entries(self.rows, keep), compress(self.distances, keep))


class Candidates(Protocol):
    """A source of pairs among nodes that stand for points.

    The *queries* come first. They are all the points of one set, or those of one of
    two sides, and then the other side's follow as the *targets*.
    """

    span: DistanceRange
    first: (
        PairRows  # near neighbours, and a largest matching unless pairs are ruled out
    )
    point: Indices  # the row of each node in its own array

    def uncovered(self, duals: Duals, scale: DistanceScale) -> PairRows:
        """Return a few pairs per query that gain more than the duals allow, if any."""


def plain_duals(node_weight: Values, shift: int) -> Duals:
    """Return duals without odd sets."""
    no_set = np.full(len(node_weight), -1, np.int32)
    return Duals(node_weight, [], no_set, no_set[:0], shift)


def spread_partners(queries: int, n: int) -> Indices:
    """Return a target for each query, such that they hold a largest matching.

    Without this the solver could raise its duals up to the shift, and all pairs would
    be uncovered. Within one set of points, the last query gets the first.
    """
    nodes = np.arange(queries, dtype=np.int64)
    partners = (nodes + 1) % n if queries == n else nodes * (n - queries) // queries
    return (partners + queries % n).astype(np.int32)
