# The names of weight.py, for 128 bits in registers.
cdef extern from "two_sided/scans/pair.hpp":
    # Cython takes this for a C integer; the class supplies the operators.
    ctypedef long long Weight "blum::Pair"
    Weight from_python "blum::Pair::from_python"(object) except *
    object to_python "to_python"(Weight)
    long long to_long "to_long"(Weight) nogil
