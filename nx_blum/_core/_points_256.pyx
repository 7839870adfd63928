include "weight_256.pxi"
include "points/unit.pxi"
