"""The loops over a `Network`, which ``../_loops.pyx`` compiles. None reads a weight."""
