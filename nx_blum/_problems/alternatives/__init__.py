"""The edges of all optima, and the matchings that come after the best."""
