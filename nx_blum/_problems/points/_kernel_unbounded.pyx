include "weight_unbounded.pxi"
include "kernel/unit.pxi"
