"""Side constraints: so many pairs, the worst pair, and the fewest pairs at a node.

`size`, `bottleneck` and `at_least` hold the reductions, and `rules` combines them.
`graphs`, `matrices` and `points` apply them to their kinds of input.
"""
