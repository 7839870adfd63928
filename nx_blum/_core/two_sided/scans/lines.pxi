# The C meanings of the names in lines.py, where they are documented.
cdef extern from "two_sided/scans/line.hpp" namespace "blum" nogil:
    const Double INF

    cdef cppclass Extent:
        Extent()
        Double least, greatest
        Bool valid

    cdef cppclass Line:
        Double cost(Py_ssize_t)
        void widen(Extent&)
        Double threshold(View[Double], Py_ssize_t)
        Py_ssize_t below(View[Double], Double, View[Index])
        Py_ssize_t next_tie(View[Double], Double, Py_ssize_t, Py_ssize_t)

    void allow_vectors(Bool)

cdef extern from "two_sided/scans/matrix.hpp" namespace "blum" nogil:
    cdef cppclass Matrix:
        void borrow(object, object, Bool) except +
        Py_ssize_t rows()
        Py_ssize_t columns()
        Bool is_whole()
        Bool is_rounded(Double)
        Line line(Py_ssize_t, Bool)
        Long half(Py_ssize_t, Py_ssize_t, Bool)

from libc.math cimport ldexp
from cpython.buffer cimport PyBUF_WRITABLE, PyBuffer_Release, PyObject_GetBuffer

cdef inline View[Long] result_view(array) except *:
    cdef Py_buffer buffer
    PyObject_GetBuffer(array, &buffer, PyBUF_WRITABLE)
    cdef View[Long] view = View[Long](<Long*>buffer.buf, buffer.len >> 3)
    PyBuffer_Release(&buffer)
    return view
