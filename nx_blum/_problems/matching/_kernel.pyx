include "weight_64.pxi"
include "prelude.pxi"

import numpy as np

include "kernel/odd_sets.py"
include "kernel/shuffling.py"
