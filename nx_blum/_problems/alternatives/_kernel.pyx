include "weight_128.pxi"
include "prelude.pxi"
include "_native/records.pxi"
include "_problems/alternatives/kernel/records.pxi"

import numpy as np

include "heap.py"
include "disjoint_sets.py"
include "kernel/alternating_walks.py"
include "kernel/backtracking.py"
include "kernel/edge_status.py"
include "kernel/forest.py"
include "kernel/allowed_edges.py"
