"""The loops that ``../_kernel.pyx`` compiles."""
