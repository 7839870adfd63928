"""The readers of points and of their metrics."""
