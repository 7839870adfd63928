from .kernel.allowed_edges import Cycles as Cycles
from .kernel.alternating_walks import Detours as Detours
