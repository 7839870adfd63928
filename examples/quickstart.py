"""Pair the characters of Les Misérables so that partners appear together most."""

import networkx as nx

G = nx.les_miserables_graph()
pairs = nx.max_weight_matching(G, backend="blum")

ranked = sorted(pairs, key=lambda pair: (-G.edges[pair]["weight"], pair))
total = sum(G.edges[pair]["weight"] for pair in pairs)
print(f"{len(pairs)} pairs among {len(G)} characters, total weight {total}. Heaviest:")
for u, v in ranked[:5]:
    print(f"{G[u][v]['weight']:4}  {u} and {v}")
