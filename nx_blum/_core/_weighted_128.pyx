cdef extern from *:
    # Cython needs to know only that this is a signed integer; C knows its size.
    ctypedef long long Weight "__int128_t"

include "glue/fixed_width.pxi"
