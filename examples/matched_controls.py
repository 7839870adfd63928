"""Find up to two controls for each treated subject, within a caliper and a stratum."""

import numpy as np

import nx_blum

# Made-up subjects: a propensity score, and a site that must agree exactly.
treated = np.array([0.31, 0.35, 0.62, 0.48, 0.90])
treated_site = np.array(["north", "north", "north", "south", "south"])
controls = np.array([0.30, 0.32, 0.58, 0.64, 0.65, 0.33, 0.45, 0.50, 0.52, 0.70])
control_site = np.array(["north"] * 5 + ["south"] * 5)

for site in np.unique(treated_site):
    ours = np.flatnonzero(treated_site == site)
    pool = np.flatnonzero(control_site == site)
    mate = nx_blum.pair_points(
        controls[pool],
        treated[ours],
        max_distance=0.05,  # the caliper
        capacity=2,
        at_least=1,  # nobody gets a second control at the cost of another's first
        partial=True,  # unless there is none within the caliper
    )
    for k, subject in enumerate(ours):
        print(f"{site}: subject {subject} has the controls {pool[mate == k].tolist()}")
