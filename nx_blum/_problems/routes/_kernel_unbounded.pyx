include "weight_unbounded.pxi"
include "kernel/searches.pxi"
