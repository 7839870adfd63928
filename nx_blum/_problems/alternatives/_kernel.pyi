from .kernel.cycles import Cycles as Cycles
from .kernel.detours import Detours as Detours
