"""Pair the subjects of a trial so that the two in each pair are as alike as can be."""

import numpy as np
from scipy.spatial.distance import pdist, squareform

from nx_blum import csgraph

# Made-up covariates. Subjects 3 and 9 have the same ones.
age = [34, 61, 47, 52, 29, 68, 41, 57, 38, 52, 64, 45, 31, 55]
pressure = [118, 142, 135, 124, 127, 151, 112, 149, 131, 124, 129, 121, 109, 137]
X = np.column_stack([age, pressure])

distance = squareform(pdist(X, "mahalanobis"))
# A distance of zero is the best of pairs here, and not a missing edge.
mate = csgraph.min_weight_matching(distance, zeros="edges")

pairs = [(i, j) for i, j in enumerate(mate) if i < j]
for i, j in pairs:
    print(f"subjects {i} and {j}: distance {distance[i, j]:.3f}")
print(f"total {sum(distance[pair] for pair in pairs):.3f}")
