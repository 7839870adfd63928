include "weight_64.pxi"
include "weighted/unit.pxi"
