from .cardinality.solver import CardinalitySolver as CardinalitySolver
