# A small graph of plain nodes and weights, read in one pass and without any other call.
#
# Between `count` and the end of `fill`, no Python code can run: all that is hashed or
# compared is exactly int or str, and no container is made. So nothing can change.
from cpython.array cimport array, clone
from cpython.float cimport PyFloat_AS_DOUBLE
from libc.math cimport NAN, isfinite

cdef enum:
    SMALL_NODES = 128
    SMALL_ENTRIES = 1024
    SMALL_INTS = 256  # nodes from 0 up to this are numbered by a table

cdef array INDICES = array("i"), DOUBLES = array("d")


@cython.final
cdef class SmallReader:
    """Each step returns False at the first thing that needs the full `Reader`."""

    cdef list nodes
    cdef Index table[SMALL_INTS]  # each number plus 1
    cdef dict numbers  # of the other nodes
    cdef Index indptr[SMALL_NODES + 1]
    cdef Index cursor[SMALL_NODES]  # the end of what is filled in each row
    cdef Index expected[SMALL_NODES]  # expected[v] == u + 1: v is earlier, and lists u
    cdef Index indices[SMALL_ENTRIES]
    cdef Double weights[SMALL_ENTRIES]  # the ints among them are exact
    cdef bint has_floats

    cdef bint count(self, dict adjacency) except -1:
        cdef Index u = 0, slot
        for node, row in adjacency.items():
            if u == SMALL_NODES or not is_plain(node) or type(row) is not dict:
                return False
            if self.indptr[u] + len(<dict>row) > SMALL_ENTRIES:
                return False
            self.nodes.append(node)
            slot = slot_of(node)
            if slot == NONE:
                self.numbers[node] = u
            else:
                self.table[slot] = u + 1
            self.cursor[u] = self.indptr[u]
            self.indptr[u + 1] = self.indptr[u] + len(<dict>row)
            u += 1
        return True

    cdef bint fill(self, dict adjacency, str key) except -1:
        """Check the symmetry and order the rows as `number_edges` does."""
        cdef Index u = 0, v, e
        cdef Double weight
        cdef Py_ssize_t position
        cdef PyObject *other
        cdef PyObject *attributes
        for row in adjacency.values():
            for e in range(self.indptr[u], self.cursor[u]):
                self.expected[self.indices[e]] = u + 1
            position = 0
            while PyDict_Next(row, &position, &other, &attributes):
                v = self.number(<object>other)
                if v > u:
                    weight = self.weight(<object>attributes, key)
                    if not (self.append(u, v, weight) and self.append(v, u, weight)):
                        return False
                elif v == NONE or self.expected[v] != u + 1:  # a loop, too
                    return False
            u += 1
        return True

    cdef inline Index number(self, node) except -2:
        cdef Index slot = slot_of(node)
        if slot != NONE:
            return self.table[slot] - 1
        return self.numbers.get(node, NONE) if is_plain(node) else NONE

    cdef inline bint append(self, Index u, Index v, Double weight) noexcept:
        if self.cursor[u] == self.indptr[u + 1] or not isfinite(weight):
            return False
        self.indices[self.cursor[u]] = v
        self.weights[self.cursor[u]] = weight
        self.cursor[u] += 1
        return True

    cdef inline Double weight(self, attributes, str key) except? -1:
        """The weight, or NaN if no double holds it or it may need a warning."""
        cdef Py_ssize_t position = 0
        cdef PyObject *name
        cdef PyObject *value
        if type(attributes) is not dict:
            return NAN
        while PyDict_Next(attributes, &position, &name, &value):
            if type(<object>name) is not str:
                return NAN
            if name == <PyObject*>key or <str>name == key:
                return self.as_double(<object>value)
        return 1 if key == "weight" else NAN

    cdef inline Double as_double(self, value) noexcept:
        cdef int overflow
        if type(value) is float:
            self.has_floats = True
            return PyFloat_AS_DOUBLE(value)
        if type(value) is not int:
            return NAN
        cdef Long integer = PyLong_AsLongLongAndOverflow(value, &overflow)
        if overflow or not -(1LL << 53) < integer < 1LL << 53:
            return NAN
        return integer

    cdef tuple arrays(self):
        cdef Index n = len(self.nodes), entries = self.indptr[n], e
        cdef Double low = self.weights[0], high = low
        cdef array indptr = clone(INDICES, n + 1, False)
        cdef array indices = clone(INDICES, entries, False)
        cdef array values = clone(DOUBLES, entries, False)
        memcpy(indptr.data.as_ints, self.indptr, (n + 1) * sizeof(Index))
        memcpy(indices.data.as_ints, self.indices, entries * sizeof(Index))
        for e in range(entries):
            values.data.as_doubles[e] = self.weights[e]
            low, high = min(low, self.weights[e]), max(high, self.weights[e])
        cdef Long exponent = self.exponent() if self.has_floats and (low or high) else 0
        span = scaled(low, exponent), scaled(high, exponent)
        return indptr, indices, values, exponent, *span

    cdef Long exponent(self) noexcept:
        """The least that makes all weights integers."""
        cdef Long finest = 1024, mantissa, power
        cdef Index e
        for e in range(self.indptr[len(self.nodes)]):
            mantissa, power = mantissa_of(self.weights[e]), power_of(self.weights[e])
            while power < finest and not mantissa & 1:
                mantissa, power = mantissa >> 1, power + 1 if mantissa else finest
            finest = min(finest, power)
        return -finest


cdef object scaled(Double value, Long exponent):
    """``value * 2**exponent``, which must be an integer."""
    cdef Long places = power_of(value) + exponent
    size = <object>(mantissa_of(value) >> min(max(-places, 0), 63))
    if places > 0:
        size <<= <object>places
    return -size if value < 0 else size


cdef inline bint is_plain(node) noexcept:
    return type(node) is int or type(node) is str


cdef inline Index slot_of(node) noexcept:
    cdef int overflow
    cdef Long value = NONE
    if type(node) is int:
        value = PyLong_AsLongLongAndOverflow(node, &overflow)
    return value if 0 <= value < SMALL_INTS else NONE


def read_small(adjacency, key):
    """Return the nodes and their graph, if it is small, plain, sound and has no loop.

    The graph is indptr, indices, and the values, exponent, low and high of an
    `IntegerWeights`. It is None if there are no edges.
    """
    if FREE_THREADED or type(adjacency) is not dict or type(key) is not str:
        return None
    if len(<dict>adjacency) > SMALL_NODES:
        return None
    cdef SmallReader reader = SmallReader.__new__(SmallReader)
    reader.nodes, reader.numbers = [], {}
    if reader.count(adjacency) and reader.fill(adjacency, key):
        return reader.nodes, reader.arrays() if reader.indptr[len(reader.nodes)] else None
    return None
