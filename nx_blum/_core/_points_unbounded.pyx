include "weight_unbounded.pxi"
include "points/unit.pxi"
