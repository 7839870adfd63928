from .weighted.solver import WeightedSolver as WeightedSolver
from .weighted.source import Source as Source
