"""What the keywords mean, found by a look at every set of edges.

The *rules* are the keywords of a call, with nodes as numbers, and those that its
function implies. Three more have no keyword:

- ``fill``: every place must be taken, or with two sides every place of the smaller.
- ``postman``: the set is what a walk along all edges passes twice.
- ``zeros="absent"`` and ``weight=None`` also serve functions that have no such keyword.
"""

import math
from collections import Counter
from typing import NamedTuple

from ..support import exact


class Rank(NamedTuple):
    """Of a set of edges, in the order in which the rules count. The least is best."""

    off_size: int
    shortfall: int  # below `at_least`, and nodes of the wrong parity
    minus_pairs: int  # where the most pairs are wanted
    worst: int
    total: int
    has_idle_pair: bool  # one at exactly the limit, that no node needs


class Search:
    """`ranks` has every allowed set of edges, and no other."""

    def __init__(self, instance, rules):
        self._instance, self._rules, n = instance, rules, instance.n
        self._capacity = by_node(rules.get("k", rules.get("capacity", 1)), n)
        self._least = _least(rules, n)
        self._odd, self._free_ends = _parities(instance, rules)
        self._costs, self._single, self._price = _integer_costs(instance, rules)
        self._wants_most = "limit" not in rules and (
            "max_cardinality" in rules["objective"] or rules.get("maxcardinality")
        )
        self.ranks = {
            frozenset(edges): self._rank(edges, degree)
            for edges, degree in all_sets(self._costs, self._capacity)
        }
        self.best = min(self.ranks.values())
        self.optima = [edges for edges, rank in self.ranks.items() if rank == self.best]

    def has_answer(self):
        rules, rows, capacity = self._rules, self._instance.rows, self._capacity
        if rules.get("partial"):
            return True
        if self.best.off_size or self.best.shortfall:
            return False
        if not rules.get("fill") or "limit" in rules or "size" in rules:
            return True
        sides = [sum(capacity[:rows]), sum(capacity[rows:])]
        return len(self.optima[0]) == (
            sum(capacity) / 2 if rows is None else min(sides)
        )

    def _rank(self, edges, degree):
        rules, least, price = self._rules, self._least, self._price
        costs = [self._costs[edge] for edge in edges]
        shortfall = sum(count - degree[v] for v, count in least if degree[v] < count)
        if self._odd is not None:
            wrong = self._odd ^ {v for v, count in enumerate(degree) if count % 2}
            shortfall += max(len(wrong) - self._free_ends, 0)
        total = sum(costs) - price * len(edges)
        total += sum(cost for v, cost in self._single.items() if not degree[v])
        has_idle_pair = "limit" in rules and any(
            cost == price and all(degree[v] > dict(least).get(v, 0) for v in edge)
            for edge, cost in zip(edges, costs, strict=True)
        )
        return Rank(
            abs(rules.get("size", len(edges)) - len(edges)),
            shortfall,
            -len(edges) if self._wants_most else 0,
            max(costs, default=0) if rules.get("bottleneck") else 0,
            total,
            has_idle_pair,
        )


def all_sets(edges, capacity):
    """Each set of edges within the capacities, with the degrees that it gives."""
    found = [((), [0] * len(capacity))]
    for u, v in edges:
        for chosen, degree in found[:]:
            if degree[u] < capacity[u] and degree[v] < capacity[v]:
                degree = degree[:]
                degree[u] += 1
                degree[v] += 1
                found.append(((*chosen, (u, v)), degree))
    return found


def by_node(values, n):
    return values if isinstance(values, list) else [values] * n


def maximises(rules):
    return rules["objective"].startswith("max") or rules.get("maximize", False)


def reads_weights(rules):
    name = rules.get("weight", rules.get("matching_weight", "weight"))
    return name is not None and rules["objective"] != "max_cardinality"


def refusal(rules):
    """Words of the error for keywords that have no meaning together, or None."""
    has_size, bottleneck = "size" in rules, rules.get("bottleneck")
    if "limit" in rules and (has_size or bottleneck):
        return "limit .* no meaning with (size|bottleneck)"
    if has_size and rules.get("maxcardinality"):
        return "maxcardinality and size"
    is_any_size = rules["objective"] == "max_weight" and not rules.get("maxcardinality")
    if bottleneck and is_any_size and not has_size:
        return "bottleneck needs a number of pairs"
    if rules.get("partial") and not rules.keys() & {"at_least", "size", "fill"}:
        return "partial has no meaning without at_least"
    return None


def is_infinite(value):
    return value in (math.inf, -math.inf)


def _least(rules, n):
    """The nodes that need pairs, each with their number."""
    least = list(by_node(rules.get("at_least", 0), n))
    needed = [v for pair in rules.get("initial", ()) for v in pair]
    needed += [v for v, x in enumerate(rules.get("unmatched", ())) if is_infinite(x)]
    return [
        (v, 1 if v in needed else least[v]) for v in range(n) if least[v] or v in needed
    ]


def _parities(instance, rules):
    """The nodes that need an odd degree, if that counts, and how many may be wrong."""
    if not rules.get("postman"):
        return set(rules["terminals"]) if "terminals" in rules else None, 0
    ends = [rules[end] for end in ("source", "target") if end in rules]
    if rules.get("cycle", True) and len(ends) < 2:
        ends = [0, 0]
    degree = Counter([*ends, *(v for edge in instance.weights for v in edge)])
    return {v for v, count in degree.items() if count % 2}, 2 - len(ends)


def _integer_costs(instance, rules):
    """Those of the allowed edges and of single nodes, and what a pair earns."""
    reach = rules.get("max_distance", math.inf)
    costs = {
        edge: exact(weight if reads_weights(rules) else 1)
        for edge, weight in instance.weights.items()
        if exact(weight) <= reach
        if weight != 0 or rules.get("zeros") != "absent"
    }
    single = dict(enumerate(rules.get("unmatched", ())))
    single = {v: exact(value) for v, value in single.items() if not is_infinite(value)}
    limit = rules.get("limit", 0)
    if is_infinite(limit):
        limit = (1 + sum(map(abs, costs.values()))) * (1 if limit > 0 else -1)
    numbers = [*costs.values(), *single.values(), exact(limit)]
    factor = math.lcm(*(number.denominator for number in numbers))
    factor *= -1 if maximises(rules) else 1
    return (
        {edge: int(cost * factor) for edge, cost in costs.items()},
        {v: int(cost * factor) for v, cost in single.items()},
        int(exact(limit) * factor),
    )
