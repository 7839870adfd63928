include "prelude.pxi"
include "_graph/kernel/records.pxi"

from libc.math cimport fabs, sqrt

import numpy as np

include "kernel/symmetry.py"
include "kernel/entries.py"
include "kernel/edges.py"
include "kernel/doubles.py"
include "kernel/integers.py"
include "kernel/words.py"
include "kernel/colouring.py"
include "kernel/matched.py"
include "kernel/gaps.py"
include "kernel/distances.py"
include "kernel/packing.pxi"
include "kernel/pairs.pxi"
include "kernel/threads.pxi"
