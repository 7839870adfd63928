include "weight_128.pxi"
include "weighted/unit.pxi"
