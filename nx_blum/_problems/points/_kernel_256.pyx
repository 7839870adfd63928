include "weight_256.pxi"
include "kernel/unit.pxi"
