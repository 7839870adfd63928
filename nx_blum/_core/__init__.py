"""The algorithms, on integers alone. See `prelude` for how they are compiled."""
