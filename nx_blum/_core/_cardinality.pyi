from .cardinality.solver import Solver as Solver
