"""Compiled code: the shuffle, and the odd sets that other kernels include."""
