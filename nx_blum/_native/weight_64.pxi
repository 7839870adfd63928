# The names of weight.py, for a machine word.
from libc.math cimport ldexp as times_power_of_two

ctypedef long long Weight

cdef inline Weight from_python(number) except? -1:
    return number

cdef inline object to_python(Weight number):
    return number

cdef inline long long to_long(Weight number) noexcept nogil:
    return number

cdef inline long long leading(Weight number, long long places) noexcept nogil:
    return number >> places

cdef inline double to_double(Weight number, long long places) noexcept nogil:
    return times_power_of_two(number, -places) if places else <double>number
