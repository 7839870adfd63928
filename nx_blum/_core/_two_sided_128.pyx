include "two_sided/scans/pair.pxi"
include "two_sided/unit.pxi"

# These need no weights, so one build of them is enough.
include "two_sided/survey.py"
include "two_sided/short_paths.py"
