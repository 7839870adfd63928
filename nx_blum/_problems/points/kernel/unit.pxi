# The kernel, for whichever weight_*.pxi came before.
include "prelude.pxi"
include "_graph/kernel/records.pxi"
include "_problems/points/kernel/records.pxi"

from libc.math cimport fabs, sqrt

include "units.py"
include "../../matching/kernel/odd_sets.py"
include "bounds.py"
include "pricing.py"
include "../../../_graph/kernel/gaps.py"
include "distances.py"
include "planes.py"
include "tree_search.py"
include "block_search.py"
include "line.py"
include "alignment.py"
include "simplex.py"
