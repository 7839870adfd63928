"""A random value for each keyword, from an instance and the rules drawn so far.

Nodes are numbers, and a value for each node is a list. `forms` translates both.
"""

import math
from concurrent.futures import ThreadPoolExecutor

import nx_blum

from .search import by_node, maximises

THREAD = ThreadPoolExecutor(1)


def _one_of(*values):
    return lambda rng, instance, rules: rng.choice(values)


def _for_each_node(rng, instance, choices, neutral):
    """Often one value for all the nodes of a side. Points of `X` take no bounds."""
    rows = instance.rows or 0
    values = []
    for count in rows, instance.n - rows:
        if rng.random() < 0.5:
            values += [rng.choice(choices)] * count
        else:
            values += rng.choices(choices, k=count)
    if instance.points is not None:
        values[:rows] = [neutral] * rows
    return values


def _capacity(rng, instance, rules):
    if instance.points is None and rng.random() < 0.15:
        return [math.inf] * instance.n
    return _for_each_node(rng, instance, [0, 1, 1, 2, 2, 2, 3, math.inf], 1)


def _at_least(rng, instance, rules):
    least = _for_each_node(rng, instance, [0, 0, 1, 1, 1, 2], 0)
    if instance.rows is None and rng.random() < 0.5:  # an edge cover, as far as can be
        linked = {v for edge in instance.weights for v in edge}
        least = [int(v in linked) for v in range(instance.n)]
    return list(map(min, least, by_node(rules.get("capacity", 1), instance.n)))


def _size(rng, instance, rules):
    most = instance.n // 2 + ("capacity" in rules)
    return rng.randint(*rng.choice([(0, most), (min(most, 2), min(most, 3))]))


def _limit(rng, instance, rules):
    """At a weight, just above one, or infinite."""
    value = instance.draw()
    beside = (
        float(value) + 0.25 if type(value) is float or value in range(-9, 9) else value
    )
    return rng.choice([*[value, beside] * 9, math.inf, -math.inf])


def _unmatched(rng, instance, rules):
    must_match, share = (
        -math.inf if maximises(rules) else math.inf,
        rng.choice([0, 0.3]),
    )
    nodes = range(instance.n)
    return [must_match if rng.random() < share else instance.draw() for _ in nodes]


def _initial(rng, instance, rules):
    pairs = []
    for edge in instance.weights:
        if rng.random() < 0.5 and not any(set(edge) & set(pair) for pair in pairs):
            pairs.append(edge)
    return pairs


def _node(rng, instance, rules):
    return rng.randrange(instance.n)


def _terminals(rng, instance, rules):
    return rng.sample(range(instance.n), 2 * rng.randint(0, instance.n // 2))


def _cost(u, v, data):
    return data.get("cost")  # None hides the edge


_flag = _one_of(True, True, True, True, False)

# In the order in which they are drawn.
KEYWORDS = {
    "weight": _one_of("cost", _cost, None),
    "matching_weight": _one_of("cost", None),
    "metric": lambda rng, instance, rules: instance.metric,
    "zeros": _one_of("absent", "edges"),
    "missing": _one_of("absent"),
    "maximize": _flag,
    "maxcardinality": _flag,
    "capacity": _capacity,
    "at_least": _at_least,
    "size": _size,
    "partial": _flag,
    "bottleneck": _flag,
    "limit": _limit,
    "max_distance": _limit,
    "unmatched": _unmatched,
    "seed": _one_of(0, 1, 2, 3),
    "initial": _initial,
    "method": _one_of("auto", "mdfs", "phases"),
    "k": _one_of(1, 2, 2, 3),
    "terminals": _terminals,
    "source": _node,
    "target": _node,
    "cycle": _one_of(False, False, True),
    "top_nodes": lambda rng, instance, rules: list(range(instance.rows)),
    "perm_type": _one_of("row", "column"),
    "matching_algorithm": _one_of(nx_blum.maximum_matching),
    "executor": _one_of(THREAD),
}
