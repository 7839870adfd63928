include "prelude.pxi"

import numpy as np

include "kernel/shuffling.py"
