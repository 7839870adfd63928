"""The readers of sparse and dense arrays."""
