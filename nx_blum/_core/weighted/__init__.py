"""The primal-dual method: the `paper`'s steps, and `additions` for speed.

The modules here are the entry, `solver`, and what both folders use. `records` has the
conventions, and `tuning` every threshold.
"""
