"""Arrange two-way kidney swaps, and see whose transplant depends on the choice."""

import networkx as nx

import nx_blum

# Each patient brings a donor who does not suit them. These are the patients whom
# that donor does suit (made-up data).
DONOR_SUITS = {
    1: [2, 3, 9],
    2: [1, 3],
    3: [1, 2, 4],
    4: [3, 5, 6, 8],
    5: [4, 12],
    6: [4, 7, 13],
    7: [6, 2],
    8: [4, 9, 11],
    9: [8, 10],
    10: [9, 11, 5],
    11: [8, 10],
    12: [1],
    13: [6],
}

# A swap needs each donor to suit the other's patient.
G = nx.DiGraph(DONOR_SUITS).to_undirected(reciprocal=True)
swaps = nx_blum.maximum_matching(G)
missable, barrier, covered = nx_blum.gallai_edmonds(G)

print(f"{2 * len(swaps)} of {len(G)} patients get a kidney:", sorted(swaps))
print("left out by some largest plan:", sorted(missable))
print("always served, with one of those:", sorted(barrier))
print("always served, among themselves:", sorted(covered))
