"""The compiled part: pricing of pairs, scores on a line, and the network simplex."""
