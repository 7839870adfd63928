"""Matching on SciPy sparse arrays and NumPy arrays.

The array is the square adjacency matrix of an undirected graph, and the answer is a
*mate array*: ``mate[v]`` is the node matched to ``v``, or -1.

In a sparse array of any format, every stored entry off the diagonal is an edge, a
stored zero too (except the padding of the DIA and BSR formats). Duplicates add up as in
SciPy. One triangle is enough, and of two floats that differ by rounding the upper
counts. In a dense array, masked entries are absent. The diagonal is ignored. A
DataFrame's columns are aligned with its rows, and a vector from ``pdist`` is a complete
graph.

The array is never changed. A symmetric CSR array with sorted rows is not even copied,
so other threads must not write to it during the call.
"""

from ._square import max_weight_matching, maximum_matching, min_weight_matching

__all__ = ["max_weight_matching", "maximum_matching", "min_weight_matching"]
