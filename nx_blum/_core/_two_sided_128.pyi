from .two_sided.short_paths import match_by_short_paths as match_by_short_paths
from .two_sided.small import solve_small as solve_small
from .two_sided.solver import TwoSidedSolver as TwoSidedSolver
from .two_sided.survey import survey as survey
from .two_sided.survey import use_vectors as use_vectors
