"""Find a short round trip. This is plain NetworkX: the backend is chosen outside.

NETWORKX_BACKEND_PRIORITY=blum python examples/christofides_tour.py
"""

import math
import random
from itertools import combinations

import networkx as nx

rng = random.Random(1)
points = [(100 * rng.random(), 100 * rng.random()) for _ in range(200)]
G = nx.Graph()
for u, v in combinations(range(len(points)), 2):
    G.add_edge(u, v, weight=math.dist(points[u], points[v]))

tour = nx.approximation.christofides(G)

length = nx.path_weight(G, tour, "weight")
print("backend priority:", nx.config.backend_priority.algos)
print(f"a tour of {len(tour) - 1} points, of length {length:.1f}")
