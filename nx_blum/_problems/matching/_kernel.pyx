include "weight_64.pxi"
include "prelude.pxi"
include "_native/records.pxi"

import numpy as np

include "disjoint_sets.py"
include "kernel/odd_sets.py"
include "kernel/shuffling.py"
include "kernel/trails.py"
