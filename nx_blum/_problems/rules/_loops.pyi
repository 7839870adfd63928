from .loops.cycles import Cycles as Cycles
from .loops.detours import Detours as Detours
from .loops.differences import wide_differences as wide_differences
from .loops.shuffling import shuffle as shuffle
