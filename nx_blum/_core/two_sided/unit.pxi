# The two-sided solver as one translation unit. The including file defines Weight.
include "prelude.pxi"
include "scans/lines.pxi"
include "_core/two_sided/records.pxi"

import numpy as np

include "costs.py"
include "table.py"
include "shortlist.py"
include "heap.py"
include "search.py"
include "auction.py"
include "solver.py"
