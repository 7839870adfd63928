include "prelude.pxi"
include "weight_128.pxi"

import numpy as np

include "kernel/heap.py"
include "kernel/alternating_walks.py"
include "kernel/edge_status.py"
include "kernel/bidirectional.py"
include "kernel/allowed_edges.py"
