include "two_sided/scans/pair.pxi"
include "two_sided/unit.pxi"

# This needs no weights, so one build of it is enough.
include "two_sided/short_paths.py"
