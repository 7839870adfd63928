"""Brute force and the optimality conditions. Nothing here uses the solver's code."""

from collections import Counter
from functools import cache


def score(objective, size, weight):
    """Return a value that is greatest for the best matchings."""
    if objective == "max_weight":
        return weight
    return size, -weight if objective.startswith("min") else weight


def score_of(objective, edges, mate):
    mate = mate.tolist()
    assert all(w == -1 or mate[w] == v for v, w in enumerate(mate))
    weights = [edges[v, w] for v, w in enumerate(mate) if v < w]
    return score(objective, len(weights), sum(weights))


def brute_force(objective, n, edges):
    @cache
    def best(nodes):
        if not nodes:
            return 0, 0
        v, *others = nodes
        choices = [best(tuple(others))]
        for w in others:
            if (v, w) in edges:
                size, weight = best(tuple(x for x in others if x != w))
                choices.append((size + 1, weight + edges[v, w]))
        return max(choices, key=lambda choice: score(objective, *choice))

    return score(objective, *best(tuple(range(n))))


def check_conditions(objective, edges, mate, duals):
    """Assert dual feasibility and the paper's three optimality conditions."""
    mate, parent = mate.tolist(), duals.set_parent.tolist()
    assert all(weight > 0 for weight in duals.set_weight)
    assert all(above < s for s, above in enumerate(parent))
    around, node_weight = [], duals.node_weight.tolist()
    for v, s in enumerate(duals.node_set.tolist()):
        assert node_weight[v] >= 0
        assert mate[v] >= 0 or node_weight[v] == 0
        around.append(set())
        while s >= 0:
            around[v].add(s)
            s = parent[s]

    sign = -1 if objective.startswith("min") else 1
    pairs_inside = Counter()
    for (u, v), weight in edges.items():
        shared = around[u] & around[v]
        dual = node_weight[u] + node_weight[v]
        dual += sum(duals.set_weight[s] for s in shared)
        reduced_cost = dual - 2 * (sign * weight + duals.shift)
        assert reduced_cost >= 0
        if mate[u] == v:
            assert reduced_cost == 0
            pairs_inside.update(shared)
    size = Counter(s for sets in around for s in sets)
    assert all(size[s] == 2 * pairs_inside[s] + 1 >= 3 for s in range(len(parent)))
