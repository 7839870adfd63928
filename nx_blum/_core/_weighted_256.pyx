include "weight_256.pxi"
include "weighted/unit.pxi"
