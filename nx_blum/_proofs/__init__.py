"""Solutions with their proofs: how they are made, and how they are checked."""
