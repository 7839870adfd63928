include "weight_unbounded.pxi"
include "weighted/unit.pxi"
