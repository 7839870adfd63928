# The C meanings of the names in records.py, where they are
# documented, and then the weighted solver as one translation unit.
include "prelude.pxi"

from libc.string cimport memcpy

cdef enum:
    EVEN = 1
    UNREACHED = 0
    ODD = -1
    BLOCK = 32
    TURN = 8
    STACKED = -2
    NODE_WEIGHT_GONE = -3
    SET_WEIGHT_GONE = -4

cdef extern from "<climits>":
    const Long UNLIMITED "LLONG_MAX"

cdef struct Node:
    Weight dual
    Index top, label, tree, mate, part, alarm

cdef struct Ends:
    Index base, entry, father, mark

cdef struct Part:
    Index sibling, tail, head, next_member

cdef struct OddSet:
    Weight birth
    Index top, size, last_member, lightest, first_part

cdef struct Step:
    Index top, tail, head

cdef struct Tree:
    Weight deadline, burst_time
    Index burst, last_visit

cdef struct Visit:
    Index node, previous

cdef struct Task:
    Index node, what

cdef struct Event:
    Weight time
    Index node, arc

cdef struct Edge:
    Weight gain
    Index u, v

cdef struct Nesting:
    Weight top_dual, around
    Index part, position, parent

ctypedef Node* NodeRef
ctypedef Ends* EndsRef
ctypedef Part* PartRef
ctypedef OddSet* OddSetRef
ctypedef Step* StepRef
ctypedef Tree* TreeRef
ctypedef Visit* VisitRef
ctypedef Task* TaskRef
ctypedef Event* EventRef
ctypedef Edge* EdgeRef
ctypedef Nesting* NestingRef

cdef inline Long truncated(Double value) noexcept nogil:
    return <Long>value

cdef inline Long bits_of(Double value) noexcept nogil:
    cdef Long bits
    memcpy(&bits, &value, sizeof(bits))
    return bits

include "source.py"
include "graph.py"
include "rims.py"
include "family.py"
include "forest.py"
include "queue.py"
include "extension.py"
include "agenda.py"
include "search.py"
include "start.py"
include "duals.py"
include "pricing.py"
include "solver.py"
