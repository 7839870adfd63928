"""Section 4 of the paper: the search step, the extension step, and the family F."""
