from .weighted.solver import Solver as Solver
from .weighted.source import Source as Source
