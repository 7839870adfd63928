"""Each objective on a CSR graph, and what its duals say to the other problems."""
