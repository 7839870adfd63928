"""Pair the subjects of a trial so that the two in each pair are as alike as can be."""

import numpy as np
from scipy.spatial.distance import mahalanobis

import nx_blum

# Made-up covariates. Subjects 3 and 9 have the same ones.
age = [34, 61, 47, 52, 29, 68, 41, 57, 38, 52, 64, 45, 31, 55]
pressure = [118, 142, 135, 124, 127, 151, 112, 149, 131, 124, 129, 121, 109, 137]
X = np.column_stack([age, pressure])

mate = nx_blum.pair_points(X, metric="mahalanobis")

pairs = [(i, j) for i, j in enumerate(mate) if i < j]
precision = np.linalg.inv(np.cov(X.T))
distances = [mahalanobis(X[i], X[j], precision) for i, j in pairs]
for (i, j), distance in zip(pairs, distances, strict=True):
    print(f"subjects {i} and {j}: distance {distance:.3f}")
print(f"total {sum(distances):.3f}")
