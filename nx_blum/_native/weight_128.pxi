# The names of weight.py, for 2 words.
cdef extern from "wide.hpp":
    # Cython takes this for a C integer; the class supplies the operators.
    ctypedef long long Weight "blum::Wide<2>"
    Weight from_python "blum::Wide<2>::from_python"(object) except *
    object to_python "to_python"(Weight)
    long long to_long "to_long"(Weight) nogil
    long long leading "leading"(Weight, long long) nogil
    double to_double "to_double"(Weight, long long) nogil
