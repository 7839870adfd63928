ctypedef long long Weight

include "glue/fixed_width.pxi"
