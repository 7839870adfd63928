include "weight_128.pxi"
include "prelude.pxi"
include "_native/records.pxi"

import numpy as np

include "heap.py"
include "../matching/kernel/odd_sets.py"
include "kernel/traversal.py"
include "kernel/line_graph.py"
include "kernel/arcs.py"
include "kernel/voronoi.py"
