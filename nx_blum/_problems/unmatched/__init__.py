"""A weight for each node that stays single."""
