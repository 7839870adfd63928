"""The proof that no matching is heavier, or lighter."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from ..solution import InvalidSolution, Solution
from .exact import compare, is_small, rational
from .family import SetTree
from .graph import Array, EdgeBatch, Nodes, batches, objects


class DualProof:
    """Feasibility and complementary slackness, with duals counted in ``1 / scale``."""

    def __init__(self, nodes: Nodes, solution: Solution, mate: Array) -> None:
        certificate = solution.certificate
        self.nodes, self.mate = nodes, mate
        self.minimise = solution.objective.startswith("min")
        self.family = SetTree(nodes, certificate.odd_sets)
        named, counts, unit = _node_duals(certificate.node_weights)
        by_set = [
            _dual(odd_set.weight, "odd set", s)
            for s, odd_set in enumerate(certificate.odd_sets)
        ]
        shift = rational(certificate.shift, "the shift")
        if shift and solution.objective == "max_weight":
            raise InvalidSolution("the shift must be 0 to prove a maximum weight")
        scale = math.lcm(
            *{unit.denominator, *(b for _, b in by_set), shift.denominator}
        )
        self.scale = scale
        # For each set, the weights of it and all around it, less the shift.
        around = [-shift.numerator * (scale // shift.denominator)]
        for parent, (top, bottom) in zip(self.family.parent[1:], by_set, strict=True):
            around.append(around[parent] + top * (scale // bottom))
        self.around, factor = objects(around), int(unit * scale)
        small = is_small(self.around) and is_small(counts, factor)
        kind = np.int64 if small else object
        self.around = self.around.astype(kind)
        self.node_weight = np.zeros(len(nodes), kind)
        numbers = nodes.numbers(named, "the duals")
        for part in batches(len(numbers)):
            self.node_weight[numbers[part]] = counts[part].astype(kind) * factor
        self.total = 0  # of the covers of the matched edges so far
        self.sizes = self.family.totals(self.family.smallest)
        for s, size in enumerate(self.sizes[1:]):
            if size % 2 == 0:
                raise InvalidSolution(
                    f"odd set {s} has an even number of nodes, {size}"
                )

    def add_edges(self, edges: EdgeBatch) -> None:
        u, v, weight = edges
        cover = self.node_weight[u] + self.node_weight[v]
        cover += self.around[self.family.common(u, v)]
        if self.minimise:
            slack = -compare(-cover, self.scale, weight)
        else:
            slack = compare(cover, self.scale, weight)
        for e in np.flatnonzero(slack < 0):
            raise InvalidSolution(
                "dual feasibility fails: the duals do not cover the weight of edge "
                + self.nodes.pair(u[e], v[e])
            )
        matched = np.flatnonzero(self.mate[u] == v)
        for e in matched[slack[matched] != 0]:
            raise InvalidSolution(
                "complementary slackness fails: the matched edge "
                f"{self.nodes.pair(u[e], v[e])} is not tight"
            )
        self.total += sum(cover[matched].tolist())

    def finish(self) -> Fraction:
        """Check the nodes and the sets, and return the weight of the matching."""
        single = np.flatnonzero(self.mate < 0)
        for v in single[self.node_weight[single] != 0]:
            raise InvalidSolution(
                f"complementary slackness fails: node {self.nodes.labels[v]!r} is "
                "single but has a positive dual"
            )
        first = np.flatnonzero(self.mate > np.arange(len(self.mate)))
        holder = np.empty_like(first)
        for part in batches(len(first)):
            holder[part] = self.family.common(first[part], self.mate[first[part]])
        held = self.family.totals(holder)
        for s in range(1, len(held)):
            if held[s] != self.sizes[s] // 2:
                raise InvalidSolution(
                    f"complementary slackness fails: odd set {s - 1} has "
                    f"{self.sizes[s]} nodes but holds only {held[s]} pairs"
                )
        return Fraction(-self.total if self.minimise else self.total, self.scale)


def _node_duals(duals: Mapping[Any, Any]) -> tuple[Sequence[Any], Array, Fraction]:
    """The nodes, and their duals as integers that count one unit."""
    # The mapping that `solve` returns holds just this, and makes fractions on demand.
    if hasattr(duals, "as_counts"):
        named, counts, unit = duals.as_counts()
        if unit > 0 and all(counts[part].min() >= 0 for part in batches(len(counts))):
            return named, counts, unit
    ratios = [_dual(value, "node", node) for node, value in duals.items()]
    common = math.lcm(*{bottom for _, bottom in ratios})
    tops = [top * (common // bottom) for top, bottom in ratios]
    return list(duals), objects(tops), Fraction(1, common)


def _dual(value: Any, kind: str, name: Any) -> tuple[int, int]:
    """The numerator and the denominator of a dual value."""
    top, bottom = rational(value, "a dual").as_integer_ratio()
    if top < 0:
        raise InvalidSolution(
            f"dual feasibility fails: {kind} {name!r} has a negative dual"
        )
    return top, bottom
