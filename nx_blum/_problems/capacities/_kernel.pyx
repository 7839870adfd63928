include "weight_64.pxi"
include "prelude.pxi"
include "_native/records.pxi"

import numpy as np

include "heap.py"
include "kernel/selection.py"
