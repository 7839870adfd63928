"""The loops over NetworkX's dictionaries, through CPython's public API alone.

Any ``__hash__``, ``__eq__``, signal handler or other thread may change the graph. So a
borrowed pointer never outlives a call that can run Python code, and nothing that was
counted earlier is trusted as a bound. Without a GIL another thread may run at any
moment, so there nothing is borrowed from the graph at all: see `Reader._next`.
"""

include "prelude.pxi"

from cpython.dict cimport PyDict_GetItemWithError, PyDict_Next
from cpython.list cimport PyList_GET_ITEM
from cpython.long cimport PyLong_AsLongLongAndOverflow

cdef extern from *:
    const bint FREE_THREADED "CYTHON_COMPILING_IN_CPYTHON_FREETHREADING"

cdef object ABSENT = object()

cdef enum:
    BATCH = 256  # entries whose objects are fetched from memory together
    AHEAD = 16  # how far down a list to prefetch


cdef inline unsigned long long mix(unsigned long long digest, size_t word) noexcept:
    return ((digest << 23 | digest >> 41) ^ word) * 0x9E3779B97F4A7C15ULL


@cython.final
cdef class Reader:
    """Turns ``G._adj`` into lists of node numbers, once."""

    cdef dict adjacency
    cdef readonly list nodes
    cdef readonly list loops  # the nodes with a self-loop, after `read`
    cdef readonly Long entries
    cdef bint has_plain_nodes  # all are int or str, whose hashing runs no code
    cdef readonly bint has_plain_rows  # all are exactly dict, as `read` needs
    # After `read`: the edges without the key, the first one's place, and the
    # attributes of the first few that have others.
    cdef readonly Long lacking, first_lacking
    cdef readonly list samples
    cdef Long max_samples
    cdef list rows
    cdef Pulse pulse
    cdef bint deep  # whether other code runs, so that any edge may change
    cdef unsigned long long before  # the first fingerprint

    # Node -> number. Integers in a compact range are looked up in `table`, from `base`.
    cdef Array[Index] table
    cdef Long base
    cdef dict numbers

    # The batch: borrowed from the rows, and put in `owned` before Python code runs.
    cdef PyObject* keys[BATCH]
    cdef PyObject* attributes[BATCH]
    cdef Index owners[BATCH]
    cdef int size
    cdef list owned  # made beforehand, since making a list can run the collector

    cdef View[Index] degrees
    cdef View[Index] listed
    cdef Long filled
    cdef list collected
    cdef bint collect
    cdef object key

    def __init__(self, dict adjacency not None, bint calls_back):
        """`calls_back` says that the caller's code will run before `has_changed`."""
        self.adjacency = adjacency
        self.nodes, self.rows, self.loops, self.owned = [], [], [], []
        self.pulse = Pulse()
        self.has_plain_nodes = self.has_plain_rows = True
        for node, row in adjacency.items():
            self.nodes.append(node)
            self.rows.append(row)
            if type(node) is not int and type(node) is not str:
                self.has_plain_nodes = False
            if type(row) is dict:
                self.entries += len(<dict>row)
            else:
                self.has_plain_rows = False
            breathe(self.pulse, 4)
        self.deep = calls_back or not self.has_plain_nodes
        self.before = self._fingerprint()

    def has_changed(self):
        """Whether the graph is no longer as it was when the reader was made."""
        return self._fingerprint() != self.before

    cdef inline bint _next(
        self, items, Py_ssize_t* position, PyObject** key, PyObject** value
    ) except -1:
        """`PyDict_Next`. Without a GIL it locks the dict, and puts the item in `owned`."""
        if not FREE_THREADED:
            return PyDict_Next(items, position, key, value)
        with cython.critical_section(items):
            if not PyDict_Next(items, position, key, value):
                return False
            held_key, held_value = <object>key[0], <object>value[0]
        self.owned.append(held_key)
        self.owned.append(held_value)
        return True

    cdef unsigned long long _fingerprint(self) except? 0:
        """A digest of the rows' addresses and sizes, and if `deep` of their items'."""
        cdef unsigned long long digest = 0
        cdef Py_ssize_t outer = 0, inner
        cdef PyObject *node
        cdef PyObject *row
        cdef PyObject *key
        cdef PyObject *value
        while self._next(self.adjacency, &outer, &node, &row):
            digest = mix(mix(digest, <size_t>node), <size_t>row)
            inner = 0
            if type(<object>row) is dict:
                digest = mix(digest, len(<dict>row))
                while self.deep and self._next(<object>row, &inner, &key, &value):
                    digest = mix(mix(digest, <size_t>key), <size_t>value)
            if FREE_THREADED:
                del self.owned[:]
            breathe(self.pulse, 4 + inner)
        return digest

    def read(self, bint collect, key, Long max_samples):
        """Return indptr, each row's neighbours without loops, and a list of the edges.

        The list, empty unless `collect`, is in the order of ``G.edges()``. It holds
        each edge's attribute `key` (default 1), or all its attributes if that is None.
        """
        cdef Py_ssize_t u, position
        if not self.has_plain_rows:
            raise TypeError("every row of the adjacency must be a dict")
        import numpy as np  # which `read_small` does without

        indptr = np.zeros(len(self.nodes) + 1, np.int32)
        listed = np.empty(self.entries, np.int32)
        self.degrees, self.listed = index_view(indptr), index_view(listed)
        self.collect, self.key, self.collected = collect, key, []
        self.samples, self.max_samples = [], max_samples
        self._tabulate()
        for u in range(len(self.rows)):
            if u + AHEAD < len(self.rows):
                prefetch(PyList_GET_ITEM(self.rows, u + AHEAD))
            row = self.rows[u]
            position = 0
            while self._next(
                row, &position, &self.keys[self.size], &self.attributes[self.size]
            ):
                prefetch(self.keys[self.size])
                if collect and not self.table.size():
                    prefetch(self.attributes[self.size])
                self.owners[self.size] = u
                self.size += 1
                if self.size == BATCH:
                    self._flush()
        self._flush()
        for u in range(len(self.rows)):
            self.degrees[u + 1] += self.degrees[u]
        if self.filled < self.entries:
            listed = listed[:self.filled]
        return indptr, listed, self.collected

    cdef int _tabulate(self) except -1:
        """Fill `table` if the nodes are integers that lie close together."""
        cdef Long value, low = 1LL << 62, high = -low
        cdef int overflow
        cdef Py_ssize_t u
        for node in self.nodes:
            if type(node) is not int:
                return 0
            value = PyLong_AsLongLongAndOverflow(node, &overflow)
            if overflow or not -(1LL << 61) < value < 1LL << 61:
                return 0
            low, high = min(low, value), max(high, value)
        if low <= high and high - low < 8 * len(self.nodes):
            self.base = low
            self.table = Array[Index](high - low + 1, NONE)
            for u in range(len(self.nodes)):
                self.table[<Long>self.nodes[u] - low] = u
        return 0

    cdef int _number_all(self) except -1:
        cdef Py_ssize_t u
        self.numbers = {}
        for u in range(len(self.nodes)):
            self.numbers[self.nodes[u]] = u
            breathe(self.pulse, 16)
        return 0

    cdef int _flush(self) except -1:
        """File the entries of the batch, and collect what belongs to its edges."""
        cdef int k, size = self.size, later = 0
        cdef Index numbers[BATCH]
        cdef Index u, v
        if self.filled + size > self.listed.size():
            raise RuntimeError("the graph changed while it was being read")
        if not self._look_up_integers(numbers):
            self._look_up_any(numbers)
        for k in range(size):
            u, v = self.owners[k], numbers[k]
            if v == u:
                self.loops.append(u)
                continue
            self.listed[self.filled] = v
            self.filled += 1
            self.degrees[u + 1] += 1
            self.attributes[later] = self.attributes[k]
            later += v > u
        if self.collect:
            self._collect(later)
        self.size = 0
        del self.owned[:]
        return breathe(self.pulse, 16 * size)

    cdef bint _look_up_integers(self, Index* numbers) except -1:
        """Number the batch by `table`, if it has them all. Runs no Python code."""
        cdef Long value
        cdef int k, overflow
        for k in range(self.size):
            if type(<object>self.keys[k]) is not int:
                return False
            value = PyLong_AsLongLongAndOverflow(<object>self.keys[k], &overflow)
            if overflow or not self.base <= value < self.base + self.table.size():
                return False
            numbers[k] = self.table[value - self.base]
            if numbers[k] == NONE:
                return False
        return True

    cdef int _look_up_any(self, Index* numbers) except -1:
        """Take ownership of the batch, and number it by hashing."""
        cdef PyObject* found
        cdef int k
        for k in range(self.size):
            self.owned.append(<object>self.keys[k])
            if self.collect:
                self.owned.append(<object>self.attributes[k])
        if self.numbers is None:
            self._number_all()
        for k in range(self.size):
            found = PyDict_GetItemWithError(self.numbers, <object>self.keys[k])
            if found == NULL:
                raise ValueError(
                    f"the graph is corrupt or changed while it was being read: "
                    f"{<object>self.keys[k]!r} is a neighbour of "
                    f"{self.nodes[self.owners[k]]!r} but not a node"
                )
            numbers[k] = <object>found
        return 0

    cdef int _collect(self, int count) except -1:
        """Append the weights that the first `count` of `attributes` hold."""
        cdef PyObject* weights[BATCH]
        cdef int k
        if self.key is not None and self._find_by_identity(count, weights):
            for k in range(count):
                self.collected.append(<object>weights[k])
            return 0
        for k in range(count):
            self.owned.append(<object>self.attributes[k])
        for k in range(count):
            self.collected.append(self._weight(<object>self.attributes[k]))
        return 0

    cdef bint _find_by_identity(self, int count, PyObject** weights) except -1:
        """Whether the object `key` comes first in each dict. Runs no Python code."""
        cdef PyObject* first
        cdef Py_ssize_t position
        cdef int k
        if FREE_THREADED:
            return False
        for k in range(count):
            prefetch(self.attributes[k])
        for k in range(count):
            position = 0
            if (
                type(<object>self.attributes[k]) is not dict
                or not PyDict_Next(
                    <object>self.attributes[k], &position, &first, &weights[k]
                )
                or first != <PyObject*>self.key
            ):
                return False
            prefetch(weights[k])
        return True

    cdef inline object _weight(self, attributes):
        cdef PyObject* found
        if self.key is None:
            return attributes
        if FREE_THREADED or type(attributes) is not dict:
            weight = attributes.get(self.key, ABSENT)
            return self._default(attributes) if weight is ABSENT else weight
        found = PyDict_GetItemWithError(attributes, self.key)
        return self._default(attributes) if found == NULL else <object>found

    cdef inline object _default(self, attributes):
        """Note that the next edge lacks the key."""
        if not self.lacking:
            self.first_lacking = len(self.collected)
        self.lacking += 1
        if len(self.samples) < self.max_samples and attributes:
            self.samples.append(attributes)
        return 1


include "small.pxi"
