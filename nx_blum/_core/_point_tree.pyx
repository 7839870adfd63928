include "prelude.pxi"
include "_core/points/records.pxi"

include "points/tree.py"
