"""The public functions on graphs, a file for each topic."""
