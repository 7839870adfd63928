# A thread's storage in the C++ runtime, which the C library allocates at its first
# use. If that is the throw of a failed allocation, this one fails too and aborts.
cdef extern from "<exception>" namespace "std":
    int uncaught_exceptions()


def claim_thread_storage():
    """Allocate now what the calling thread needs to raise MemoryError later."""
    return uncaught_exceptions()


claim_thread_storage()
