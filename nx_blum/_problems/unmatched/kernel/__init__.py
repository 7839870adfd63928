"""The loop that ``../_kernel.pyx`` compiles."""
