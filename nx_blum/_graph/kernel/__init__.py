"""The readers' loops over arrays, which ``../_kernel.pyx`` compiles.

Each has a Python function that allocates and a hot one that runs without the GIL.
"""
