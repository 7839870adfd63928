"""Pair the fourth round of a Swiss tournament by criteria in strict order of rank."""

from itertools import combinations

import networkx as nx

import nx_blum

BYE = 0
# By seed: the points, the games as White less those as Black, and the opponents.
PLAYERS = {
    1: (3, +1, {6, 4, 2}),
    2: (2, -1, {7, 3, 1}),
    3: (2, +1, {8, 2, 5}),
    4: (2, -1, {9, 1, 11}),
    5: (2, +1, {10, 11, 3}),
    6: (2, -1, {1, 7, 9}),
    7: (1, +1, {2, 6, 10}),
    8: (1, 0, {3, 9, BYE}),
    9: (1, +1, {4, 8, 6}),
    10: (1, -2, {5, BYE, 7}),
    11: (1, 0, {BYE, 5, 4}),
}
RULES = "bye", "points", "colour", "seeds"


def penalties(a, b):
    """What speaks against pairing a < b by each of the rules, the gravest first."""
    points_b, colour_b, _ = PLAYERS[b]
    if a == BYE:
        return points_b, 0, 0, 0  # the bye goes to a player with few points
    points_a, colour_a, _ = PLAYERS[a]
    return (
        0,
        (points_a - points_b) ** 2,  # equals meet
        int(colour_a * colour_b > 0),  # not both due the same colour
        (len(PLAYERS) - (b - a)) ** 2,  # close seeds are kept for later rounds
    )


G = nx.Graph()
G.add_nodes_from([BYE, *PLAYERS])
for a, b in combinations(G, 2):
    if a not in PLAYERS[b][2]:  # no second meeting, and no second bye
        G.add_edge(a, b, **dict(zip(RULES, penalties(a, b), strict=True)))

rules = nx_blum.ranked(G, *RULES)
for a, b in sorted(nx_blum.min_weight_perfect_matching(G, weight=rules)):
    if a == BYE:
        print(f"player {b} has the bye")
    else:
        print(f"player {a} meets player {b}, points {PLAYERS[a][0]}:{PLAYERS[b][0]}")
