include "prelude.pxi"
include "weight_128.pxi"

import numpy as np

include "kernel/heap.py"
include "kernel/detours.py"
include "kernel/verdicts.py"
include "kernel/meeting.py"
include "kernel/cycles.py"
