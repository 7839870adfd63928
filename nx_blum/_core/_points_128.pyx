include "weight_128.pxi"
include "points/unit.pxi"
