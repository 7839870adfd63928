include "prelude.pxi"
include "weight_128.pxi"

import numpy as np

include "kernel/differences.py"
