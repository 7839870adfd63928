# The C meanings of the names in prelude.py, where they are documented.
cimport cython
from cpython.object cimport PyObject
from libc.string cimport memcpy

ctypedef int Index
ctypedef long long Long
ctypedef signed char Byte
ctypedef double Double
ctypedef float Single
ctypedef bint Bool
ctypedef void Void

cdef enum:
    NONE = -1

cdef extern from *:
    const Long UNLIMITED "(1LL << 62)"

cdef extern from "support.hpp" namespace "blum" nogil:
    cdef cppclass View[T]:
        View()
        View(const T*, Py_ssize_t)
        T& operator[](Py_ssize_t)
        Py_ssize_t size()
        void prefetch(Py_ssize_t)

    cdef cppclass Array[T]:
        Array()
        Array(Py_ssize_t) except +
        Array(Py_ssize_t, T) except +
        T& operator[](Py_ssize_t)
        T* at(Py_ssize_t)
        T* data()
        Py_ssize_t size()
        void append(T)
        T* append_blank()
        T pop()
        void clear()
        void release()
        void reserve(Py_ssize_t)
        void resize(Py_ssize_t)
        void allocate(Py_ssize_t)
        void assign(size_t, T)
        void swap(Array[T]&)
        void prefetch(Py_ssize_t)
        void prefetch_run(Py_ssize_t, Py_ssize_t)
        View[T] view()

    Long guarded(Long) except +
    double seconds()
    void prefetch(const void*)
    void visit_interpreter(PyObject*, Long, Long)
    void call_python(PyObject*)


cdef extern from "support.hpp" namespace "blum":
    # Cython's own memory views would add 25,000 lines of C++ to each extension.
    View[Index] index_view "blum::view_of<int>"(object) except +
    View[Long] long_view "blum::view_of<long long>"(object) except +
    View[Byte] byte_view "blum::view_of<signed char>"(object) except +
    View[Double] double_view "blum::view_of<double>"(object) except +


cdef inline Long truncated(Double value) noexcept nogil:
    return <Long>value

cdef inline Single single(Double value) noexcept nogil:
    return <Single>value

cdef inline Long bits_of(Double value) noexcept nogil:
    cdef Long bits
    memcpy(&bits, &value, sizeof(bits))
    return bits

cdef inline Long mantissa_of(Double value) noexcept nogil:
    cdef Long bits = bits_of(value), hidden_bit = 0x10000000000000
    return bits & (hidden_bit - 1) | (hidden_bit if (bits >> 52) & 0x7FF else 0)

cdef inline Long power_of(Double value) noexcept nogil:
    return max((bits_of(value) >> 52) & 0x7FF, 1) - 1075

cdef inline void call_back(object function) noexcept nogil:
    call_python(<PyObject*>function)


@cython.final
cdef class Pulse:
    cdef object progress
    cdef Long credit, stride, granted
    cdef double due
    cdef Long done, total

    def __init__(self, progress=None, Long step_cost=1):
        self.progress = progress
        self.stride = (1 << 14) // step_cost

    cdef inline void tick(self, Long work) noexcept nogil:
        self.credit -= work
        if self.credit < 0:
            self._read_clock()

    cdef inline Long steps(self) noexcept nogil:
        return self.granted - self.credit

    def relay(self):
        if self.progress is not None:
            return lambda done, total: self.progress(self.done, self.total)

    cdef void _read_clock(self) noexcept nogil:
        # Taking the GIL can mean a wait, so it happens by the clock, not by count.
        self.granted += self.stride - self.credit
        self.credit = self.stride
        if self.due == 0:
            self.due = seconds() + 0.04
        elif seconds() >= self.due:
            visit_interpreter(<PyObject*>self.progress, self.done, self.total)
            self.due = seconds() + 0.04


cdef inline Long _tick(Pulse pulse, Long work) noexcept:
    pulse.tick(work)
    return 0

cdef inline int breathe(Pulse pulse, Long work) except -1:
    guarded(_tick(pulse, work))
    return 0


@cython.final
cdef class Objects:
    cdef object array
    cdef PyObject** items
    cdef Py_ssize_t count
    cdef Pulse pulse

    def __init__(self, array):
        if array.dtype != object or array.ndim != 1 or not array.flags.c_contiguous:
            raise TypeError("expected a contiguous array of objects")
        self.array = array
        self.items = <PyObject**><size_t>array.__array_interface__["data"][0]
        self.count = len(array)
        self.pulse = Pulse()

    cdef inline object get(self, Py_ssize_t i):
        if i & 255 == 0:
            breathe(self.pulse, 256)
        if i + 24 < self.count:
            prefetch(self.items[i + 24])
            prefetch(<char*>self.items[i + 24] + 48)
        return <object>self.items[i]
