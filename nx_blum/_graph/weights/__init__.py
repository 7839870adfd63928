"""Exact weights: the caller's numbers as plain values, and those as integers."""
