# The cardinality core as one translation unit.
include "glue/prelude.pxi"
include "cardinality/records.pxi"

include "cardinality/graph.py"
include "cardinality/sets.py"
include "cardinality/buckets.py"
include "cardinality/mdfs.py"
include "cardinality/passes.py"
include "cardinality/mbfs.py"
include "cardinality/contraction.py"
include "cardinality/phase.py"
include "cardinality/solver.py"
