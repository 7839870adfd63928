"""Maximum cardinality matching: sections 2 and 3 of Blum's paper, and a fast start."""
