"""The algorithms, on integers alone. `_native.prelude` says how they are compiled."""
