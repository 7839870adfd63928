# The C meanings of the names in lines.py, where they are documented.
cdef extern from "two_sided/scans/line.hpp" namespace "blum" nogil:
    const Double INF

    cdef cppclass Extent:
        Extent()
        Double least, greatest
        Bool valid

    cdef cppclass Choice:
        Double key, second
        Index column

    cdef cppclass Line:
        Line part(Py_ssize_t, Py_ssize_t)
        Choice choose(View[Double])
        Index least_excess(View[Double], View[Double], Double, Double)
        Double cost(Py_ssize_t)
        void lower(View[Double], Double)
        void widen(Extent&)
        Double threshold(View[Double], Py_ssize_t)
        Py_ssize_t below(View[Double], Double, View[Index])
        Py_ssize_t next_tie(View[Double], Double, Py_ssize_t, Py_ssize_t)

    void allow_avx2(Bool)

cdef extern from "two_sided/scans/matrix.hpp" namespace "blum" nogil:
    cdef cppclass Matrix:
        void borrow(object, object, Bool) except +
        Py_ssize_t rows()
        Py_ssize_t columns()
        Bool is_whole()
        Bool is_rounded(Double)
        Line line(Py_ssize_t, Bool)
        void keep_rows()
        Line all_rows()
        Long half(Py_ssize_t, Py_ssize_t, Bool)

from libc.math cimport fabs, ldexp
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer

cdef inline View[Long] result_view(array) except *:
    cdef Py_buffer buffer
    PyObject_GetBuffer(array, &buffer, PyBUF_WRITABLE)
    cdef View[Long] view = View[Long](<Long*>buffer.buf, buffer.len >> 3)
    PyBuffer_Release(&buffer)
    return view
