include "prelude.pxi"
include "_problems/points/kernel/records.pxi"

include "kernel/tree.py"
include "kernel/sorting.py"
