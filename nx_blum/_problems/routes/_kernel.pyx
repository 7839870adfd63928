include "weight_128.pxi"
include "kernel/searches.pxi"

include "disjoint_sets.py"
include "kernel/traversal.py"
include "kernel/kotzig.py"
include "kernel/line_graph.py"
