"""The loops over a `Network`, which ``../_kernel.pyx`` compiles."""
