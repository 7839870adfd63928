ctypedef long long Weight

include "fixed_width.pxi"
include "weighted/unit.pxi"
