include "weight_128.pxi"
include "prelude.pxi"
include "_native/records.pxi"

import numpy as np

include "heap.py"
include "../../_core/points/sets.py"
include "loops/traversal.py"
include "loops/gadget.py"
include "loops/arcs.py"
include "loops/cells.py"
