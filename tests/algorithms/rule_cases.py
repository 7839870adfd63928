"""Small graphs with every kind of weight, and all their matchings."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np

from ..support import exact, merit, random_graph, seeds

DRAWS = [
    lambda rng: 1,
    lambda rng: rng.randint(0, 2),
    lambda rng: rng.randint(1, 3),
    lambda rng: rng.randint(-3, 9),
    lambda rng: rng.randint(-2, 9) / 10,
    lambda rng: rng.uniform(-1, 9) * 10 ** rng.randint(-4, 4),
    lambda rng: rng.choice([1e-300, 3e-300, 1.0, 1e300, -5e-324]),
    lambda rng: Fraction(rng.randint(-2, 6), rng.randint(1, 3)),
    lambda rng: Decimal(rng.randint(-2, 9)) / 10,
    lambda rng: rng.randint(0, 2) * 2 ** rng.choice([56, 62, 130]) + rng.randint(0, 2),
    lambda rng: rng.choice([np.int8(100), np.float32(0.1), True, 10**400, 0.5]),
]


def cases(count, nodes=8):
    """Yield a graph, a generator, and the kind of its weights."""
    for seed in seeds(count):
        draw = DRAWS[seed % len(DRAWS)]
        yield random_graph(seed, draw, nodes), random.Random(-seed), draw


def forbidding(objective):
    return math.inf if objective.startswith("min") else -math.inf


def with_forbidden_edges(G, objective):
    """A copy with more edges, none of which may be used."""
    H = G.copy()
    if objective != "max_cardinality":
        absent = [(u, v) for u in G for v in G if u < v and not G.has_edge(u, v)]
        H.add_edges_from(absent[::3], weight=forbidding(objective))
    H.add_edges_from((v, v, {"weight": 5}) for v in list(G)[:1])
    return H


def edge_sets(G, capacity=None):
    """Every set of edges within the capacities, 1 by default."""
    found = [(frozenset(), capacity or dict.fromkeys(G, 1))]
    for u, v in G.edges:
        found += [
            (edges | {(u, v)}, room | {u: room[u] - 1, v: room[v] - 1})
            for edges, room in found
            if room[u] and room[v]
        ]
    return [edges for edges, _ in found]


def judge(G, objective):
    """The merit of a set of edges, each of which must be as ``G.edges`` gives it."""
    weights = {(u, v): exact(w) for u, v, w in G.edges(data="weight", default=1)}
    factor = math.lcm(*(w.denominator for w in weights.values()))
    weights = {edge: int(w * factor) for edge, w in weights.items()}
    return lambda edges: merit(objective, len(edges), sum(weights[e] for e in edges))
