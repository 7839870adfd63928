"""The best set of edges within a capacity at each node."""
