include "weight_unbounded.pxi"
include "two_sided/unit.pxi"
