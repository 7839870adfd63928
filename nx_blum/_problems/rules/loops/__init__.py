"""The loops that ``../_loops.pyx`` compiles."""
