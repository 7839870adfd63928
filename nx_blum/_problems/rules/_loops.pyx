include "prelude.pxi"
include "weight_128.pxi"

import numpy as np

include "loops/shuffling.py"
include "loops/differences.py"
include "loops/heap.py"
include "loops/detours.py"
include "loops/verdicts.py"
include "loops/meeting.py"
include "loops/cycles.py"
