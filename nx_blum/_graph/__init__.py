"""The CSR form of a graph, the readers that make it, and its exact weights."""
