"""Fast, exact matching in general graphs, as a NetworkX backend."""
