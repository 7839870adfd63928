include "prelude.pxi"

import numpy as np

include "loops/symmetry.py"
include "loops/entries.py"
include "loops/edges.py"
include "loops/doubles.py"
include "loops/integers.py"
include "loops/colouring.py"
include "loops/matched.py"
include "loops/packing.pxi"
include "loops/threads.pxi"
