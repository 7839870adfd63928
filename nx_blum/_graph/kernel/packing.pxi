# A list of Python numbers as an array. In Cython's own syntax, for CPython's C API.
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.list cimport PyList_GET_ITEM
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_Check

cdef enum:
    AHEAD = 16  # how far down the list to prefetch


def pack(list weights not None):
    """`weights` as plain values if they are all int, or all exact as doubles; else None.

    No other thread may hold the list.
    """
    cdef Pulse pulse = Pulse()
    cdef Py_ssize_t i, size = len(weights)
    cdef Long integer
    cdef int overflow
    cdef bint doubles = False, inexact = False, big = False, subclassed = False
    result = np.empty(size, np.int64)
    cdef View[Long] integers = long_view(result)
    for i in range(size):
        if i + AHEAD < size:
            prefetch(PyList_GET_ITEM(weights, i + AHEAD))
        weight = weights[i]
        if PyLong_Check(weight):
            integer = PyLong_AsLongLongAndOverflow(weight, &overflow)
            integers[i] = integer
            big |= overflow != 0
            inexact |= not -(1LL << 53) <= integer <= 1LL << 53
            subclassed |= type(weight) is not int
        elif PyFloat_Check(weight):
            doubles = True
        else:
            return None
        if i & 1023 == 0:
            breathe(pulse, 1024)
    if doubles:
        return None if big or inexact else _pack_doubles(weights, result, pulse)
    if big:
        return None if subclassed else np.fromiter(weights, object, size)
    return result


cdef _pack_doubles(list weights, integers, Pulse pulse):
    """The weights as doubles, in the memory of `integers`."""
    cdef Py_ssize_t i, size = len(weights)
    result = integers.view(np.float64)
    cdef View[Double] doubles = double_view(result)
    for i in range(size):
        if i + AHEAD < size:
            prefetch(PyList_GET_ITEM(weights, i + AHEAD))
        weight = weights[i]
        doubles[i] = PyFloat_AS_DOUBLE(weight) if PyFloat_Check(weight) else <Long>weight
        if i & 1023 == 0:
            breathe(pulse, 1024)
    return result
