"""Give each paper two reviewers, within their loads and around their conflicts."""

import numpy as np

from nx_blum.csgraph import linear_sum_assignment

PAPERS = ["flows", "matroids", "cuts", "colouring"]
LOADS = {"A": 3, "B": 2, "C": 2, "D": 2}
# How well each reviewer, in the columns, knows each paper's subject (made-up data).
SCORES = [
    [9, 8, 3, 1],
    [7, 9, 2, 4],
    [9, 7, 6, 2],
    [8, 6, 4, 5],
]
CONFLICTS = [("matroids", "B"), ("cuts", "A")]

reviewers = list(LOADS)
scores = np.ma.array(SCORES)
for paper, reviewer in CONFLICTS:
    scores[PAPERS.index(paper), reviewers.index(reviewer)] = np.ma.masked

rows, cols = linear_sum_assignment(
    scores, maximize=True, capacity=(2, list(LOADS.values()))
)

for i, paper in enumerate(PAPERS):
    print(f"{paper}:", " and ".join(reviewers[j] for j in cols[rows == i]))
print("total score:", scores[rows, cols].sum())
