# The searches, for whichever weight_*.pxi came before.
include "prelude.pxi"
include "_problems/points/kernel/records.pxi"

from libc.math cimport fabs, sqrt

include "units.py"
include "../../matching/kernel/odd_sets.py"
include "reach.py"
include "shortlist.py"
include "ruler.py"
include "search.py"
include "blocks.py"
