# What the 64-bit and 128-bit builds of the weighted solver share.
DEF NOGIL = True

cdef inline Weight from_python(number) except? -1:
    return number

cdef inline object to_python(Weight number):
    return number

include "weighted.pxi"
