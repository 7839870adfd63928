# A caller's pairs of nodes as a mate array.
from cpython.tuple cimport PyTuple_GET_ITEM


@cython.final
cdef class NodeNumbers:
    """Numbers a snapshot's nodes, and first tries by their addresses.

    Pairs mostly hold the graph's own objects. Those are then never read, and no
    dictionary is built, which together would take longer than a solve.
    """

    cdef object graph
    cdef tuple nodes  # empty if they are a range
    cdef Array[Index] table  # open addressing; at most half full
    cdef int shift

    def __init__(self, graph):
        self.graph = graph
        self.nodes = graph.nodes if type(graph.nodes) is tuple else ()
        bits = len(self.nodes).bit_length() + 1
        self.table, self.shift = Array[Index](1 << bits, NONE), 64 - bits
        cdef Pulse pulse = Pulse()
        cdef Index v
        for v in range(len(self.nodes)):
            self.table[self.slot(PyTuple_GET_ITEM(self.nodes, v))] = v
            if v & 255 == 0:
                breathe(pulse, 256)

    cdef inline Long slot(self, PyObject* node) noexcept:
        """The slot that has the node's number, or else a free one."""
        cdef Long i = (<size_t>node * 0x9E3779B97F4A7C15ULL) >> self.shift
        while self.table[i] != NONE:
            if PyTuple_GET_ITEM(self.nodes, self.table[i]) == node:
                break
            i = (i + 1) & (self.table.size() - 1)
        return i

    cdef inline Index of(self, PyObject* node) except -2:
        cdef Index number = self.table[self.slot(node)]
        return number if number != NONE else self.graph.numbers.get(<object>node, NONE)


cdef bint are_edges(csr, View[Index] mate, Pulse pulse) except -1:
    cdef View[Index] indptr = index_view(csr.indptr), indices = index_view(csr.indices)
    cdef Index u, e
    cdef bint is_edge
    for u in range(mate.size()):
        if mate[u] >= u:
            is_edge = False
            for e in range(indptr[u], indptr[u + 1]):
                is_edge |= indices[e] == mate[u]
            if not is_edge:
                return False
            breathe(pulse, 1 + indptr[u + 1] - indptr[u])
    return True


def mates_of(graph, list pairs, bint may_repeat):
    """A snapshot's mate array, or None unless the `pairs` are a matching. Linear time.

    With `may_repeat`, a pair may also come the other way round.
    """
    result = np.full(len(graph), NONE, np.int32)
    cdef View[Index] mate = index_view(result)
    cdef NodeNumbers numbers = NodeNumbers(graph)
    cdef Pulse pulse = Pulse()
    cdef Index u, v
    for pair in pairs:
        if len(pair) != 2:
            return None
        if type(pair) is not tuple:
            first, second = pair
            pair = first, second
        u = numbers.of(PyTuple_GET_ITEM(pair, 0))
        v = numbers.of(PyTuple_GET_ITEM(pair, 1))
        if u == NONE or v == NONE:
            return None
        if (mate[u] != NONE or mate[v] != NONE) and not (may_repeat and mate[u] == v):
            return None
        mate[u], mate[v] = v, u
        breathe(pulse, 16)
    return result if are_edges(graph.csr, mate, pulse) else None
