"""From a proof on node numbers to a solution in the caller's nodes and units."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from operator import attrgetter

import numpy as np

from .._graph.names import Node, Objective
from .._graph.rows import Values
from .._graph.snapshot import Snapshot
from .._graph.weights.scaling import exact
from .._problems.matching import weighted
from .._problems.matching.objectives import Proof
from .._storage import store_as
from .solution import Certificate, Exact, OddSet, Solution


def label(graph: Snapshot, objective: Objective, proof: Proof) -> Solution:
    """The solution in the caller's nodes and units."""
    duals, unit = proof.duals, proof.dual_unit
    tutte_set = (
        None if proof.barrier is None else frozenset(graph.node_set(proof.barrier))
    )
    if duals is None:
        certificate = Certificate({}, (), 0, tutte_set)
    else:
        certificate = Certificate(
            _NodeWeights(graph.nodes, duals.node_weight, unit),
            _odd_sets(graph, duals, unit),
            exact(2 * duals.shift, unit),
            tutte_set,
        )
    key = None if duals is None and not callable(graph.weight) else graph.weight
    return Solution(graph.pairs(proof.mate), proof.weight, certificate, objective, key)


def _odd_sets(
    graph: Snapshot, duals: weighted.Duals, unit: Fraction
) -> tuple[OddSet, ...]:
    members: list[list[Node]] = [[] for _ in duals.set_weight]
    inside = np.flatnonzero(duals.node_set >= 0)
    for node, s in zip(graph.labels(inside), duals.node_set[inside].data, strict=True):
        members[s].append(node)
    rows = zip(duals.set_weight, members, duals.set_parent.tolist(), strict=True)
    return tuple(
        OddSet(exact(weight, unit), tuple(nodes), None if parent < 0 else parent)
        for weight, nodes, parent in rows
    )


class _NodeWeights(Mapping[Node, Exact]):
    """Made on demand, since a Fraction per node can take longer than the solve."""

    def __init__(self, nodes: Sequence[Node], counts: Values, unit: Fraction) -> None:
        self._nodes, self._counts, self._unit = nodes, counts, unit

    @cached_property
    def _numbers(self) -> dict[Node, int]:
        return {node: number for number, node in enumerate(self._nodes)}

    def as_counts(self) -> tuple[Sequence[Node], Values, Fraction]:
        """The nodes, and their weights as integers that count one unit."""
        return self._nodes, self._counts, self._unit

    def __getitem__(self, node: Node) -> Exact:
        return exact(self._counts.item(self._numbers[node]), self._unit)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._nodes)

    def __len__(self) -> int:
        return len(self._nodes)

    def __repr__(self) -> str:
        return repr(dict(self))


store_as("node weights", _NodeWeights, attrgetter("_nodes", "_counts", "_unit"))
