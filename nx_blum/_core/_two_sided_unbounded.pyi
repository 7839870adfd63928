from .two_sided.solver import TwoSidedSolver as TwoSidedSolver
