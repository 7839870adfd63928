# The C twins of records.py, where the names are documented.
cdef enum:
    UNSEEN = -1
    SPENT = -2
    SETTLED = -3

    OFF_STACK = -2

    MISSABLE = 0
    BARRIER = 1

    NO_TREE = 0
    WALL = 1
    FIRST_TREE = 2
    FELLED = -1

    MANY = 127

    BLOCK = 4096
    BATCH = 64
    LEAD = 4
    WIDE_FRONT = 2048
    DENSE = 5
    REPAIR_CREDIT = 4
    LONGEST_CLIMB = 64
    FORESTS_PER_PASS = 8

cdef extern from *:
    const Long UNLIMITED "(1LL << 62)"

cdef struct Member:
    Index parent, base

cdef struct Link:
    Index item, next

cdef struct TreeVertex:
    Index vertex, father, arc, cursor, stop, waiting, climbed_by

cdef struct Root:
    Index vertex, group

cdef struct Branch:
    Index parent, depth

cdef struct Shoot:
    Index vertex, tree

cdef struct Levels:
    Index a, b

cdef struct TightEdge:
    Index x, y, x_base, y_base
