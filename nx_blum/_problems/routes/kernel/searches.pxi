# The searches by length, for whichever weight_*.pxi came before.
include "prelude.pxi"
include "_native/records.pxi"

import numpy as np

include "heap.py"
include "../../matching/kernel/odd_sets.py"
include "arcs.py"
include "voronoi.py"
include "paths.py"
