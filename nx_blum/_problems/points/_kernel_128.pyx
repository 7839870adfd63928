include "weight_128.pxi"
include "kernel/unit.pxi"
