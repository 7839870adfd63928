"""The CSR form of a graph, its converters, and exact weight scaling."""
