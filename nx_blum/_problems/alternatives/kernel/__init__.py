"""The searches that ``../_kernel.pyx`` compiles."""
