"""Plan the shortest round that sweeps every street of a town."""

import math
import random
from collections import Counter

import networkx as nx

import nx_blum

# A crooked grid of 14 by 9 corners, with a fifth of the streets missing.
rng = random.Random(3)
G = nx.grid_2d_graph(14, 9)
place = {
    (x, y): (100 * x + 50 * rng.random(), 100 * y + 50 * rng.random()) for x, y in G
}
G.remove_edges_from([street for street in G.edges if rng.random() < 0.2])
for u, v, street in G.edges(data=True):
    street["metres"] = round(math.dist(place[u], place[v]))

depot = (0, 0)
walk = nx_blum.chinese_postman(G, weight="metres", source=depot)

times = Counter(frozenset(step) for step in walk)
doubled = [tuple(street) for street in times if times[street] == 2]
print(f"{G.number_of_edges()} streets, {G.size('metres'):.0f} m in all")
print(f"the round is {sum(G.edges[step]['metres'] for step in walk)} m")
print(f"{len(doubled)} streets are walked twice")
