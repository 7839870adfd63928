"""Side constraints: so many pairs, the worst pair, and the fewest pairs at a node.

`size`, `bottleneck` and `at_least` hold the reductions. `graphs` and `matrices` apply
them to their kinds of input, as ``points/`` does to its own.
"""
