"""Time nx_blum beside its peers. See ``python -m benchmarks --help``."""
