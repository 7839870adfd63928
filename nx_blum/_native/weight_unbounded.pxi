# The names of weight.py, for integers of any size.
cdef extern from "unbounded.hpp":
    # Cython takes this for a C integer; the class supplies the operators.
    ctypedef long long Weight "blum::Unbounded"
    Weight _from_python "blum::Unbounded::from_python"(object, long long) except +
    object to_python "to_python"(Weight) except +
    long long to_long "to_long"(Weight) nogil
    long long leading "leading"(Weight, long long) nogil
    double to_double "to_double"(Weight, long long) nogil

cdef inline Weight from_python(number) except *:
    return _from_python(number, number.bit_length())
