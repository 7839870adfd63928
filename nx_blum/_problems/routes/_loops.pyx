include "prelude.pxi"

import numpy as np

include "loops/traversal.py"
include "loops/gadget.py"
