# The C twins of records.py, where the names are documented.
cdef enum:
    UNSEEN = -1
    SPENT = -2
    SETTLED = -3

    OFF_STACK = -2

    MISSABLE = 0
    BARRIER = 1
    COVERED = 2

cdef struct Member:
    Index parent, base

cdef struct Link:
    Index item, next

cdef struct TreeVertex:
    Index vertex, father, arc, cursor, stop, waiting, climbed_by

cdef struct Levels:
    Index a, b

cdef struct TightEdge:
    Index x, y, x_base, y_base
