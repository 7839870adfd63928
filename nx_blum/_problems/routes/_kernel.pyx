include "weight_128.pxi"
include "kernel/searches.pxi"

include "kernel/traversal.py"
include "kernel/line_graph.py"
