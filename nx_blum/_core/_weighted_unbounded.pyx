DEF NOGIL = False

cdef extern from "bigint.hpp":
    # Cython takes this for a C integer; the class supplies the operators.
    ctypedef long long Weight "blum::BigInt"
    Weight from_python "blum::BigInt::from_python"(object)
    object to_python "blum::to_python"(Weight)
    long long to_long "blum::to_long"(Weight) nogil

include "weighted/unit.pxi"
