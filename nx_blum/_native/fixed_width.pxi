# What the 64-bit and 128-bit builds of the weighted solver share.
DEF NOGIL = True

cdef inline Weight from_python(number) except? -1:
    return number

cdef inline object to_python(Weight number):
    return number

cdef inline long long to_long(Weight number) noexcept nogil:
    return <long long>number
