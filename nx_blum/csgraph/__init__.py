"""Matching on SciPy sparse arrays and NumPy arrays.

The array is the square adjacency matrix of an undirected graph, and the answer is a
*mate array*: ``mate[v]`` is the node matched to ``v``, or -1.

In a sparse array of any format, every stored entry off the diagonal is an edge, a
stored zero too (except in DIA format, where SciPy itself takes zeros for padding).
Duplicates add up as in SciPy. One triangle is enough. In a dense array, masked entries
are absent. The diagonal is ignored.

The array is never changed. A symmetric CSR array with sorted rows is not even copied,
so other threads must not write to it during the call.
"""

from ._square import max_weight_matching, maximum_matching, min_weight_matching

__all__ = ["max_weight_matching", "maximum_matching", "min_weight_matching"]
