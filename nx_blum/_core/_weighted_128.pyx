cdef extern from *:
    # Cython needs to know only that this is a signed integer; C knows its size.
    ctypedef long long Weight "__int128_t"

include "fixed_width.pxi"
include "weighted/unit.pxi"
