"""A folder for each problem. All but the assignment reduce to ``matching/``."""
